package dev.signbridge.bridge.internal.store;

import dev.signbridge.base.ErrorCode;
import dev.signbridge.base.SignBridgeException;
import dev.signbridge.base.internal.SafeText;
import dev.signbridge.bridge.policies.Policy;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;

/** The wallet policies, and their proofs of registration. */
public final class PolicyStore {
  private final Database database;

  public PolicyStore(Database database) {
    this.database = database;
  }

  /** Stores all of the policies or none. One that is there already only gains proofs. */
  public void save(List<Policy> policies, Instant now) {
    database.write(
        connection -> {
          for (Policy policy : policies) {
            save(new Sql(connection), policy, now);
          }
          return policies.size();
        });
  }

  public List<Policy> all() {
    return database.read(connection -> select(new Sql(connection), "ORDER BY name"), List.of());
  }

  public Optional<Policy> find(String name) {
    return database.read(connection -> find(new Sql(connection), name), Optional.empty());
  }

  public void remove(String name) {
    database.write(
        connection -> {
          Sql sql = new Sql(connection);
          sql.update("DELETE FROM policy_proof WHERE policy = ?", name);
          return sql.update("DELETE FROM policy WHERE name = ?", name);
        });
  }

  static void save(Sql sql, Policy policy, Instant now) throws SQLException {
    Optional<Policy> known = find(sql, policy.name());
    if (known.isEmpty()) {
      sql.update(
          "INSERT INTO policy (name, network, template, keys, added_at) VALUES (?, ?, ?, ?, ?)",
          policy.name(),
          policy.network(),
          policy.template(),
          String.join(" ", policy.keys()),
          now);
    } else if (!known.get().id().equals(policy.id())
        || !known.get().network().equals(policy.network())) {
      throw new SignBridgeException(
          ErrorCode.POLICY_EXISTS,
          "Another wallet policy is called %s.".formatted(SafeText.quote(policy.name(), 64)),
          "Choose another name, or remove that one with `signbridge policy remove`.");
    }
    for (Map.Entry<String, String> proof : policy.proofs().entrySet()) {
      sql.update(
          "INSERT OR REPLACE INTO policy_proof (policy, wallet, hmac) VALUES (?, ?, ?)",
          policy.name(),
          proof.getKey(),
          proof.getValue());
    }
  }

  static Optional<Policy> find(Sql sql, String name) throws SQLException {
    return select(sql, "WHERE name = ?", name).stream().findFirst();
  }

  private static List<Policy> select(Sql sql, String clause, Object... values) throws SQLException {
    return List.copyOf(
        sql.query("SELECT * FROM policy " + clause, row -> policy(sql, row), values));
  }

  private static Policy policy(Sql sql, ResultSet row) throws SQLException {
    String name = row.getString("name");
    Map<String, String> proofs = new TreeMap<>();
    sql.query(
            "SELECT wallet, hmac FROM policy_proof WHERE policy = ?",
            proof -> Map.entry(proof.getString(1), proof.getString(2)),
            name)
        .forEach(proof -> proofs.put(proof.getKey(), proof.getValue()));
    try {
      return new Policy(
          name,
          row.getString("network"),
          row.getString("template"),
          List.of(row.getString("keys").split(" ")),
          proofs);
    } catch (SignBridgeException e) {
      throw new SQLException("the policy %s is damaged".formatted(SafeText.quote(name, 64)), e);
    }
  }
}
