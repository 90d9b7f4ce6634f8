package dev.signbridge.bridge.evm;

import static dev.signbridge.testsupport.Failures.assertFails;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.signbridge.apdu.screen.Mode;
import dev.signbridge.base.ErrorCode;
import dev.signbridge.bridge.ChainStatus;
import dev.signbridge.bridge.HandleState;
import dev.signbridge.bridge.Listener;
import dev.signbridge.bridge.handles.SendRequest;
import dev.signbridge.bridge.handles.Sent;
import dev.signbridge.bridge.internal.catalogue.ResultJson;
import dev.signbridge.testsupport.Anvil;
import dev.signbridge.testsupport.TestToken;
import dev.signbridge.testsupport.TestToken.Quirk;
import dev.signbridge.verify.Check;
import java.io.IOException;
import java.math.BigInteger;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class EvmPaymentsTest extends OnAnvil {
  @Test
  void etherIsMinedWithTheNonceFeesAndHashOfTheReview() {
    node.answer("eth_getBlockByNumber", Map.of("baseFeePerGas", "0x77359400"))
        .answer("eth_maxPriorityFeePerGas", "0x1");
    PreparedEvm prepared = pay("1.25");
    Sent sent = mine(id(prepared));

    JsonNode mined = anvil.call("eth_getTransactionByHash", sent.txHash());
    assertThat(anvil.balance(BOB)).isEqualTo("1250000000000000000");
    assertThat(
            Stream.of("nonce", "gas", "maxFeePerGas", "maxPriorityFeePerGas")
                .map(field -> Long.decode(mined.get(field).asText())))
        .containsExactly(0L, 21_000L, 4_050_000_000L, 50_000_000L);
    assertThat(prepared.pinned().baseFeePerGas()).contains(BigInteger.valueOf(2_000_000_000));
    assertThat(prepared.gasCostNative()).isEqualTo("0.00004305");
    assertThat(prepared.prepared().review().signingHash()).contains(prepared.preSignHash());
    assertThat(signerOf(prepared.preSignHash(), mined)).isEqualToIgnoringCase(me);
    assertThat(status(sent.txHash())).isEqualTo(ChainStatus.Status.SUCCESS);
    assertThat(state(prepared)).isEqualTo(HandleState.CONFIRMED);
  }

  @ParameterizedTest
  @CsvSource({"usdc, 12.5, 12500000", TestToken.USDC + ", max, 100000000", "USDT, 0.000001, 1"})
  void listedTokensAreSignedClearlyAndMined(String token, String amount, long baseUnits) {
    PreparedEvm prepared = pay(token, amount);
    mine(id(prepared));

    assertThat(prepared.prepared().review().mode()).isEqualTo(Mode.CLEAR);
    assertThat((token.equals("USDT") ? usdt : usdc).balance(BOB)).isEqualTo(baseUnits);
  }

  @Test
  void resultKeepsTheFieldsThatClientsRead() throws IOException {
    configure("[contacts]\nBob = \"" + BOB + '"');
    JsonNode json =
        ResultJson.of(
                evm.prepareTokenSend(
                    new TokenSendRequest("USDC", "bob", "2").wallet(me.toLowerCase(Locale.ROOT))))
            .json();

    assertThat(
            Stream.of(
                    "/chain",
                    "/from",
                    "/to",
                    "/value",
                    "/decoded/functionName",
                    "/decoded/args/to",
                    "/decoded/args/amount",
                    "/simulation/ok",
                    "/recipient/source",
                    "/recipient/label")
                .map(path -> json.at(path).asText()))
        .containsExactly(
            "ethereum", me, TestToken.USDC, "0", "transfer", BOB, "2", "true", "contact", "Bob");
  }

  @Test
  void anUnlistedTokenIsTakenOnTheNodesWordAndNeedsConsent() {
    TestToken token =
        TestToken.install(anvil, OTHER_TOKEN, "MKR", 2, Quirk.BYTES32_SYMBOL).setBalance(me, 500);
    PreparedEvm prepared = pay(OTHER_TOKEN, "1.5");

    assertThat(prepared.prepared().description()).startsWith("Send 1.5 MKR");
    assertThat(prepared.prepared().review().checks())
        .anyMatch(
            check -> check.claim().equals("decimals") && check.result() == Check.Result.TRUSTED);
    assertFails(ErrorCode.RISK_NOT_ACCEPTED, () -> send(id(prepared)));
    bridge.handles().send(new SendRequest(id(prepared), true).acceptRisk(true), Listener.SILENT);
    anvil.call("evm_mine");
    assertThat(token.balance(BOB)).isEqualTo(150);
  }

  @Test
  void aTokensOwnSymbolCannotMislead() {
    TestToken.install(anvil, OTHER_TOKEN, "A\n\u202eto 0x1234567890abcdef", 0).setBalance(me, 5);
    assertThat(pay(OTHER_TOKEN, "1").decoded().args()).containsEntry("symbol", "A??to?0x12345678");

    TestToken.install(anvil, OTHER_TOKEN, "USDC", 0);
    assertThat(notices(pay(OTHER_TOKEN, "1").prepared())).contains("token-imitation");
  }

  @Test
  void aRebasingTokenIsFlagged() {
    String stEth =
        TestToken.install(anvil, "0xae7ab96520de3a18e5e111b5eaab095312d7fe84", "stETH", 18)
            .setBalance(me, 5)
            .address();
    assertThat(pay(stEth, "max").tokenClass().orElseThrow().flags()).containsExactly("rebasing");
  }

  @ParameterizedTest
  @CsvSource({
    "NO_DECIMALS, UNKNOWN_TOKEN, decimals()",
    "RETURNS_FALSE, WOULD_REVERT, false",
    "PAUSED, WOULD_REVERT, '\"paused\"'"
  })
  void aTokenThatWouldNotPayGetsNoHandle(Quirk quirk, ErrorCode code, String words) {
    TestToken.install(anvil, OTHER_TOKEN, "ODD", 6, quirk).setBalance(me, 5_000_000);

    assertFails(code, () -> pay(OTHER_TOKEN, "1")).hasMessageContaining(words);
    assertThat(pay("1").pinned().nonce()).isZero();
  }

  @Test
  void badInputHasItsOwnCode() {
    assertFails(ErrorCode.INVALID_AMOUNT, () -> pay("1,5"));
    assertFails(ErrorCode.INVALID_AMOUNT, () -> pay("0"));
    assertFails(ErrorCode.INVALID_AMOUNT, () -> pay("USDC", "-1"));
    assertFails(ErrorCode.INVALID_AMOUNT, () -> approve("USDC", "9".repeat(80)));
    assertFails(ErrorCode.AMOUNT_TOO_PRECISE, () -> pay("0.0000000000000000001"));
    assertFails(ErrorCode.AMOUNT_TOO_PRECISE, () -> pay("USDC", "1.0000001"));
    assertFails(
        ErrorCode.INVALID_ADDRESS,
        () -> evm.prepareNativeSend(new NativeSendRequest(BOB.replace("aAeb", "aaeb"), "1")));
    assertFails(ErrorCode.INVALID_ADDRESS, () -> pay(TestToken.USDC.replace("A0b", "a0b"), "1"));
    assertFails(
        ErrorCode.WRONG_NETWORK,
        () ->
            evm.prepareNativeSend(
                new NativeSendRequest("TR7NHqjeKQxGTCi8q8ZY4pL8otSzgjLj6t", "1")));
    assertFails(ErrorCode.UNKNOWN_TOKEN, () -> pay("USDX", "1"));
    assertFails(ErrorCode.UNKNOWN_TOKEN, () -> pay(BOB, "1"));
    assertFails(
        ErrorCode.UNKNOWN_CHAIN,
        () -> evm.prepareNativeSend(new NativeSendRequest(BOB, "1").chain("etherium")));
    assertFails(
        ErrorCode.NOT_PAIRED,
        () -> evm.prepareNativeSend(new NativeSendRequest(me, "1").wallet(BOB)));
    assertFails(
        ErrorCode.WOULD_REVERT,
        () -> evm.prepareNativeSend(new NativeSendRequest(TestToken.USDC, "1")));
  }

  @Test
  void fundsMustCoverTheValueAndTheMaximumFee() {
    assertFails(ErrorCode.INSUFFICIENT_FUNDS, () -> pay("9".repeat(90)));
    assertFails(ErrorCode.INSUFFICIENT_FUNDS, () -> pay("USDC", "100.000001"));
    usdt.setBalance(me, 0);
    assertFails(ErrorCode.INSUFFICIENT_FUNDS, () -> pay("USDT", "max"));

    BigInteger needed = ETHER.add(pay("1").prepared().review().fee().orElseThrow().amount());
    anvil.setBalance(me, needed.subtract(BigInteger.ONE));
    assertFails(ErrorCode.INSUFFICIENT_FUNDS, () -> pay("1"));
    anvil.setBalance(me, needed);
    assertThat(pay("1").value()).isEqualTo(ETHER);

    // At the address of a rollup's oracle, this code answers 1 wei to everything.
    anvil.call(
        "anvil_setCode", "0x420000000000000000000000000000000000000f", "0x600160005260206000f3");
    assertFails(ErrorCode.INSUFFICIENT_FUNDS, () -> pay("1"));
  }

  @Test
  void aChainFromTheSettingsWithNoBaseFeeGetsALegacyTransaction() throws IOException {
    try (Anvil old = Anvil.start(100, "--hardfork=berlin")) {
      configure("[evm.gnosis]\nchain_id = 100\nrpc_url = \"%s\"".formatted(old.url()));
      old.setBalance(me, ETHER);
      pay("1");
      PreparedEvm prepared =
          evm.prepareNativeSend(new NativeSendRequest(BOB, "0.5").chain("gnosis"));
      Sent sent = send(id(prepared));
      old.call("evm_mine");

      assertThat(prepared.pinned().gasPrice()).isPresent();
      assertThat(old.call("eth_getTransactionByHash", sent.txHash()).path("type").asText())
          .isEqualTo("0x0");
      assertThat(old.balance(BOB)).isEqualTo(ETHER.shiftRight(1));
    }
  }

  @Test
  void readsBalances() {
    EvmBalance own = evm.balance(new EvmBalanceRequest().token("USDC"));

    assertThat(own.coin())
        .isEqualTo(
            new EvmBalance.Holding(
                "ETH", 18, ETHER.multiply(BigInteger.TEN), "10", Optional.empty()));
    assertThat(own.token())
        .contains(
            new EvmBalance.Holding(
                "USDC", 6, BigInteger.valueOf(100_000_000), "100", Optional.of(TestToken.USDC)));
    assertThat(own.testSeed()).isTrue();
    assertThat(evm.balance(new EvmBalanceRequest().wallet(BOB)).coin().amount()).isZero();
  }

  @Test
  void statusFollowsATransactionThatFailsInItsBlock() {
    anvil.call("evm_setAutomine", false);
    PreparedEvm prepared = pay("USDC", "1");
    Sent sent = send(id(prepared));
    assertThat(status(sent.txHash())).isEqualTo(ChainStatus.Status.PENDING);
    assertThat(send(id(prepared)).txHash()).isEqualTo(sent.txHash());

    usdc.setBalance(me, 0);
    anvil.call("evm_mine");
    assertThat(status(sent.txHash())).isEqualTo(ChainStatus.Status.FAILED);
    assertThat(state(prepared)).isEqualTo(HandleState.FAILED);
    assertThat(ledger.prompts()).isOne();
  }

  /** Asks the node's own ecrecover. */
  private static String signerOf(String hash, JsonNode transaction) {
    String data =
        hash
            + "%064x%064x%064x"
                .formatted(
                    number(transaction, "yParity").intValue() + 27,
                    number(transaction, "r"),
                    number(transaction, "s"));
    return "0x"
        + anvil
            .call("eth_call", Map.of("to", "0x%040x".formatted(1), "data", data), "latest")
            .asText()
            .substring(26);
  }

  private static BigInteger number(JsonNode object, String field) {
    return new BigInteger(object.get(field).asText().substring(2), 16);
  }

  @Test
  void theRecipientCarriesTheWarningOfALookAlike() {
    mine(id(pay("1")));
    String twin = "0x5aa" + "0".repeat(34) + "aed";

    assertThat(evm.prepareNativeSend(new NativeSendRequest(twin, "1")).recipient().warnings())
        .singleElement()
        .asString()
        .contains("starts and ends like " + BOB);
    assertThat(pay("1").recipient().warnings()).isEmpty();
  }
}
