package dev.signbridge.bridge.internal.store;

import static java.util.stream.Collectors.toMap;

import com.fasterxml.jackson.databind.JsonNode;
import dev.signbridge.bridge.HandleState;
import java.sql.SQLException;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/**
 * The handles and what they reserve. Each change names the state that it expects, so racing
 * processes cannot undo each other. In a query, {@code +state} keeps SQLite from searching by
 * state, which many handles share.
 */
public record HandleStore(Database database) {
  /** Takes the time, the latest sound time of issue, the boot and the uptime. */
  private static final String OVERDUE =
      """
      state IN ('prepared', 'signing')
      AND (expires_at <= ? OR created_at > ? OR (boot = ? AND ? - uptime >= expires_at - created_at))
      """;

  /** A handle to store, with the names that it reserves. */
  public record Issue(StoredHandle.Terms terms, Set<String> reserves) {}

  public Optional<StoredHandle> find(String id) {
    return select("WHERE h.id = ?", id).stream().findFirst();
  }

  /**
   * Returns nothing while any handle is {@linkplain #overdue overdue}, as that may affect this one.
   */
  public Optional<StoredHandle> findIfNoneOverdue(String id, Moment now) {
    return select(
            "WHERE NOT EXISTS (SELECT 1 FROM handle WHERE " + OVERDUE + ") AND h.id = ?",
            now.time(),
            now.time().plus(Moment.SLACK),
            now.boot(),
            now.uptimeMillis(),
            id)
        .stream()
        .findFirst();
  }

  /** Returns the latest handle that was signed with this txid, which may lack its {@code 0x}. */
  public Optional<StoredHandle> findByTxid(String txid) {
    return select("WHERE h.txid IN (?, '0x' || ?) ORDER BY h.number DESC", txid, txid).stream()
        .findFirst();
  }

  /** Returns the step that waits for this one. */
  public Optional<StoredHandle> next(String id) {
    return select("WHERE h.previous = ? AND h.successor IS NULL", id).stream().findFirst();
  }

  /** Returns the signed handles that make one payment, of which only one can be mined. */
  public List<StoredHandle> signedFor(String payment) {
    return select("WHERE h.payment = ? AND h.signed IS NOT NULL", payment);
  }

  public List<StoredHandle> latest(int limit, Optional<HandleState> state) {
    return state.isPresent()
        ? select("WHERE h.state = ? ORDER BY h.number DESC LIMIT ?", state.get(), limit)
        : select("ORDER BY h.number DESC LIMIT ?", limit);
  }

  /**
   * Returns the unsigned handles whose time is up by the clock or by the uptime, and those whose
   * age nobody knows, since the clock has gone back to before their issue.
   */
  public List<StoredHandle> overdue(Moment now) {
    return select(
        "WHERE " + OVERDUE + "ORDER BY h.number DESC",
        now.time(),
        now.time().plus(Moment.SLACK),
        now.boot(),
        now.uptimeMillis());
  }

  public Map<String, String> reservations() {
    return database.read(
        connection ->
            new Sql(connection)
                    .query(
                        "SELECT resource, handle FROM reservation",
                        row -> Map.entry(row.getString(1), row.getString(2)))
                    .stream()
                    .collect(toMap(Map.Entry::getKey, Map.Entry::getValue)),
        Map.of());
  }

  /**
   * Stores all of the handles or none. The first takes the place of {@code superseded}, which is
   * cancelled.
   */
  public void insert(List<Issue> issues, Optional<String> superseded, Moment now) {
    write(
        sql -> {
          String first = issues.get(0).terms().id();
          if (superseded.isPresent()) {
            sql.update("UPDATE handle SET previous = ? WHERE previous = ?", first, superseded);
            sql.update("UPDATE handle SET successor = ? WHERE id = ?", first, superseded);
            enter(
                sql,
                superseded.get(),
                HandleState.CANCELLED,
                Optional.of("It was refreshed as the handle " + first + "."));
          }
          for (Issue issue : issues) {
            HandleRows.insert(sql, issue.terms(), now);
            for (String resource : issue.reserves()) {
              sql.update("INSERT INTO reservation VALUES (?, ?)", resource, issue.terms().id());
            }
          }
          return true;
        });
  }

  /** Moves a handle on if it is still in the state {@code from}, and returns whether it was. */
  public boolean move(String id, HandleState from, HandleState to, Optional<String> note) {
    return write(
        sql -> {
          boolean unchanged =
              !sql.query("SELECT 1 FROM handle WHERE id = ? AND state = ?", row -> true, id, from)
                  .isEmpty();
          if (unchanged) {
            enter(sql, id, to, note);
          }
          return unchanged;
        });
  }

  public boolean storeSigned(String id, StoredHandle.Signed signed) {
    return update(
        "UPDATE handle SET state = ?, signed = ?, txid = ?, psbt = ?, signature = ?, note = NULL WHERE id = ? AND state = ?",
        HandleState.SIGNED,
        signed.transaction(),
        signed.txid(),
        signed.psbt(),
        signed.signature(),
        id,
        HandleState.SIGNING);
  }

  /**
   * Comes before the service is asked, so that a crash leaves the outcome unknown and not unsent.
   */
  public boolean beginBroadcast(String id) {
    return update(
        "UPDATE handle SET state = ?, broadcasts = broadcasts + 1 WHERE id = ? AND state IN (?, ?)",
        HandleState.BROADCAST,
        id,
        HandleState.SIGNED,
        HandleState.BROADCAST);
  }

  /** Comes before the one request to a server that signs. {@code doubt} stands until its reply. */
  public boolean beginCall(String id, String doubt) {
    return update(
        "UPDATE handle SET state = ?, broadcasts = 1, note = ? WHERE id = ? AND state = ?",
        HandleState.BROADCAST,
        doubt,
        id,
        HandleState.PREPARED);
  }

  /** Only for a request that certainly never reached the server. */
  public void undoCall(String id, String reason) {
    update(
        "UPDATE handle SET state = ?, broadcasts = 0, note = ? WHERE id = ? AND state = ?",
        HandleState.PREPARED,
        reason,
        id,
        HandleState.BROADCAST);
  }

  /** Notes that a server carried a call out, which wins over whatever was believed before. */
  public void storeReply(String id, Optional<String> txid, JsonNode reply) {
    update(
        "UPDATE handle SET state = ?, accepted = 1, txid = ?, reply = ?, note = NULL WHERE id = ?",
        HandleState.CONFIRMED,
        txid,
        reply,
        id);
  }

  /** Goes back to signed only if no other attempt may have got through. */
  public void rejectBroadcast(String id, String reason) {
    update(
        "UPDATE handle SET note = ?, broadcasts = broadcasts - 1, state = iif(broadcasts = 1 AND NOT accepted, ?, state) WHERE id = ? AND state = ?",
        reason,
        HandleState.SIGNED,
        id,
        HandleState.BROADCAST);
  }

  /**
   * Notes that a service has the transaction, which takes over the coins of the one that it
   * replaces.
   */
  public void accept(StoredHandle.Terms terms) {
    write(
        sql -> {
          int live =
              sql.update(
                  "UPDATE handle SET accepted = 1, note = NULL, state = ? WHERE id = ? AND state IN (?, ?)",
                  HandleState.BROADCAST,
                  terms.id(),
                  HandleState.SIGNED,
                  HandleState.BROADCAST);
          if (live == 0) {
            return false;
          }
          for (String replaced :
              sql.query(
                  "SELECT id FROM handle WHERE txid = ? AND +state IN (?, ?)",
                  row -> row.getString(1),
                  terms.replacesTxid(),
                  HandleState.SIGNED,
                  HandleState.BROADCAST)) {
            enter(
                sql,
                replaced,
                HandleState.REPLACED,
                Optional.of(
                    "The handle "
                        + terms.id()
                        + " is to replace it, though either may still be mined."));
          }
          return true;
        });
  }

  private static void enter(Sql sql, String id, HandleState state, Optional<String> note)
      throws SQLException {
    sql.update("UPDATE handle SET state = ?, note = ? WHERE id = ?", state, note, id);
    if (state.isLive()) {
      return;
    }
    // A live fee bump spends these coins too, and has left them in its original's name.
    for (String bump :
        sql.query(
            "SELECT b.id FROM handle b JOIN handle h ON b.replaces_txid = h.txid WHERE h.id = ? AND +b.state IN (?, ?, ?, ?)",
            row -> row.getString(1),
            id,
            HandleState.PREPARED,
            HandleState.SIGNING,
            HandleState.SIGNED,
            HandleState.BROADCAST)) {
      sql.update("UPDATE reservation SET handle = ? WHERE handle = ?", bump, id);
    }
    sql.update("DELETE FROM reservation WHERE handle = ?", id);
    if (state != HandleState.CONFIRMED) {
      for (String waiting :
          sql.query(
              "SELECT id FROM handle WHERE previous = ? AND +state = ?",
              row -> row.getString(1),
              id,
              HandleState.PREPARED)) {
        enter(
            sql,
            waiting,
            HandleState.CANCELLED,
            Optional.of("The step before it ended as " + state.id() + "."));
      }
    }
  }

  private List<StoredHandle> select(String condition, Object... values) {
    return database.read(
        connection ->
            new Sql(connection).query(HandleRows.SELECT + condition, HandleRows::read, values),
        List.of());
  }

  private boolean update(String statement, Object... values) {
    return write(sql -> sql.update(statement, values) == 1);
  }

  private boolean write(Change change) {
    return database.write(connection -> change.apply(new Sql(connection)));
  }

  private interface Change {
    boolean apply(Sql sql) throws SQLException;
  }
}
