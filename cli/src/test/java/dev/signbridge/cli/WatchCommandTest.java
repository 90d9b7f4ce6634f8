package dev.signbridge.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.signbridge.base.internal.Json;
import dev.signbridge.base.internal.TestSeed;
import dev.signbridge.bridge.Listener;
import dev.signbridge.bridge.SignBridge;
import dev.signbridge.bridge.SignOptions;
import dev.signbridge.bridge.TransactionFile;
import dev.signbridge.bridge.internal.view.Style;
import dev.signbridge.bridge.watch.Watcher;
import dev.signbridge.testsupport.ChildJvm;
import dev.signbridge.testsupport.Needs;
import dev.signbridge.virtual.VirtualLedger;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.PreparedStatement;
import java.sql.SQLException;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Semaphore;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class WatchCommandTest {
  private static final Path PAYMENT = Needs.checkout().resolve("examples/payment.psbt");

  @TempDir Path home;

  /** Stops in the middle of a signature, as a person who reads the device does. */
  public static final class Stalled {
    private Stalled() {}

    public static void main(String[] arguments) {
      SignBridge.builder(VirtualLedger.withFactorySettings())
          .frontEnd("stalled")
          .build()
          .sign(
              TransactionFile.read(Path.of(arguments[0])),
              SignOptions.defaults(),
              new Listener() {
                @Override
                public void onProgress(String stage, int done, int total) {
                  System.out.println("waiting");
                  new Semaphore(0).acquireUninterruptibly();
                }
              });
    }
  }

  @Test
  void followsOtherProcessesThroughACrashAndStopsOnASignal() {
    Map<String, String> environment = Map.of("SIGNBRIDGE_HOME", home.toString());
    try (ChildJvm signer = ChildJvm.start(environment, Stalled.class, PAYMENT.toString())) {
      assertThat(signer.readLine()).isEqualTo("waiting");
      try (ChildJvm watch = ChildJvm.start(environment, Main.class, "watch", "--json")) {
        JsonNode review = Json.parse(watch.readLine());
        assertThat(review.path("event").asText()).isEqualTo("review");
        assertThat(review.path("frontEnd").asText()).isEqualTo("stalled");
        assertThat(review.path("fee").asText()).isEqualTo("2090");

        signer.kill();
        JsonNode outcome = Json.parse(watch.readLine());
        assertThat(outcome.path("handle")).isEqualTo(review.path("handle"));
        assertThat(outcome.path("state").asText()).isEqualTo("abandoned");

        new Shell(home).run("sign", PAYMENT);
        assertThat(Json.parse(watch.readLine()).path("frontEnd").asText()).isEqualTo("sign");
        assertThat(Json.parse(watch.readLine()).path("state").asText()).isEqualTo("signed");

        watch.terminate();
        assertThat(watch.readAll()).isEmpty();
      }
    }
  }

  @Test
  void showsWhatHwiAnAgentTypedDataAndPoliciesAskFor() throws IOException {
    Shell shell = new Shell(home).set("SIGNBRIDGE_DEVICE", "virtual:permissive");
    Watcher watcher =
        SignBridge.builder(VirtualLedger.withFactorySettings()).home(home).build().watch();
    JsonNode vault =
        Json.parse(
                Files.readString(
                    Needs.checkout().resolve("cli/src/test/resources/backups/version-1.json")))
            .at("/policies/0");
    String psbt =
        Base64.getEncoder().encodeToString(TransactionFile.read(PAYMENT).bytes().toArray());

    shell.run("hwi", "-t", "ledger", "signtx", psbt);
    shell.run("hwi", "-t", "ledger", "displayaddress", "--path", "m/84h/0h/0h/0/0");
    shell.run("hwi", "-t", "ledger", "signmessage", "hello", "m/44h/0h/0h/0/0");
    shell.run("sign", Needs.checkout().resolve("examples/permit.json"), "--accept-risk");
    shell.input(vault.toString()).run("policy", "import", "-", "--name", "Shared");
    shell.run("policy", "register", "Shared");
    shell.run("address", "--policy", "Shared", "--show");
    shell
        .input(
            """
            {"jsonrpc":"2.0","id":1,"method":"initialize","params":{"protocolVersion":"2025-06-18","capabilities":{},"clientInfo":{"name":"a","version":"1"}}}
            {"jsonrpc":"2.0","id":2,"method":"tools/call","params":{"name":"pair_ledger_eth","arguments":{"show":true}}}
            """)
        .run("mcp");

    List<String> shown =
        watcher.poll().stream().map(event -> RequestView.text(event, Style.PLAIN)).toList();
    assertThat(shown).hasSize(14);
    assertThat(String.join("", shown))
        .containsSubsequence(
            "from hwi",
            "0.02 BTC",
            "was signed",
            "from hwi",
            TestSeed.FIRST_BITCOIN_ADDRESS,
            "was approved",
            "from hwi",
            "hello",
            "was signed",
            "from sign",
            "Permit",
            "was signed",
            "from policy",
            "Their key@1",
            "was approved",
            "from address",
            "Shared",
            "was approved",
            "from mcp",
            TestSeed.FIRST_EVM_ADDRESS,
            "was approved");
  }

  @Test
  void historyAndReviewShowARecordAndSendRefusesIt() {
    Shell shell = new Shell(home);
    JsonNode signed = shell.run("sign", PAYMENT, "--json").json();
    String handle = latest(shell);

    assertThat(shell.run("history").out()).contains(handle, "signed", "0.02 BTC", "asked by sign");
    assertThat(shell.run("review", handle).out())
        .contains("from sign", "0.0000209 BTC", "was signed");
    JsonNode review = shell.run("review", handle, "--json").json();
    assertThat(review.path("deviceFields")).isEqualTo(signed.path("deviceFields"));
    assertThat(review.has("signedTransaction") || review.has("psbt")).isFalse();
    for (String command : List.of("send", "sign", "cancel")) {
      shell.run(command, handle, "--json").assertFailed(3, "handle_record_only");
    }
  }

  @Test
  void anAddressIsRecordedAsClear() {
    Shell shell = new Shell(home);
    shell.run("address", "btc", "--show");

    assertThat(shell.run("review", latest(shell)).out())
        .contains(
            "from address", TestSeed.FIRST_BITCOIN_ADDRESS, "m/84'/0'/0'/0/0", "was approved");
    assertThat(shell.run("review", latest(shell), "--json").json().path("mode").asText())
        .isEqualTo("clear");
  }

  @Test
  void aMessageIsRecordedWithoutItsSignature() throws IOException {
    Shell shell = new Shell(home);
    JsonNode signed = shell.run("sign-message", "eth", "hello", "--json").json();

    JsonNode recorded = shell.run("review", latest(shell), "--json").json();
    assertThat(recorded.at("/details/message").asText()).isEqualTo("hello");
    assertThat(recorded.path("frontEnd").asText()).isEqualTo("sign-message");
    assertThat(Files.readString(home.resolve("signbridge.db"), StandardCharsets.ISO_8859_1))
        .doesNotContain(signed.path("signature").asText().substring(2));
    assertThat(shell.run("status", latest(shell), "--json").json().path("state").asText())
        .isEqualTo("signed");
  }

  @Test
  void storedTextCannotForgeALine() throws SQLException {
    Shell shell = new Shell(home);
    shell.run("sign", PAYMENT);
    String handle = latest(shell);
    long lines = shell.run("review", handle).out().lines().count();
    String forged = "\r\n\033[2Kforged\u202e";
    try (Connection database =
            DriverManager.getConnection("jdbc:sqlite:" + home.resolve("signbridge.db"));
        PreparedStatement update =
            database.prepareStatement(
                """
            UPDATE request SET front_end = ?1, description = ?1, note = ?1, txid = ?1,
              review = json_set(review, '$.chain', ?1, '$.txid', ?1, '$.outputs[0].address', ?1,
                '$.outputs[0].asset', ?1, '$.details.from', ?1, '$.checks[0].detail', ?1,
                '$.prompts[0].app', ?1, '$.prompts[0].fields[0].label', ?1)
            """)) {
      update.setString(1, forged);
      update.executeUpdate();
    }

    assertThat(shell.run("review", handle).out())
        .contains("forged")
        .hasLineCount((int) lines)
        .doesNotContain("\033", "\r", "\u202e");
    assertThat(shell.run("history").out()).hasLineCount(1).doesNotContain("\033", "\r", "\u202e");
  }

  @Test
  void aReadOnlyHomeStillSigns() throws IOException {
    Path paired = home.resolve("paired");
    new Shell(paired).run("pair", "btc");
    Files.setPosixFilePermissions(
        paired.resolve("signbridge.db"), PosixFilePermissions.fromString("r--------"));
    Files.setPosixFilePermissions(paired, PosixFilePermissions.fromString("r-x------"));

    try (ChildJvm sign =
        ChildJvm.startUnprivileged(
            Map.of("SIGNBRIDGE_HOME", paired.toString()),
            Main.class,
            "--device",
            "virtual",
            "sign",
            PAYMENT.toString())) {
      assertThat(sign.readAll().strip())
          .isEqualTo(new Shell(home.resolve("open")).run("sign", PAYMENT).out().strip());
      assertThat(sign.exitStatus()).isZero();
    }
    assertThat(new Shell(paired).run("history").out()).isEmpty();
  }

  private static String latest(Shell shell) {
    return shell.run("history", "--json").json().at("/handles/0/handle").asText();
  }
}
