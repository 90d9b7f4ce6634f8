package dev.signbridge.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.signbridge.base.internal.TestSeed;
import dev.signbridge.testsupport.Loopback;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class AccountCommandsTest {
  @TempDir Path folder;
  private Shell shell;

  @BeforeEach
  void makeShell() {
    shell = new Shell(folder.resolve("home"));
  }

  @Test
  void pairedAccountsAreListedAndLabelled() {
    assertThat(shell.run("accounts", "--json").json().get("accounts")).isEmpty();
    shell.run("pair", "btc");
    shell.run("pair_ledger", "eth", "--show");
    shell.run("pair", "tron");
    shell.run("pair", "tron");

    JsonNode accounts = shell.run("accounts", "--json").json().get("accounts");
    assertThat(accounts).hasSize(6).allMatch(account -> account.get("testSeed").asBoolean());
    assertThat(accounts.findValuesAsText("address"))
        .contains(TestSeed.FIRST_EVM_ADDRESS, TestSeed.FIRST_TRON_ADDRESS);
    assertThat(accounts.findValuesAsText("fingerprint")).containsOnly(TestSeed.FINGERPRINT);
    assertThat(shell.run("accounts").out().lines()).allMatch(line -> line.contains("test seed"));
  }

  @Test
  void addressNeedsNoDeviceOncePaired() {
    shell.run("pair", "btc");
    // The change address of the first recorded payment, which the firmware took as its own.
    Shell.Outcome outcome =
        shell.run("address", "btc", "--change", "--device", "tcp:127.0.0.1:" + Loopback.freePort());
    assertThat(outcome.out()).isEqualTo("bc1qwpgezdcy7g6khsald7cww42lva5g5dmasn6y2z\n");
    assertThat(outcome.err()).contains("m/84'/0'/0'/1/0", "test seed");
  }

  @Test
  void addressOfAnUnpairedAccountComesFromTheDevice() {
    JsonNode json = shell.run("address", "eth", "--show", "--json").json();
    assertThat(json.get("address").asText()).isEqualTo(TestSeed.FIRST_EVM_ADDRESS);
    assertThat(json.get("confirmedOnDevice").asBoolean()).isTrue();
    assertThat(shell.run("accounts", "--json").json().path("accounts")).isEmpty();
  }

  @Test
  void homeOptionWinsOverItsVariable() {
    shell.run("--home", folder.resolve("other"), "pair", "eth");
    assertThat(shell.run("accounts").out()).isEmpty();
    assertThat(shell.run("accounts", "--home", folder.resolve("other")).out())
        .contains(TestSeed.FIRST_EVM_ADDRESS);
  }

  @Test
  void devicesNamesTheOpenApp() {
    assertThat(
            shell.run("devices", "--json").json().at("/devices/0/openApp/isDashboard").asBoolean())
        .isTrue();
  }

  @Test
  void doctorReportsEveryProblem() throws IOException {
    assertThat(shell.run("doctor").status()).isZero();
    Files.writeString(
        Files.createDirectory(folder.resolve("home")).resolve("config.toml"), "[bitcion]");

    Shell.Outcome outcome =
        shell.run("doctor", "--json", "--device", "tcp:127.0.0.1:" + Loopback.freePort());
    outcome.assertFailed(2, "invalid_config");
    assertThat(outcome.json().get("findings").findValuesAsText("code"))
        .containsExactly("invalid_config", "device_absent");
  }
}
