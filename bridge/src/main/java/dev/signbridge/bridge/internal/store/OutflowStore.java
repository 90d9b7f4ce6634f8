package dev.signbridge.bridge.internal.store;

import static java.util.Objects.requireNonNull;

import java.math.BigInteger;
import java.sql.SQLException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;

/** What was signed away, for the daily limits, and to whom, for the warning about look-alikes. */
public record OutflowStore(Database database) {
  /**
   * The amounts of one attempt to sign, in base units, by asset.
   *
   * @param payments by asset, a name under which only the largest amount counts, as with a fee bump
   *     and its original
   */
  public record Outflow(
      Map<String, String> payments, boolean isTestSeed, Map<String, BigInteger> amounts) {
    String payment(String asset) {
      return requireNonNull(payments.get(asset));
    }
  }

  /** Returns what would have left since then if this one left too, for each of its assets. */
  public Map<String, BigInteger> totalsWith(Outflow outflow, Instant since) {
    return database.read(
        connection -> totals(new Sql(connection), outflow, since), outflow.amounts());
  }

  /**
   * Counts the outflow unless {@code guard} throws at the totals, in one step, so that two cannot
   * both slip under a limit.
   */
  public void add(
      String attempt,
      Outflow outflow,
      Instant since,
      Instant now,
      Consumer<Map<String, BigInteger>> guard) {
    database.write(
        connection -> {
          Sql sql = new Sql(connection);
          guard.accept(totals(sql, outflow, since));
          for (Map.Entry<String, BigInteger> amount : outflow.amounts().entrySet()) {
            sql.update(
                "INSERT INTO outflow VALUES (?, ?, ?, ?, ?, ?)",
                attempt,
                outflow.payment(amount.getKey()),
                outflow.isTestSeed(),
                amount.getKey(),
                amount.getValue().toString(),
                now);
          }
          return attempt;
        });
  }

  /** Takes back an attempt that gave no signature. */
  public void remove(String attempt) {
    database.write(
        connection -> new Sql(connection).update("DELETE FROM outflow WHERE attempt = ?", attempt));
  }

  public void remember(Map<String, String> likenessByAddress) {
    database.write(
        connection -> {
          for (Map.Entry<String, String> entry : likenessByAddress.entrySet()) {
            new Sql(connection)
                .update(
                    "INSERT OR IGNORE INTO recipient VALUES (?, ?)",
                    entry.getValue(),
                    entry.getKey());
          }
          return likenessByAddress;
        });
  }

  /** Returns the earlier recipients that have one of these likenesses. */
  public List<String> recipientsLike(Collection<String> likenesses) {
    return database.read(
        connection -> {
          List<String> found = new ArrayList<>();
          for (String likeness : likenesses) {
            found.addAll(
                new Sql(connection)
                    .query(
                        "SELECT address FROM recipient WHERE likeness = ?",
                        row -> row.getString(1),
                        likeness));
          }
          return found;
        },
        List.of());
  }

  private static Map<String, BigInteger> totals(Sql sql, Outflow outflow, Instant since)
      throws SQLException {
    Map<String, BigInteger> totals = new HashMap<>();
    for (Map.Entry<String, BigInteger> amount : outflow.amounts().entrySet()) {
      Map<String, BigInteger> byPayment =
          new HashMap<>(Map.of(outflow.payment(amount.getKey()), amount.getValue()));
      sql.query(
              "SELECT payment, amount FROM outflow WHERE asset = ? AND signed_at > ? AND test_seed = ?",
              row -> Map.entry(row.getString(1), new BigInteger(row.getString(2))),
              amount.getKey(),
              since,
              outflow.isTestSeed())
          .forEach(
              earlier -> byPayment.merge(earlier.getKey(), earlier.getValue(), BigInteger::max));
      totals.put(
          amount.getKey(), byPayment.values().stream().reduce(BigInteger.ZERO, BigInteger::add));
    }
    return totals;
  }
}
