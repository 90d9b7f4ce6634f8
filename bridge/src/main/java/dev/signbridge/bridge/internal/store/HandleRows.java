package dev.signbridge.bridge.internal.store;

import com.fasterxml.jackson.databind.JsonNode;
import dev.signbridge.base.Bytes;
import dev.signbridge.base.internal.Json;
import dev.signbridge.bridge.Account;
import dev.signbridge.bridge.HandleState;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Instant;
import java.util.Locale;
import java.util.Optional;

/** Reads and writes one row of the handles. */
final class HandleRows {
  static final String SELECT =
      """
      SELECT h.*, a.family, a.wallet, a.network AS account_network, a.path, a.address_type, a.xpub, a.address, a.pairing
      FROM handle h LEFT JOIN account a ON a.id = h.account
      """;

  private static final String INSERT =
      """
      INSERT INTO handle (id, tool, network, description, unsigned, by_hash, claims, review, payment, previous,
        replaces_txid, created_at, expires_at, state, kind, signer, boot, uptime, account)
      VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?,
        (SELECT id FROM account WHERE family = ? AND wallet = ? AND network = ? AND path = ?))
      """;

  private static final String TRANSACTION = "transaction";
  private static final String SERVER_CALL = "server-call";

  private HandleRows() {}

  static void insert(Sql sql, StoredHandle.Terms terms, Moment now) throws SQLException {
    Optional<Account> account = terms.paired();
    Optional<JsonNode> server =
        terms.signatory() instanceof Signatory.Server named
            ? Optional.of(Json.object().put("kind", named.kind()).put("identity", named.identity()))
            : Optional.empty();
    sql.update(
        INSERT,
        terms.id(),
        terms.tool(),
        terms.network(),
        terms.description(),
        terms.unsigned(),
        terms.byHash(),
        ClaimsJson.write(terms.claims()),
        terms.review(),
        terms.payment(),
        terms.previous(),
        terms.replacesTxid(),
        terms.createdAt(),
        terms.expiresAt(),
        HandleState.PREPARED,
        server.isPresent() ? SERVER_CALL : TRANSACTION,
        server,
        now.boot(),
        now.uptimeMillis(),
        account.map(paired -> paired.family().id()),
        account.map(Account::wallet),
        account.flatMap(Account::network).orElse(""),
        account.map(Account::path));
  }

  static StoredHandle read(ResultSet row) throws SQLException {
    try {
      return new StoredHandle(
          terms(row),
          HandleState.valueOf(row.getString("state").toUpperCase(Locale.ROOT)),
          optional(row, "successor"),
          signed(row),
          optional(row, "txid"),
          optional(row, "reply").map(Json::parse),
          row.getInt("broadcasts"),
          row.getBoolean("accepted"),
          optional(row, "note"));
    } catch (RuntimeException e) {
      throw new SQLException("the handle %s is damaged".formatted(row.getString("id")), e);
    }
  }

  private static StoredHandle.Terms terms(ResultSet row) throws SQLException {
    return new StoredHandle.Terms(
        row.getString("id"),
        row.getString("tool"),
        signatory(row),
        row.getString("network"),
        row.getString("description"),
        Bytes.copyOf(row.getBytes("unsigned")),
        row.getBoolean("by_hash"),
        ClaimsJson.read(row.getString("claims")),
        Json.parse(row.getString("review")),
        row.getString("payment"),
        optional(row, "previous"),
        optional(row, "replaces_txid"),
        Instant.ofEpochMilli(row.getLong("created_at")),
        Instant.ofEpochMilli(row.getLong("expires_at")));
  }

  private static Signatory signatory(ResultSet row) throws SQLException {
    return switch (row.getString("kind")) {
      case TRANSACTION -> new Signatory.Paired(AccountStore.account(row, "account_network"));
      case SERVER_CALL -> {
        JsonNode server = Json.parse(row.getString("signer"));
        yield new Signatory.Server(
            server.required("kind").asText(), server.required("identity").asText());
      }
      default -> throw new IllegalArgumentException("An unknown kind of handle");
    };
  }

  private static Optional<StoredHandle.Signed> signed(ResultSet row) throws SQLException {
    String transaction = row.getString("signed");
    if (transaction != null) {
      // Damage must show here, and not once a broadcast has been noted as begun.
      Bytes.parseHex(transaction);
    }
    return transaction == null
        ? Optional.empty()
        : Optional.of(
            new StoredHandle.Signed(
                transaction,
                row.getString("txid"),
                optional(row, "psbt"),
                optional(row, "signature")));
  }

  private static Optional<String> optional(ResultSet row, String column) throws SQLException {
    return Optional.ofNullable(row.getString(column));
  }
}
