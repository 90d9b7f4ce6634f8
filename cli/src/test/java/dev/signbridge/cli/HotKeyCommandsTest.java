package dev.signbridge.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.signbridge.base.internal.TestSeed;
import dev.signbridge.bridge.internal.catalogue.Catalogue;
import dev.signbridge.testsupport.ChainflipLpStandIn;
import dev.signbridge.testsupport.ChainflipStandIn;
import dev.signbridge.testsupport.ChildJvm;
import dev.signbridge.testsupport.LoopbackServer;
import dev.signbridge.testsupport.McpClient;
import dev.signbridge.verify.ticks.SqrtPrice;
import java.io.IOException;
import java.math.BigInteger;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** A call that the LP server signs, through the commands that every handle has. */
@Timeout(value = 2, unit = TimeUnit.MINUTES, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class HotKeyCommandsTest {
  private static final String USDC = "Ethereum.USDC";
  private static final String LP_URL = "CHAINFLIP_LP_URL";

  private static final String TRIAL =
      "[rules]\nwithdrawal_recipients = ['%s']\n".formatted(TestSeed.FIRST_EVM_ADDRESS);

  @TempDir Path home;
  private final ChainflipStandIn node = new ChainflipStandIn();
  private final ChainflipLpStandIn server =
      new ChainflipLpStandIn()
          .registered("Bitcoin", "Ethereum")
          .credit(USDC, BigInteger.valueOf(500_000_000));
  private Shell shell;
  private String handle;

  @BeforeEach
  void prepare() throws IOException {
    Files.writeString(home.resolve("config.toml"), TRIAL);
    shell =
        new Shell(home)
            .set(LP_URL, server.url().toString())
            .set("CHAINFLIP_RPC_URL", node.url().toString());
    shell.run("pair", "eth");
    handle =
        shell
            .run("prepare", "chainflip_lp_withdraw", "--asset", "USDC", "--amount", "100")
            .out()
            .strip();
  }

  @AfterEach
  void stop() {
    server.close();
    node.close();
  }

  @Test
  void theReviewSaysThatNoDeviceConfirms() {
    assertThat(shell.run("review", handle).out())
        .contains("What the Ledger shows\n  Nothing. No device confirms this");
    JsonNode review = shell.run("review", handle, "--json").json();
    assertThat(review.get("mode").asText()).isEqualTo("opaque");
    assertThat(review.get("deviceFields")).isEmpty();
    assertThat(review.get("checks").findValuesAsText("claim"))
        .contains("hot-key", "rule-withdrawal");
    shell.run("sign", handle, "--json").assertFailed(3, "nothing_to_sign");
  }

  @Test
  void goesOutOnceAfterAYesAndKeepsTheReply() {
    shell.run("send", handle, "--json").assertFailed(3, "risk_not_accepted");
    shell
        .atTerminal(Terminal.Channel.values())
        .input("n\n")
        .run("send", handle, "--json")
        .assertFailed(3, "risk_not_accepted");
    assertThat(server.balance(USDC)).isEqualTo(500_000_000);

    JsonNode sent = shell.input("y\n").run("send", handle, "--json").json();
    send().assertFailed(3, "handle_used");

    assertThat(server.balance(USDC)).isEqualTo(400_000_000);
    assertThat(sent.get("reply").toString()).contains("Ethereum");
    JsonNode status = shell.run("status", sent.get("txHash").asText(), "--json").json();
    assertThat(status.get("status").asText()).isEqualTo("success");
    assertThat(
            List.of(
                status,
                shell.run("review", handle, "--json").json(),
                shell.run("history", "--json").json().at("/handles/0")))
        .allSatisfy(shown -> assertThat(shown.get("reply")).isEqualTo(sent.get("reply")));
  }

  @Test
  void isBoundToItsServerAndCanBeCancelled() {
    int before = server.server().requests().size();
    shell.set(LP_URL, server.server().url("/another-key-of-the-owner").toString());
    Shell.Outcome elsewhere = send();
    elsewhere.assertFailed(3, "handle_stale");
    assertThat(elsewhere.out()).doesNotContain("another-key");

    shell.set(LP_URL, server.url().toString()).run("cancel", handle);
    send().assertFailed(3, "handle_cancelled");
    assertThat(server.server().requests()).hasSize(before);
  }

  @Test
  void staysPreparedIfTheServerTurnsTheRequestAwayUnread() {
    server.server().answerNext(LoopbackServer.reply(401, "Unauthorized"));
    send().assertFailed(6, "service_failed");

    assertThat(send().status()).isZero();
    assertThat(server.balance(USDC)).isEqualTo(400_000_000);
  }

  @Test
  void aProcessThatDiesWaitingForTheReplyLeavesTheOutcomeUnknown() {
    int before = server.server().requests().size();
    CompletableFuture<ChildJvm> started = new CompletableFuture<>();
    CompletableFuture<CompletableFuture<Shell.Outcome>> rival = new CompletableFuture<>();
    server
        .server()
        .answerNext(
            exchange -> {
              rival.complete(CompletableFuture.supplyAsync(this::send));
              started.join().kill();
            });

    try (ChildJvm child =
        ChildJvm.start(environment(), Main.class, "send", handle, "--accept-risk", "--json")) {
      started.complete(child);
      rival.join().join().assertFailed(6, "broadcast_unknown");
    }

    assertThat(send().json().at("/error/fix").asText()).contains("get_chainflip_lp_balances");
    assertThat(shell.run("status", handle).out()).contains("may have been carried out");
    assertThat(shell.run("history").out()).contains("unknown");
    assertThat(server.server().requests()).hasSize(before + 1);
  }

  @Test
  void anMcpClientHasTheToolsOnlyWhileTheyAreEnabled() throws IOException {
    Path config =
        Files.writeString(
            home.resolve("config.toml"),
            TRIAL + "mcp_tools = ['chainflip-lp', 'delegation', 'typed-data']");
    String sending = "{'handle': '%s', 'confirmed': true}".formatted(handle);
    try (McpClient client = McpClient.connect(environment(), Main.class, "mcp")) {
      assertThat(client.greeting().get("tools")).hasSameSizeAs(Catalogue.tools());

      Files.move(config, home.resolve("aside"));
      assertThat(client.call("get_chainflip_lp_balances", "{}").errorCode())
          .isEqualTo("refused_by_rules");
      assertThat(client.call("send_transaction", sending).errorCode())
          .isEqualTo("refused_by_rules");

      Files.move(home.resolve("aside"), config);
      assertThat(client.call("send_transaction", sending).json().get("state").asText())
          .isEqualTo("confirmed");
      runsAnOrder(client);
    }
  }

  private void runsAnOrder(McpClient client) {
    server.pool("Bitcoin.BTC", 69_081);
    node.market().price("Bitcoin.BTC", SqrtPrice.atTick(69_081).x96());
    node.answering("cf_pool_orders", params -> server.poolOrders("Bitcoin.BTC"));
    String tool = "prepare_chainflip_lp_limit_order";
    String buy = "{'asset': 'BTC', 'side': 'buy', 'orderId': '1', 'amount': '150', %s}";
    assertThat(client.call(tool, buy.formatted("'price': '200000'")).errorCode())
        .isEqualTo("slippage_too_high");
    assertThat(
            client
                .call(tool, buy.formatted("'price': '200000', 'acknowledgeAnyPrice': true"))
                .errorCode())
        .isEqualTo("refused_by_rules");

    String order =
        client.call(tool, buy.formatted("'price': '100000'")).json().get("handle").asText();
    client.call("send_transaction", "{'handle': '%s', 'confirmed': true}".formatted(order));

    assertThat(
            client
                .call(
                    "get_chainflip_lp_orders",
                    "{'account': '%s'}".formatted(ChainflipLpStandIn.ACCOUNT))
                .json()
                .at("/pools/0/limitOrders/0/tick")
                .intValue())
        .isEqualTo(69_081);
    assertThat(
            client.call("get_chainflip_lp_balances", "{}").json().at("/free/0/formatted").asText())
        .isEqualTo("250 USDC");
  }

  private Shell.Outcome send() {
    return shell.run("send", handle, "--accept-risk", "--json");
  }

  private Map<String, String> environment() {
    return Map.of(
        "SIGNBRIDGE_HOME",
        home.toString(),
        "SIGNBRIDGE_DEVICE",
        "virtual",
        "CHAINFLIP_RPC_URL",
        node.url().toString(),
        LP_URL,
        server.url().toString());
  }
}
