package dev.signbridge.bridge.internal.store;

import static org.assertj.core.api.Assertions.assertThat;

import dev.signbridge.base.ErrorCode;
import dev.signbridge.base.SignBridgeException;
import dev.signbridge.bridge.Finding;
import dev.signbridge.bridge.HandleState;
import dev.signbridge.bridge.Listener;
import dev.signbridge.bridge.SignOptions;
import dev.signbridge.bridge.TransactionFile;
import dev.signbridge.bridge.handles.HistoryRequest;
import dev.signbridge.testsupport.Failures;
import dev.signbridge.testsupport.Needs;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class StorageFaultsTest extends PaymentBench {
  /**
   * SQLite opens a file read-only if this byte of its header is above 2. That holds for root too.
   */
  private static final int WRITE_VERSION_AT = 18;

  @Test
  void aFullDatabaseSaysSoAndKeepsWhatItHad() throws IOException {
    prepare();
    byte[] before = Files.readAllBytes(file());
    Failures.assertFails(
            ErrorCode.STORAGE_FAILED,
            () ->
                database()
                    .write(
                        connection -> {
                          Sql sql = new Sql(connection);
                          sql.query("PRAGMA max_page_count = 1", row -> true);
                          sql.update("DELETE FROM reservation");
                          return sql.update("UPDATE handle SET unsigned = zeroblob(1000000)");
                        }))
        .hasMessageContaining("full")
        .matches(error -> ((SignBridgeException) error).fix().startsWith("Free some space"));
    assertThat(file()).hasBinaryContent(before);
  }

  @ParameterizedTest
  @CsvSource({"signing, 1", "signed, 2", "broadcast, 1"})
  void nothingIsBroadcastUntilEachStepIsStored(String state, int prompts) throws IOException {
    limitToOnePaymentADay();
    String handle = prepare().handle();
    failOn("UPDATE ON handle WHEN new.state = '%s'".formatted(state));
    Failures.assertFails(ErrorCode.STORAGE_FAILED, () -> send(handle));
    assertThat(chain.broadcasts()).isEmpty();

    execute("DROP TRIGGER fault");
    assertThat(List.of(send(handle).txHash())).isEqualTo(chain.mempool());
    assertThat(ledger.prompts()).isEqualTo(prompts);
  }

  @Test
  void aFailureAfterTheBroadcastWarnsAgainstPayingTwice() {
    String handle = prepare().handle();
    failOn("UPDATE ON handle WHEN new.accepted");
    Failures.assertFails(ErrorCode.STORAGE_FAILED, () -> send(handle))
        .hasMessageContaining("may have gone out");
    assertThat(state(handle)).isEqualTo(HandleState.BROADCAST);
  }

  @ParameterizedTest
  @ValueSource(strings = {"DELETE ON outflow", "UPDATE ON handle WHEN new.state = 'prepared'"})
  void aFailedWriteDoesNotHideThatThePersonDeclined(String write) {
    String handle = prepare().handle();
    failOn(write);
    ledger.declining(true);
    Failures.assertFails(ErrorCode.DECLINED, () -> send(handle));
  }

  @Test
  void aReadOnlyDatabaseGivesWhatIsSignedAndSignsNoHandle() throws IOException {
    String signed = prepare().handle();
    Optional<String> bytes =
        bridge.handles().sign(signed, false, Listener.SILENT).signedTransaction();
    String overdue = prepare().handle();
    pass(Duration.ofHours(1));
    byte[] content = Files.readAllBytes(file());
    content[WRITE_VERSION_AT] = 3;
    Files.write(file(), content);

    assertThat(bridge.handles().history(new HistoryRequest()).handles()).hasSize(2);
    assertThat(bridge.handles().sign(signed, false, Listener.SILENT).signedTransaction())
        .isEqualTo(bytes);
    Failures.assertFails(ErrorCode.STORAGE_FAILED, () -> send(signed))
        .hasMessageContaining("readonly");
    Failures.assertFails(ErrorCode.STORAGE_FAILED, () -> send(overdue));
    Failures.assertFails(ErrorCode.STORAGE_FAILED, this::prepare);
    assertThat(ledger.prompts()).isOne();
    assertThat(chain.broadcasts()).isEmpty();
    assertThat(file()).hasBinaryContent(content);
  }

  @Test
  void anyDamagedTextGivesAnErrorOfOurOwnOrDoesNoHarm() throws IOException {
    limitToOnePaymentADay();
    String handle = prepare().handle();
    bridge.handles().sign(handle, false, Listener.SILENT);
    byte[] sound = Files.readAllBytes(file());
    List<String> wrong = new ArrayList<>();
    for (String column :
        List.of(
            "handle.claims",
            "handle.review",
            "handle.state",
            "handle.kind",
            "handle.signed",
            "outflow.amount",
            "request.review",
            "request.state")) {
      for (String junk : List.of("?", "{}")) {
        execute("UPDATE %s = '%s'".formatted(column.replace(".", " SET "), junk));
        try {
          bridge.handles().history(new HistoryRequest());
          bridge.handles().sign(handle, false, Listener.SILENT);
          bridge.review(
              TransactionFile.read(Needs.checkout().resolve("examples/payment.psbt")),
              SignOptions.defaults());
        } catch (RuntimeException e) {
          if (!(e instanceof SignBridgeException own && own.code() == ErrorCode.STORAGE_FAILED)) {
            wrong.add("%s as %s: %s".formatted(column, junk, e));
          }
        }
        Files.write(file(), sound);
      }
    }
    assertThat(wrong).isEmpty();
  }

  @Test
  void doctorFindsDamageThatNoQueryMeets() throws IOException {
    prepare();
    long page =
        database()
            .read(
                connection ->
                    new Sql(connection)
                        .query(
                            "SELECT rootpage FROM sqlite_schema WHERE name = 'handle_by_payment'",
                            row -> row.getLong(1))
                        .get(0),
                0L);
    byte[] content = Files.readAllBytes(file());
    // Pages have 4,096 bytes and count from 1. Byte 4 of one is the low byte of its number of
    // cells.
    content[(int) (page - 1) * 4096 + 4] = 0;
    Files.write(file(), content);

    assertThat(bridge.accounts()).hasSize(1);
    assertThat(bridge.diagnose())
        .filteredOn(finding -> finding.problem().isPresent())
        .extracting(Finding::subject)
        .containsExactly("database");
  }

  private void failOn(String write) {
    execute(
        "CREATE TRIGGER fault BEFORE %s BEGIN SELECT RAISE(ABORT, 'no space'); END"
            .formatted(write));
  }

  private void execute(String statement) {
    database().write(connection -> new Sql(connection).update(statement));
  }

  private Path file() {
    return new Home(home).databaseFile();
  }
}
