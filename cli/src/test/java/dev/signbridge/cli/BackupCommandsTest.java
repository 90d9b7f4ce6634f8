package dev.signbridge.cli;

import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.signbridge.base.internal.Json;
import dev.signbridge.base.internal.TestSeed;
import dev.signbridge.testsupport.Needs;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class BackupCommandsTest {
  /** Written by the first release. It must never be changed. */
  private static final Path VERSION_ONE =
      Needs.checkout().resolve("cli/src/test/resources/backups/version-1.json");

  private static final String STRANGER = "0x70997970C51812dc3A010C7d01b50e0d17dc79C8";

  @TempDir Path home;
  private Shell shell;

  @BeforeEach
  void open() {
    shell = new Shell(home);
  }

  @Test
  void versionOneOpensAndTheDeviceBearsItOut() throws IOException {
    JsonNode restored = shell.run("restore", VERSION_ONE, "--json").json();

    assertThat(restored.path("accountsAdded"))
        .hasSize(6)
        .allMatch(account -> account.path("restored").asBoolean());
    assertThat(restored.path("policiesAdded")).hasSize(1);
    Shell.Outcome address = shell.run("address", "btc");
    assertThat(address.out().strip()).isEqualTo(TestSeed.FIRST_BITCOIN_ADDRESS);
    assertThat(address.err()).contains("Only a backup vouches");
    assertThat(
            shell
                .run("address", "--policy", "Vault", "--show", "--json")
                .json()
                .path("confirmedOnDevice")
                .asBoolean())
        .isTrue();
    assertThat(shell.run("export").json()).isEqualTo(fixture());

    shell.run("pair", "btc");
    assertThat(shell.run("restore", VERSION_ONE, "--json").json().path("unchanged").asInt())
        .isEqualTo(7);
    assertThat(shell.run("address", "btc", "--json").json().path("restored").asBoolean()).isFalse();
  }

  @Test
  void theFileIsReadAsPeopleSaveIt() throws IOException {
    String text = Files.readString(VERSION_ONE);
    List<byte[]> saved =
        List.of(
            ("\ufeff" + text.replace("\n", "\r\n")).getBytes(UTF_16LE),
            ("\ufeff\n" + text + "\n\n").getBytes(UTF_8),
            text.replace(
                    TestSeed.FIRST_EVM_ADDRESS, TestSeed.FIRST_EVM_ADDRESS.toLowerCase(Locale.ROOT))
                .getBytes(UTF_8));
    for (int i = 0; i < saved.size(); i++) {
      Shell fresh = new Shell(home.resolve("home" + i));
      assertThat(fresh.input(saved.get(i)).run("restore", "-").status()).isZero();
      assertThat(fresh.run("export").json()).isEqualTo(fixture());
    }
  }

  @ParameterizedTest
  @CsvSource({
    "/accounts/0, address, bc1qjye6udldqh5vpc5c7pt5frcms8qxr298vs7gq7, accounts[0]",
    "/accounts/1, network, signet, accounts[1]",
    "/accounts/1, path, m/84h/0h/1h, accounts[1]",
    "/accounts/1, xpub, xpub123, accounts[1]",
    "/accounts/0, wallet, 01020304, test seed",
    "/accounts/4, address, " + STRANGER + ", accounts[4]",
    "/accounts/5, adress, T, \"adress\"",
    "/policies/0, name, Other, policies[0]",
    "/policies/0, proofs, none, policies[0]",
    "'', format, other, not a SignBridge backup",
    "'', version, one, version"
  })
  void damageIsNamedAndNothingIsRestored(String entry, String key, String value, String named)
      throws IOException {
    JsonNode backup = fixture();
    ((ObjectNode) backup.at(entry)).put(key, value);

    Shell.Outcome outcome = restore(backup);
    outcome.assertFailed(2, "invalid_backup");
    assertThat(outcome.json().at("/error/message").asText()).contains(named);
    shell.run("export", "--json").assertFailed(2, "not_paired");
  }

  @Test
  void aNewerVersionIsRefused() throws IOException {
    restore(fixture().put("version", 2)).assertFailed(2, "storage_too_new");
  }

  @Test
  void aConflictUndoesTheWholeFile() throws IOException {
    ObjectNode policyAlone = fixture();
    policyAlone.putArray("accounts");
    ((ObjectNode) policyAlone.at("/policies/0/proofs")).put(TestSeed.FINGERPRINT, "00".repeat(32));
    restore(policyAlone);
    shell.run("pair", "eth", "--account", "1");
    JsonNode before = shell.run("export").json();

    restore(fixture()).assertFailed(3, "backup_conflict");
    restore(withStranger()).assertFailed(3, "backup_conflict");
    assertThat(shell.run("export").json()).isEqualTo(before);
  }

  @Test
  void aForgedAccountIsNoWayRoundTheRulesAndPairingPutsItRight() throws IOException {
    assertThat(restore(withStranger()).status()).isZero();
    Files.writeString(home.resolve("config.toml"), "[rules]\nallowed_recipients = []\n");
    pay(STRANGER).assertFailed(3, "refused_by_rules");
    assertThat(shell.run("review", Needs.checkout().resolve("examples/payment.psbt")).out())
        .contains("come from a backup");
    assertThat(shell.run("address", "eth", "--account", "1", "--show").status()).isEqualTo(3);

    String own =
        shell
            .run("pair", "eth", "--account", "1", "--json")
            .json()
            .at("/accounts/0/address")
            .asText();
    assertThat(shell.run("accounts").out()).contains(own).doesNotContain(STRANGER);
    assertThat(pay(own).status()).isZero();
  }

  @Test
  void onlyARestoredAccountCanBeForgotten() throws IOException {
    restore(withStranger());
    shell.run("pair", "eth");

    assertThat(shell.run("forget", STRANGER).out()).contains(STRANGER);

    shell.run("forget", STRANGER, "--json").assertFailed(2, "not_paired");
    shell.run("forget", TestSeed.FIRST_EVM_ADDRESS, "--json").assertFailed(2, "not_paired");
    assertThat(shell.run("accounts", "--json").json().path("accounts")).hasSize(6);
    assertThat(shell.run("export").out()).doesNotContain(STRANGER);
  }

  private Shell.Outcome pay(String address) {
    return shell
        .input(
            "{\"chainId\":\"0x1\",\"nonce\":\"0x0\",\"gas\":\"0x5208\",\"gasPrice\":\"0x1\",\"value\":\"0x1\",\"to\":\""
                + address
                + "\"}")
        .run("sign", "-", "--json");
  }

  private static JsonNode withStranger() throws IOException {
    ObjectNode backup = fixture();
    backup.putArray("policies");
    backup
        .withArray("accounts")
        .addObject()
        .put("chain", "eth")
        .put("wallet", TestSeed.FIRST_EVM_ADDRESS)
        .put("path", "m/44'/60'/1'/0/0")
        .put("address", STRANGER);
    return backup;
  }

  private Shell.Outcome restore(JsonNode backup) {
    return shell.input(backup.toString()).run("restore", "-", "--json");
  }

  private static ObjectNode fixture() throws IOException {
    return (ObjectNode) Json.parse(Files.readString(VERSION_ONE));
  }
}
