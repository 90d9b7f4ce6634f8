package dev.signbridge.bridge.internal.store;

import static java.util.Objects.requireNonNull;

import java.math.BigInteger;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;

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

  /**
   * What leaves of one asset in a day.
   *
   * @param clockNote what the owner should know about the clock's part in it
   */
  public record Total(BigInteger amount, Optional<String> clockNote) {}

  private record Entry(String payment, BigInteger amount, Moment signed) {}

  /**
   * Returns what would have left in the last 24 hours if this one left too, for each of its assets.
   */
  public Map<String, Total> totalsWith(Outflow outflow, Moment now) {
    Map<String, Total> alone = new HashMap<>();
    outflow
        .amounts()
        .forEach((asset, amount) -> alone.put(asset, new Total(amount, Optional.empty())));
    return database.read(connection -> totals(new Sql(connection), outflow, now), alone);
  }

  /**
   * Counts the outflow unless {@code guard} throws at the totals, in one step, so that two cannot
   * both slip under a limit.
   */
  public void add(String attempt, Outflow outflow, Moment now, Consumer<Map<String, Total>> guard) {
    database.write(
        connection -> {
          Sql sql = new Sql(connection);
          guard.accept(totals(sql, outflow, now));
          for (Map.Entry<String, BigInteger> amount : outflow.amounts().entrySet()) {
            sql.update(
                "INSERT INTO outflow VALUES (?, ?, ?, ?, ?, ?, ?, ?)",
                attempt,
                outflow.payment(amount.getKey()),
                outflow.isTestSeed(),
                amount.getKey(),
                amount.getValue().toString(),
                now.time(),
                now.boot(),
                now.uptimeMillis());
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

  private static Map<String, Total> totals(Sql sql, Outflow outflow, Moment now)
      throws SQLException {
    DailyWindow day = new DailyWindow(now);
    Map<String, Total> totals = new HashMap<>();
    for (Map.Entry<String, BigInteger> amount : outflow.amounts().entrySet()) {
      String asset = amount.getKey();
      Map<String, BigInteger> byPayment =
          new HashMap<>(Map.of(outflow.payment(asset), amount.getValue()));
      List<Entry> candidates = candidates(sql, asset, outflow.isTestSeed(), now);
      List<Entry> counted = candidates.stream().filter(entry -> day.holds(entry.signed())).toList();
      counted.forEach(entry -> byPayment.merge(entry.payment(), entry.amount(), BigInteger::max));
      Stream<String> notes =
          counted.isEmpty()
              ? candidates.stream().flatMap(entry -> day.unwitnessedEnd(entry.signed()).stream())
              : counted.stream().flatMap(entry -> day.jump(entry.signed()).stream());
      totals.put(
          asset,
          new Total(
              byPayment.values().stream().reduce(BigInteger.ZERO, BigInteger::add),
              notes.findFirst()));
    }
    return totals;
  }

  /** Returns what is recent by the clock or by the uptime, and the latest however old it is. */
  private static List<Entry> candidates(Sql sql, String asset, boolean isTestSeed, Moment now)
      throws SQLException {
    return sql.query(
        """
        SELECT * FROM outflow WHERE asset = ?1 AND test_seed = ?2 AND signed_at > ?3
        UNION SELECT * FROM outflow WHERE asset = ?1 AND test_seed = ?2 AND boot = ?4 AND uptime > ?5
        UNION SELECT * FROM (SELECT * FROM outflow WHERE asset = ?1 AND test_seed = ?2 ORDER BY signed_at DESC LIMIT 1)
        """,
        row ->
            new Entry(
                row.getString("payment"),
                new BigInteger(row.getString("amount")),
                Moment.read(row, "signed_at")),
        asset,
        isTestSeed,
        now.time().minus(DailyWindow.DAY),
        now.boot(),
        now.uptimeMillis().map(millis -> millis - DailyWindow.DAY.toMillis()));
  }
}
