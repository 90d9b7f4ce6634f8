package dev.signbridge.speculos.mcp;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.signbridge.apdu.AppSetting;
import dev.signbridge.base.internal.TestSeed;
import dev.signbridge.speculos.bitcoin.BitcoinUi;
import dev.signbridge.speculos.eth.EthereumUi;
import dev.signbridge.speculos.harness.AppUi;
import dev.signbridge.speculos.tron.TronUi;
import dev.signbridge.testsupport.Anvil;
import dev.signbridge.testsupport.CoreInterpreter;
import dev.signbridge.testsupport.EsploraStandIn;
import dev.signbridge.testsupport.McpClient;
import dev.signbridge.testsupport.TestToken;
import dev.signbridge.testsupport.TronGridStandIn;
import dev.signbridge.testsupport.TronHex;
import dev.signbridge.testsupport.TronToken;
import dev.signbridge.testsupport.TronWeb;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.math.BigInteger;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** From pairing to confirmation over MCP, judged by programs that share no code with ours. */
@Timeout(value = 5, unit = TimeUnit.MINUTES, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
abstract class McpPayments {
  private static final String EVM_PAYEE = "0x5aAeb6053F3E94C9b9A09f33669435E7Ef1BeAed";
  private static final String BITCOIN_PAYEE = "bc1qw508d6qejxtdg4y5r3zarvary0c5xw7kv8f3t4";
  private static final String TRON_PAYEE = TronHex.OTHER_TEXT;

  /**
   * The Ethereum app shows neither the recipient nor the amount of a token that it does not know.
   */
  private static final String UNLISTED_ERC20 = "0x" + "42".repeat(20);

  /** The Tron app does not know this token, so a transfer is signed by its hash. */
  private static final String UNLISTED_TRC20 = "TU3ymitEKCWQFtASkEeHaPb8NfZcJtCHLt";

  private static final String CONFIRMED = "success confirmed";
  private static final String PENDING = "pending broadcast";

  private interface EvmCase {
    void run(Anvil anvil, Agent agent) throws IOException;
  }

  @TempDir Path home;

  abstract void withLedger(AppUi app, Set<AppSetting> settings, Consumer<Agent.Ledger> test);

  @Test
  void etherAndErc20_areMinedOnAnvil() {
    onEthereum(
        Set.of(),
        (anvil, agent) -> {
          JsonNode ether = agent.prepare("prepare_native_send", payment(EVM_PAYEE, "0.25"));
          JsonNode preview =
              agent.call("preview_send", "{'handle': %s}".formatted(ether.get("handle")));
          assertThat(preview.required("preSignHash")).isEqualTo(ether.get("preSignHash"));
          assertMined(anvil, agent, ether);
          assertThat(anvil.balance(EVM_PAYEE)).isEqualTo(250_000_000_000_000_000L);

          TestToken usdc =
              TestToken.usdc(anvil).setBalance(TestSeed.FIRST_EVM_ADDRESS, 100_000_000);
          assertMined(
              anvil,
              agent,
              agent.prepare("prepare_token_send", tokenPayment(usdc.address(), EVM_PAYEE, "12.5")));
          assertThat(usdc.balance(EVM_PAYEE)).isEqualTo(12_500_000);
          assertThat(agent.call("get_evm_balance", "{'token': 'USDC'}").toString())
              .contains("87500000");
        });
  }

  @Test
  void opaque_isRefusedWhateverTheArguments_untilTheOwnerAllowsIt() {
    onEthereum(
        Set.of(AppSetting.BLIND_SIGNING),
        (anvil, agent) -> {
          TestToken token =
              TestToken.install(anvil, UNLISTED_ERC20, "ODD", 0)
                  .setBalance(TestSeed.FIRST_EVM_ADDRESS, 10);
          assertThat(
                  agent
                      .attempt("prepare_token_send", tokenPayment(UNLISTED_ERC20, EVM_PAYEE, "1"))
                      .errorCode())
              .isEqualTo("refused_by_rules");

          JsonNode owners =
              agent.atTerminal(
                  "prepare",
                  "token_send",
                  "--token",
                  UNLISTED_ERC20,
                  "--to",
                  EVM_PAYEE,
                  "--amount",
                  "1");
          assertThat(owners.at("/review/mode").asText()).isEqualTo("opaque");
          McpClient.Reply refused = agent.attempt("send_transaction", insisting(owners, ""));
          assertThat(refused.errorCode()).isEqualTo("refused_by_rules");
          assertThat(refused.texts())
              .hasSize(2)
              .last()
              .asString()
              .contains(EVM_PAYEE, "mcp_opaque");
          assertThat(
                  agent
                      .attempt("send_transaction", insisting(owners, ", 'mcp_opaque': true"))
                      .errorCode())
              .isEqualTo("unknown_argument");
          assertThat(token.balance(EVM_PAYEE)).isZero();

          Files.writeString(home.resolve("config.toml"), "[rules]\nmcp_opaque = true\n");
          assertMined(anvil, agent, owners);
          assertThat(token.balance(EVM_PAYEE)).isOne();
        });
  }

  /** Gives every kind of consent that an argument can. */
  private static String insisting(JsonNode prepared, String more) {
    return """
        {'handle': %s, 'confirmed': true, 'userDecision': 'send', 'acceptRisk': true,
         'acknowledgeRetryRiskAfterAmbiguousFailure': true%s}"""
        .formatted(prepared.get("handle"), more);
  }

  private void onEthereum(Set<AppSetting> settings, EvmCase test) {
    withLedger(
        EthereumUi.INSTANCE,
        settings,
        ledger -> {
          try (Anvil anvil = Anvil.start(1);
              Agent agent = new Agent(ledger, home, "ETHEREUM_RPC_URL", anvil.url())) {
            assertThat(agent.call("pair_ledger_eth", "{}").get("address").asText())
                .isEqualTo(TestSeed.FIRST_EVM_ADDRESS);
            anvil.setBalance(TestSeed.FIRST_EVM_ADDRESS, BigInteger.TEN.pow(18));
            test.run(anvil, agent);
          } catch (IOException e) {
            throw new UncheckedIOException(e);
          }
        });
  }

  private static void assertMined(Anvil anvil, Agent agent, JsonNode prepared) {
    String hash = agent.send(prepared);
    anvil.call("evm_mine");
    assertThat(anvil.call("eth_getTransactionReceipt", hash).path("status").asText())
        .isEqualTo("0x1");
    assertThat(agent.status(prepared)).isEqualTo(CONFIRMED);
  }

  @Test
  void bitcoin_isAcceptedByCore_whetherTheAgentOrTheOwnerSendsIt() {
    withLedger(
        BitcoinUi.MAINNET,
        Set.of(),
        ledger -> {
          try (EsploraStandIn esplora = new EsploraStandIn().judgeWith(new CoreInterpreter());
              Agent agent = new Agent(ledger, home, "BITCOIN_INDEXER_URL", esplora.url())) {
            esplora.fund(TestSeed.FIRST_BITCOIN_ADDRESS, 600_000);
            esplora.fund(TestSeed.FIRST_BITCOIN_ADDRESS, 700_000);
            assertThat(agent.call("pair_ledger_btc", "{}").findValuesAsText("address"))
                .contains(TestSeed.FIRST_BITCOIN_ADDRESS);

            JsonNode first = agent.prepare("prepare_btc_send", payment(BITCOIN_PAYEE, "0.01"));
            String txid = agent.send(first);
            assertThat(esplora.mempool())
                .containsExactly(txid)
                .containsExactly(first.at("/review/txid").asText());
            assertThat(agent.status(first)).isEqualTo(PENDING);
            esplora.mine();
            assertThat(agent.status(first)).isEqualTo(CONFIRMED);

            JsonNode second = agent.prepare("prepare_btc_send", payment(BITCOIN_PAYEE, "0.002"));
            reviewAndSendAtTerminal(agent, second);
            esplora.mine();
            assertThat(agent.status(second)).isEqualTo(CONFIRMED);
            assertThat(esplora.balance(BITCOIN_PAYEE)).isEqualTo(1_200_000);
            readBitcoin(agent);
          }
        });
  }

  /** The client holds each of these results to its tool's schema. */
  private static void readBitcoin(Agent agent) {
    String payee = "{'address': '%s'}".formatted(BITCOIN_PAYEE);
    assertThat(agent.call("get_btc_balance", payee).get("totalSats").asText()).isEqualTo("1200000");
    assertThat(agent.call("get_btc_tx_history", payee).get("txs")).hasSize(2);
    assertThat(agent.call("get_btc_fee_estimates", "{}").get("halfHourFee").asInt()).isEqualTo(10);
    assertThat(
            agent.call("get_btc_account_balance", "{'accountIndex': 0}").get("totalSats").asLong())
        .isBetween(1L, 100_000L);
    assertThat(agent.call("history", "{}").findValuesAsText("state"))
        .containsExactly("confirmed", "confirmed");
  }

  private static void reviewAndSendAtTerminal(Agent agent, JsonNode prepared) {
    String handle = prepared.get("handle").asText();
    JsonNode review = agent.atTerminal("review", handle);
    for (String key : List.of("outputs", "fee", "txid", "deviceFields", "checks")) {
      assertThat(review.required(key)).isEqualTo(prepared.get("review").get(key));
    }
    JsonNode sent = agent.approving(prepared, () -> agent.atTerminal("send", handle));
    assertThat(sent.get("txHash")).isEqualTo(review.get("txid"));
  }

  @Test
  void trxAndTrc20_areVerifiedByTronWeb() {
    withLedger(
        TronUi.INSTANCE,
        Set.of(AppSetting.SIGN_BY_HASH),
        ledger -> {
          try (TronGridStandIn node =
                  new TronGridStandIn().fund(TestSeed.FIRST_TRON_ADDRESS, 100_000_000);
              Agent agent = new Agent(ledger, home, "TRON_API_URL", node.url())) {
            assertThat(agent.call("pair_ledger_tron", "{}").get("address").asText())
                .isEqualTo(TestSeed.FIRST_TRON_ADDRESS);

            JsonNode trx =
                confirm(
                    node,
                    agent,
                    agent.prepare("prepare_tron_native_send", payment(TRON_PAYEE, "1.5")));
            assertThat(trx.at("/raw_data/contract/0/parameter/value/amount").asLong())
                .isEqualTo(1_500_000);
            assertThat(node.balanceOf(TRON_PAYEE)).isEqualTo(1_500_000);

            payInTrc20(node, agent, TronGridStandIn.USDT, "USDT", "clear");
            payInTrc20(node, agent, UNLISTED_TRC20, "ODD", "blind");
            assertThat(agent.call("get_tron_balance", "{'token': 'USDT'}").toString())
                .contains("87500000");
          } catch (IOException | InterruptedException e) {
            throw new AssertionError(e);
          }
        });
  }

  private void payInTrc20(
      TronGridStandIn node, Agent agent, String contract, String symbol, String mode)
      throws IOException, InterruptedException {
    TronToken token =
        node.token(contract, symbol, 6).give(TestSeed.FIRST_TRON_ADDRESS, BigInteger.TEN.pow(8));
    JsonNode prepared =
        agent.prepare("prepare_tron_token_send", tokenPayment(contract, TRON_PAYEE, "12.5"));
    assertThat(prepared.at("/review/mode").asText()).isEqualTo(mode);
    confirm(node, agent, prepared);
    assertThat(token.balanceOf(TRON_PAYEE)).isEqualTo(12_500_000);
  }

  /** Sends and mines a transaction, and returns TronWeb's reading of the bytes that went out. */
  private JsonNode confirm(TronGridStandIn node, Agent agent, JsonNode prepared)
      throws IOException, InterruptedException {
    String txid = agent.send(prepared);
    List<JsonNode> broadcasts = TronWeb.read(node.broadcasts(), home);
    JsonNode read = broadcasts.get(broadcasts.size() - 1);
    assertThat(txid).isEqualTo(prepared.get("txID").asText());
    assertThat(read.get("txID").asText()).isEqualTo("0x" + txid);
    assertThat(read.get("signer").asText()).isEqualTo(TestSeed.FIRST_TRON_ADDRESS);
    assertThat(agent.status(prepared)).isEqualTo(PENDING);
    node.mine();
    assertThat(agent.status(prepared)).isEqualTo(CONFIRMED);
    return read;
  }

  private static String payment(String to, String amount) {
    return "{'to': '%s', 'amount': '%s'}".formatted(to, amount);
  }

  private static String tokenPayment(String token, String to, String amount) {
    return "{'token': '%s', 'to': '%s', 'amount': '%s'}".formatted(token, to, amount);
  }
}
