package dev.signbridge.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.signbridge.base.internal.TestSeed;
import dev.signbridge.testsupport.EsploraStandIn;
import dev.signbridge.testsupport.Loopback;
import java.nio.file.Path;
import java.util.UUID;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class PaymentCommandsTest {
  private static final String PAYEE = "bc1qjye6udldqh5vpc5c7pt5frcms8qxr298vs7gq7";

  @TempDir Path home;
  private final EsploraStandIn esplora = new EsploraStandIn();
  private Shell shell;

  @BeforeEach
  void pairAndFund() {
    shell = new Shell(home).set("BITCOIN_INDEXER_URL", esplora.url().toString());
    shell.run("pair", "btc");
    esplora.fund(TestSeed.FIRST_BITCOIN_ADDRESS, 10_000_000);
  }

  @AfterEach
  void stop() {
    esplora.close();
  }

  @Test
  void paymentFromRequestToHistory() {
    assertThat(shell.run("balance").out()).contains("0.1 BTC", "test seed");
    Shell.Outcome prepared =
        shell.run(
            "prepare",
            "btc_send",
            "--to",
            PAYEE,
            "--amount",
            "0.01",
            "--fee-rate-sat-per-vb",
            "1.5");
    String handle = prepared.out().strip();
    assertThat(prepared.err())
        .contains("What happens", PAYEE, "proven   as requested: recipient, amount");
    assertThat(shell.run("review", handle).out()).contains("is prepared", "0.01 BTC");
    assertThat(
            shell.run("review", handle, "--json").json().at("/outputs").findValuesAsText("amount"))
        .contains("1000000");

    String signed = shell.run("sign", handle).out().strip();
    String txid = shell.run("send", handle).out().strip();
    assertThat(esplora.broadcasts()).containsExactly(signed);
    assertThat(shell.run("status").out()).contains(txid, "pending");
    esplora.mine();
    assertThat(shell.run("status", txid, "--json").json().get("status").asText())
        .isEqualTo("success");
    assertThat(shell.run("history", "--state", "confirmed").out()).contains(handle);
    assertThat(shell.run("history", "--csv").out().lines())
        .hasSize(3)
        .anyMatch(row -> row.contains(",recipient," + PAYEE + ",0.01,BTC,"));
    shell.run("send", handle, "--json").assertFailed(3, "handle_used");
  }

  @Test
  void aRestoredAccountIsForgottenWithItsHandlesUnlessOneIsSigned() {
    String backup = shell.run("export").out();
    Shell fresh =
        new Shell(home.resolve("fresh"))
            .set("BITCOIN_INDEXER_URL", esplora.url().toString())
            .input(backup);
    Object[] payment = {
      "prepare", "btc_send", "--to", PAYEE, "--amount", "0.01", "--fee-rate-sat-per-vb", "2"
    };
    fresh.run("restore", "-");
    String unsigned = fresh.run(payment).out().strip();

    assertThat(fresh.run("forget", TestSeed.FIRST_BITCOIN_ADDRESS).status()).isZero();
    fresh.run("sign", unsigned, "--json").assertFailed(2, "handle_unknown");

    fresh.run("restore", "-");
    assertThat(fresh.run("sign", fresh.run(payment).out().strip()).status()).isZero();
    fresh.run("forget", TestSeed.FIRST_BITCOIN_ADDRESS, "--json").assertFailed(3, "handle_used");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "prepare_btc_send --to PAYEE --amount 0.01 --feeRateSatPerVb 2 --rbf=false",
        "prepare prepare_btc_send --rbf false --to=PAYEE --amount 0.01 --fee-rate-sat-per-vb 2",
        "prepare btc-send --allow-high-fee --recipients PAYEE=0.01 --feeRateSatPerVb 2.0 --rbf=false"
      })
  void everySpellingReachesTheSameTool(String line) {
    JsonNode json =
        shell.run((Object[]) (line.replace("PAYEE", PAYEE) + " --json").split(" ", -1)).json();
    assertThat(json.at("/decoded/rbfEligible").toString()).as(json.toString()).isEqualTo("false");
    assertThat(json.at("/decoded/feeRateSatPerVb").asDouble()).isBetween(2.0, 2.02);
    assertThat(
            shell.run("cancel", json.get("handle").asText(), "--json").json().get("state").asText())
        .isEqualTo("cancelled");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          --to tb1qw508d6qejxtdg4y5r3zarvary0c5xw7kxpjzsx --amount 0.01 --network mainnet | 2 | wrong_network
          --to bc1qjye6udldqh5vpc5c7pt5frcms8qxr298vs7gq8 --amount 0.01     | 2 | invalid_address
          --to PAYEE --amount 5                                              | 3 | insufficient_funds
          --to PAYEE --amount 1,5                                            | 2 | invalid_amount
          --to PAYEE --amount 0.01 --feeRateSatPerVb 2 --feePriority hourFee | 2 | conflicting_arguments
          --to PAYEE --amount 0.01 --feeRateSatPerVb 2 --fee-rate-sat-per-vb 3 | 2 | conflicting_arguments
          --to PAYEE --amount 0.01 --feeRateSatPerVb 1,5                     | 2 | invalid_argument
          --to PAYEE --amount 0.01 --memo hello                              | 2 | unknown_argument
          """)
  void eachMistakeHasItsOwnCode(String flags, int status, String code) {
    shell
        .run((Object[]) ("--json prepare btc_send " + flags.replace("PAYEE", PAYEE)).split(" ", -1))
        .assertFailed(status, code);
  }

  @Test
  void handleTakesNoOtherAccount() {
    String handle = UUID.randomUUID().toString();
    shell.run("review", handle, "--json").assertFailed(2, "handle_unknown");
    shell.run("sign", handle, "--account", "1", "--json").assertFailed(2, "conflicting_arguments");
  }

  @Test
  void failedLookUpIsUnknownAndHidesNoOtherChain() {
    shell.set("TRON_API_URL", "http://127.0.0.1:" + Loopback.freePort()).run("pair", "tron");
    Shell.Outcome outcome = shell.run("balance");
    assertThat(outcome.status()).isEqualTo(6);
    assertThat(outcome.out()).contains("0.1 BTC").containsPattern("tron +unknown");
  }

  /** This waits out the real deadline of 30 seconds. */
  @Test
  void stalledBroadcastLeavesTheHandleToBeSentAgain() {
    String handle =
        shell.run("prepare", "btc_send", "--to", PAYEE, "--amount", "0.01").out().strip();
    esplora.stall("/tx");
    shell.run("send", handle, "--json").assertFailed(6, "broadcast_unknown");
    assertThat(shell.run("history").out()).contains("unknown");
    esplora.heal();

    Shell.Outcome again =
        shell.run("send", handle, "--device", "tcp:127.0.0.1:" + Loopback.freePort());
    assertThat(esplora.mempool()).as("sent with no device").containsExactly(again.out().strip());
  }

  @Test
  void statusGoesOnAfterAFailure() {
    esplora.fund(TestSeed.FIRST_BITCOIN_ADDRESS, 10_000_000);
    shell.run(
        "send", shell.run("prepare", "btc_send", "--to", PAYEE, "--amount", "0.01").out().strip());
    String waiting =
        shell.run("prepare", "btc_send", "--to", PAYEE, "--amount", "0.01").out().strip();
    Shell.Outcome outcome =
        shell
            .set("BITCOIN_INDEXER_URL", "http://127.0.0.1:" + Loopback.freePort())
            .run("status", "--json");
    outcome.assertFailed(6, "service_failed");
    assertThat(outcome.json().get("transactions").findValuesAsText("handle"))
        .containsExactly(waiting);
  }

  @Test
  void everyToolIsACommandWithHelp() {
    JsonNode tools = shell.run("tools", "--json").json().get("tools");
    assertThat(tools).isNotEmpty();
    for (JsonNode tool : tools) {
      String help = shell.run(tool.get("name").asText(), "--help").out();
      assertThat(help).contains("Examples:");
      tool.at("/inputSchema/properties")
          .fieldNames()
          .forEachRemaining(name -> assertThat(help.replace("-", "")).containsIgnoringCase(name));
    }
  }
}
