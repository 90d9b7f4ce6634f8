package dev.signbridge.services;

import static dev.signbridge.testsupport.Failures.assertFails;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.signbridge.base.ErrorCode;
import dev.signbridge.base.internal.Json;
import dev.signbridge.services.LpReceipt.OrderUpdate;
import dev.signbridge.testsupport.ChainflipLpStandIn;
import dev.signbridge.testsupport.LoopbackServer;
import dev.signbridge.testsupport.Needs;
import java.io.IOException;
import java.math.BigInteger;
import java.net.URI;
import java.nio.file.Files;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CountDownLatch;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Shapes and error texts are those of cf-rpc-apis, cf-rpc-types and the pallets. */
class ChainflipLpClientTest {
  private static final String HASH = "0x" + "ab".repeat(32);
  private static final Chainflip.AssetId BITCOIN = new Chainflip.AssetId("Bitcoin", "BTC");
  private static final String BTC = "{'chain':'Bitcoin','asset':'BTC'}";
  private static final String WITHDRAW = "['0x64'," + BTC + ",'bc1qsomewhere']";

  @AutoClose private static final ChainflipLpStandIn SERVER = new ChainflipLpStandIn();
  private final ChainflipLpClient client = client(SERVER.url(), Duration.ofSeconds(30));

  @BeforeEach
  void reset() {
    SERVER.reset();
  }

  @Test
  void readsBalancesAndSwapChannels() {
    SERVER
        .credit("Arbitrum.ETH", BigInteger.TEN.pow(20))
        .swapChannel("bc1pchannel", "Bitcoin.BTC", "Solana.SOL");
    assertThat(client.freeBalances())
        .contains(
            new Chainflip.Amount(new Chainflip.AssetId("Arbitrum", "ETH"), BigInteger.TEN.pow(20)),
            new Chainflip.Amount(Chainflip.AssetId.USDC, BigInteger.ZERO));
    assertThat(client.openSwapChannels())
        .containsExactly(
            new ChainflipLpClient.SwapChannel(
                "bc1pchannel", BITCOIN, new Chainflip.AssetId("Solana", "SOL")));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "[]",
        "{'Ethereum':1}",
        "{'Ethereum':{'ETH':'12'}}",
        "{'Ethereum':{'ETH':-1}}",
        "{'E\\nth':{'ETH':1}}"
      })
  void refusesMalformedBalances(String result) {
    answer("'result':" + result);
    assertFails(ErrorCode.SERVICE_BAD_REPLY, client::freeBalances);
  }

  @Test
  void takesAnAccountFromRegistrationToAWithdrawal() {
    assertFails(ErrorCode.BROADCAST_REJECTED, () -> submit("lp_withdraw_asset", WITHDRAW))
        .extracting("fix")
        .asString()
        .startsWith("Register the account");
    assertThat(submit("lp_register_account", "[]").reference()).hasSize(66);
    assertFails(
            ErrorCode.BROADCAST_REJECTED,
            () -> submit("lp_request_liquidity_deposit_address_v2", "[" + BTC + "]"))
        .hasMessageContaining("NoLiquidityRefundAddressRegistered");
    submit("lp_register_liquidity_refund_address", "['Bitcoin','bc1qsomewhere']");
    SERVER
        .depositAddress("Bitcoin", "bc1pdeposit", 900_144)
        .credit("Bitcoin.BTC", BigInteger.valueOf(150));
    assertThat(submit("lp_request_liquidity_deposit_address_v2", "[" + BTC + "]").channel())
        .contains(new LpReceipt.DepositChannel("bc1pdeposit", BigInteger.valueOf(900_144)));
    assertThat(submit("lp_withdraw_asset", WITHDRAW).egress().orElseThrow())
        .matches("Bitcoin \\d+");
    assertFails(ErrorCode.BROADCAST_REJECTED, () -> submit("lp_withdraw_asset", WITHDRAW))
        .hasMessageContaining("InsufficientBalance");
    assertThat(SERVER.balance("Bitcoin.BTC")).isEqualTo(50);
  }

  @Test
  void readsChainflipsOwnSamplesOfOrderUpdates() throws IOException {
    JsonNode samples =
        Json.parse(Files.readString(Needs.sharedVector("chainflip/rpc-shapes.json")))
            .path("samples");
    BigInteger id = BigInteger.valueOf(123_456);
    answerUpdate(samples.at("/limit_or_range_order/LimitOrder"));
    assertThat(submit("lp_set_limit_order", "[]").updates())
        .containsExactly(
            new OrderUpdate(
                BITCOIN,
                "buy",
                id,
                List.of(-100),
                BigInteger.valueOf(23_456),
                BigInteger.valueOf(12_345)));
    answerUpdate(samples.at("/limit_or_range_order-2/RangeOrder"));
    assertThat(submit("lp_update_range_order", "[]").updates())
        .containsExactly(new OrderUpdate(BITCOIN, "range", id, List.of(-100, 100), id, id));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          BROADCAST_REJECTED | -32601 | Method not found
          BROADCAST_REJECTED | -32602 | Invalid params
          BROADCAST_REJECTED | -32020 | Module error ‘WithdrawalsDisabled‘ from pallet ‘LiquidityProvider‘: ‘Withdrawals are disabled‘
          BROADCAST_UNKNOWN  | -32020 | The requested transaction was not and will not be included in a finalized block
          BROADCAST_REJECTED | -32020 | The transaction is invalid: Inability to pay some fees (e.g. account balance too low)
          BROADCAST_REJECTED | -32024 | DispatchError(BadOrigin)
          BROADCAST_UNKNOWN  | -32020 | No WithdrawalEgressScheduled event was found
          BROADCAST_UNKNOWN  | -32024 | Unexpected end of stream
          BROADCAST_UNKNOWN  | -32025 | The extrinsic was submitted successfully but an error occurred
          BROADCAST_UNKNOWN  | -32603 | Internal error while processing request.
          BROADCAST_UNKNOWN  | -32005 | rate limit
          """)
  void tellsARefusalFromAnUnknownOutcome(ErrorCode outcome, int code, String message) {
    answer("'error':{'code':%d,'message':'%s'}".formatted(code, message));
    assertFails(outcome, () -> submit("lp_withdraw_asset", WITHDRAW)).hasMessageContaining(message);
    assertThat(SERVER.calls()).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({
    "200,BROADCAST_UNKNOWN",
    "500,BROADCAST_UNKNOWN",
    "503,BROADCAST_UNKNOWN",
    "504,BROADCAST_UNKNOWN",
    "401,SERVICE_FAILED",
    "429,SERVICE_FAILED"
  })
  void neverRepeatsACallAfterAnHttpError(int status, ErrorCode outcome) {
    SERVER.server().answerNext(LoopbackServer.reply(status, "<html>"));
    assertFails(outcome, () -> submit("lp_register_account", "[]"));
    assertThat(SERVER.calls()).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"'result':null", "'result':{'tx_hash':'0x01'}", "'result':['Ethereum',48]"})
  void leavesTheOutcomeOfAnUnreadableResultUnknown(String member) {
    answer(member);
    assertFails(ErrorCode.BROADCAST_UNKNOWN, () -> submit("lp_withdraw_asset", WITHDRAW));
  }

  @Test
  void neverRepeatsACallWhoseKeptConnectionBroke() {
    SERVER.credit("Bitcoin.BTC", BigInteger.valueOf(1000));
    submit("lp_register_account", "[]");
    SERVER.loseNextReply();
    assertFails(ErrorCode.BROADCAST_UNKNOWN, () -> submit("lp_withdraw_asset", WITHDRAW));
    assertThat(SERVER.balance("Bitcoin.BTC")).isEqualTo(900);
  }

  @Test
  void leavesTheOutcomeOfAnEndlessWaitUnknown() {
    try (LoopbackServer silent = new LoopbackServer(exchange -> awaitClosing())) {
      assertFails(
          ErrorCode.BROADCAST_UNKNOWN,
          () ->
              client(silent.url("/"), Duration.ofMillis(50))
                  .submit("lp_register_account", json("[]")));
    }
  }

  @Test
  void knowsThatACallToAStoppedServerWasNotSent() {
    URI gone;
    try (ChainflipLpStandIn stopped = new ChainflipLpStandIn()) {
      gone = stopped.url();
    }
    assertFails(
        ErrorCode.SERVICE_FAILED,
        () -> new ChainflipLpClient(gone).submit("lp_register_account", json("[]")));
  }

  private static void awaitClosing() {
    try {
      new CountDownLatch(1).await();
    } catch (InterruptedException closed) {
      Thread.currentThread().interrupt();
    }
  }

  private static ChainflipLpClient client(URI url, Duration longestSubmission) {
    return new ChainflipLpClient(
        url, new Patience(Duration.ofSeconds(30), wait -> {}), longestSubmission);
  }

  private LpReceipt submit(String method, String params) {
    return client.submit(method, json(params));
  }

  private static void answerUpdate(JsonNode update) {
    answer("'result':{'tx_details':{'tx_hash':'%s','response':[%s]}}".formatted(HASH, update));
  }

  private static void answer(String member) {
    SERVER
        .server()
        .answerNext(
            LoopbackServer.reply(200, json("{'jsonrpc':'2.0','id':1," + member + "}").toString()));
  }

  private static JsonNode json(String text) {
    return Json.parse(text.replace('\'', '"'));
  }
}
