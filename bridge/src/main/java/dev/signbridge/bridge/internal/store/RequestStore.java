package dev.signbridge.bridge.internal.store;

import static java.util.stream.Collectors.joining;

import dev.signbridge.bridge.Caller;
import dev.signbridge.bridge.watch.RecordedRequest;
import dev.signbridge.bridge.watch.RequestState;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Instant;
import java.util.Collection;
import java.util.List;
import java.util.Optional;

/**
 * The requests that were put to the device. They stand apart from the prepared handles and hold no
 * bytes, so nothing can sign or send them.
 */
public record RequestStore(Database database) {
  /**
   * A request's row.
   *
   * @param id is also its handle, unless it signs a prepared one
   */
  public record Entry(String id, Caller caller, RecordedRequest request) {}

  /** Makes the database if there is none, and its folder for the owner alone. */
  public void create() {
    if (!database.exists()) {
      database.write(connection -> true);
    }
  }

  public void insert(Entry entry) {
    RecordedRequest request = entry.request();
    database.write(
        connection ->
            new Sql(connection)
                .update(
                    """
        INSERT INTO request (id, handle, front_end, caller, description, review,
          test_seed, asked_at, state, ended_at, note)
        VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?)
        """,
                    entry.id(),
                    request.handle(),
                    request.frontEnd(),
                    entry.caller().name(),
                    request.description(),
                    StoredReview.write(request.review()),
                    request.testSeed(),
                    request.askedAt(),
                    request.state().name(),
                    request.endedAt(),
                    request.note()));
  }

  /** Gives a waiting request its outcome. The first outcome stands. */
  public void end(
      String id, RequestState state, Instant now, Optional<String> txid, Optional<String> note) {
    database.write(
        connection ->
            new Sql(connection)
                .update(
                    "UPDATE request SET state = ?, ended_at = ?, txid = ?, note = ? WHERE id = ? AND state = ?",
                    state.name(),
                    now,
                    txid,
                    note,
                    id,
                    RequestState.WAITING.name()));
  }

  public Optional<Entry> find(String id) {
    return select("WHERE id = ?", id).stream().findFirst();
  }

  /** Returns the ids of the requests that have no outcome, the earliest first. */
  public List<String> waiting() {
    return ids("WHERE state = ? ORDER BY number", RequestState.WAITING.name());
  }

  public Optional<String> lastId() {
    return ids("ORDER BY number DESC LIMIT 1").stream().findFirst();
  }

  /** Returns the ids after this one, or all if it is not there, as in a database made anew. */
  public List<String> after(Optional<String> id) {
    return ids(
        "WHERE number > coalesce((SELECT number FROM request WHERE id = ?), 0) ORDER BY number",
        id);
  }

  /** Returns the latest requests that are handles of their own and that the reader may see. */
  public List<Entry> latest(int limit, Collection<RequestState> states, Caller reader) {
    if (states.isEmpty()) {
      return List.of(); // SQLite finds no plan for an empty list on a named index.
    }
    List<Caller> callers = reader == Caller.OWNER ? List.of(Caller.values()) : List.of(reader);
    return select(
        "INDEXED BY request_history WHERE handle = id AND state IN (%s) AND caller IN (%s) ORDER BY number DESC LIMIT ?"
            .formatted(quoted(states), quoted(callers)),
        limit);
  }

  private static String quoted(Collection<? extends Enum<?>> constants) {
    return constants.stream().map(constant -> "'" + constant.name() + "'").collect(joining(", "));
  }

  private List<String> ids(String condition, Object... values) {
    return database.read(
        connection ->
            new Sql(connection)
                .query("SELECT id FROM request " + condition, row -> row.getString(1), values),
        List.of());
  }

  private List<Entry> select(String condition, Object... values) {
    return database.read(
        connection ->
            new Sql(connection)
                .query("SELECT * FROM request " + condition, RequestStore::read, values),
        List.of());
  }

  private static Entry read(ResultSet row) throws SQLException {
    try {
      return new Entry(
          row.getString("id"),
          Caller.valueOf(row.getString("caller")),
          new RecordedRequest(
              row.getString("handle"),
              row.getString("front_end"),
              row.getString("description"),
              StoredReview.read(row.getString("review")),
              row.getBoolean("test_seed"),
              Instant.ofEpochMilli(row.getLong("asked_at")),
              RequestState.valueOf(row.getString("state")),
              Optional.ofNullable(row.getString("ended_at"))
                  .map(Long::parseLong)
                  .map(Instant::ofEpochMilli),
              Optional.ofNullable(row.getString("txid")),
              Optional.ofNullable(row.getString("note"))));
    } catch (RuntimeException e) {
      throw new SQLException("the request %s is damaged".formatted(row.getString("id")), e);
    }
  }
}
