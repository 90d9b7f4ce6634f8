package dev.signbridge.bridge.internal.store;

import static dev.signbridge.testsupport.Failures.assertFails;
import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.assertj.core.api.Assertions.assertThat;

import dev.signbridge.base.ErrorCode;
import dev.signbridge.base.KeyPath;
import dev.signbridge.bridge.Account;
import dev.signbridge.bridge.ChainFamily;
import dev.signbridge.testsupport.ChildJvm;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class AccountStoreTest {
  private static final int PAIRINGS_EACH = 10;
  private static final Account BITCOIN =
      new Account(
          ChainFamily.BITCOIN,
          "01020304",
          Optional.of("signet"),
          KeyPath.parse("m/84'/1'/0'"),
          Optional.of("segwit"),
          Optional.of("tpub"),
          "tb1q");

  private Home home;
  private AccountStore store;

  @BeforeEach
  void chooseAFolderWhoseNameNeedsEscaping(@TempDir Path folder) {
    home = new Home(folder.resolve("my wallet?mode=ro#%41"));
    store = new AccountStore(new Database(home));
  }

  @Test
  void makesNothingUntilSomethingIsStored() {
    assertThat(store.all()).isEmpty();
    assertThat(home.folder()).doesNotExist();
  }

  @Test
  void listsTheLatestPairingFirstWhateverTheClockSays() {
    store.save(List.of(evm("a", 0)), Instant.ofEpochSecond(3));
    store.save(List.of(BITCOIN, evm("b", 0)), Instant.ofEpochSecond(2));
    assertThat(store.all()).containsExactly(BITCOIN, evm("b", 0), evm("a", 0));

    store.save(List.of(evm("a", 0)), Instant.ofEpochSecond(1));
    assertThat(store.all()).containsExactly(evm("a", 0), BITCOIN, evm("b", 0));
  }

  @Test
  void storesAllOrNothing() {
    Account incomplete = Account.ofAddress(ChainFamily.EVM, "a", KeyPath.of(1), null);

    assertFails(
        ErrorCode.STORAGE_FAILED, () -> store.save(List.of(BITCOIN, incomplete), Instant.EPOCH));
    assertThat(store.all()).isEmpty();
  }

  /** SQLite's header has the user version at byte 60 and the application id at byte 68. */
  @Test
  void marksTheFileWithItsFormat() throws IOException {
    store.save(List.of(BITCOIN), Instant.EPOCH);
    byte[] file = Files.readAllBytes(home.databaseFile());

    assertThat(ByteBuffer.wrap(file).getInt(60)).isPositive().isEqualTo(Schema.VERSION);
    assertThat(new String(file, 68, 4, US_ASCII)).isEqualTo("SgnB");
  }

  @ParameterizedTest
  @CsvSource({
    "PRAGMA user_version = 999, STORAGE_TOO_NEW, format 999",
    "PRAGMA user_version = -1, STORAGE_FAILED, format number is -1",
    "PRAGMA application_id = 0, STORAGE_FAILED, another program",
    "DROP TABLE account, STORAGE_FAILED, no such table"
  })
  void leavesAloneADatabaseThatItCannotUse(String change, ErrorCode code, String message)
      throws Exception {
    store.save(List.of(BITCOIN), Instant.EPOCH);
    execute(change);

    assertRefusedAndUntouched(code, message);
  }

  @Test
  void leavesAloneAnotherProgramsUnmarkedDatabase() throws Exception {
    home.create();
    execute("CREATE TABLE notes (text)");

    assertRefusedAndUntouched(ErrorCode.STORAGE_FAILED, "another program");
  }

  @Test
  void leavesAloneAFileThatIsCutShortOrNoDatabase() throws IOException {
    store.save(List.of(BITCOIN), Instant.EPOCH);
    Files.write(home.databaseFile(), Arrays.copyOf(Files.readAllBytes(home.databaseFile()), 5000));
    assertRefusedAndUntouched(ErrorCode.STORAGE_FAILED, "malformed");

    Files.writeString(home.databaseFile(), "some text ".repeat(100));
    assertRefusedAndUntouched(ErrorCode.STORAGE_FAILED, "not a database");
  }

  @ParameterizedTest
  @ValueSource(strings = {"family", "path"})
  void blamesTheDatabaseForADamagedRow(String column) throws SQLException {
    store.save(List.of(BITCOIN), Instant.EPOCH);
    execute("UPDATE account SET " + column + " = '?'");

    assertFails(ErrorCode.STORAGE_FAILED, store::all).hasMessageContaining("account 1 is damaged");
  }

  /** With no accounts, signing would go ahead on any device. */
  @Test
  void doesNotTakeADatabaseThatIsOutOfReachForAnEmptyOne() throws IOException {
    Path unmounted = home.folder().resolve("unmounted.db");
    Files.createDirectories(home.folder());
    Files.createSymbolicLink(home.databaseFile(), unmounted);

    assertFails(ErrorCode.STORAGE_FAILED, store::all);
    assertThat(unmounted).doesNotExist();
  }

  @Test
  void losesNothingWhenThreadsAndProcessesStartOnOneEmptyFolder() throws Exception {
    ExecutorService threads = Executors.newCachedThreadPool();
    try (ChildJvm other = ChildJvm.start(Map.of(), OtherProcess.class, home.folder().toString())) {
      assertThat(other.readLine()).isEqualTo("ready");
      other.tell("go");
      List<Callable<Object>> writers =
          Stream.of("a", "b", "c")
              .map(wallet -> Executors.callable(() -> pairMany(store, wallet)))
              .toList();
      for (Future<Object> writer : threads.invokeAll(writers)) {
        writer.get();
      }
      assertThat(other.exitStatus()).isZero();
    } finally {
      threads.shutdown();
    }

    assertThat(store.all()).hasSize(4 * PAIRINGS_EACH).doesNotHaveDuplicates();
  }

  public static final class OtherProcess {
    private OtherProcess() {}

    public static void main(String[] arguments) throws Exception {
      DriverManager.getConnection("jdbc:sqlite::memory:").close(); // Loading SQLite takes a while.
      System.out.println("ready");
      System.in.readNBytes(1);
      pairMany(new AccountStore(new Database(new Home(Path.of(arguments[0])))), "other");
    }
  }

  private static void pairMany(AccountStore store, String wallet) {
    for (int index = 0; index < PAIRINGS_EACH; index++) {
      store.save(List.of(evm(wallet, index)), Instant.EPOCH);
      assertThat(store.all()).contains(evm(wallet, index));
    }
  }

  private static Account evm(String wallet, int index) {
    return Account.ofAddress(ChainFamily.EVM, wallet, KeyPath.of(index), wallet + index);
  }

  private void assertRefusedAndUntouched(ErrorCode code, String message) throws IOException {
    byte[] before = Files.readAllBytes(home.databaseFile());

    assertFails(code, store::all).hasMessageContainingAll(home.databaseFile().toString(), message);
    assertFails(code, () -> store.save(List.of(evm("a", 0)), Instant.EPOCH));
    assertThat(home.databaseFile()).hasBinaryContent(before);
  }

  private void execute(String sql) throws SQLException {
    try (Connection connection =
            DriverManager.getConnection("jdbc:sqlite:" + home.databaseFile().toUri());
        Statement statement = connection.createStatement()) {
      statement.executeUpdate(sql);
    }
  }
}
