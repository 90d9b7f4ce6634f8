package dev.signbridge.bridge.bitcoin;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.signbridge.apdu.screen.DeviceField;
import dev.signbridge.base.Bytes;
import dev.signbridge.base.ErrorCode;
import dev.signbridge.base.internal.Json;
import dev.signbridge.bridge.handles.FarSide;
import dev.signbridge.bridge.handles.StatusRequest;
import dev.signbridge.bridge.lifi.BitcoinSwapRequest;
import dev.signbridge.prepare.bitcoin.Sats;
import dev.signbridge.psbt.TxOut;
import dev.signbridge.services.Lifi;
import dev.signbridge.testsupport.Failures;
import dev.signbridge.testsupport.LifiDeposit;
import dev.signbridge.testsupport.LifiOffer;
import dev.signbridge.testsupport.LoopbackServer;
import dev.signbridge.testsupport.Needs;
import dev.signbridge.verify.Check;
import dev.signbridge.verify.Output;
import dev.signbridge.verify.SolanaAddress;
import java.io.IOException;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class BitcoinSwapTest extends SwapBench {
  private static final List<String> OUTCOME =
      List.of(
          "route",
          "receiver",
          "destination-chain",
          "output-token",
          "minimum-out",
          "refund-address");

  @Test
  void aChainflipSwapIsProvenSignedAndSentAsQuoted() {
    PreparedBitcoin swap = swap(byChainflip().offer("chainflip", OUT));
    assertThat(claims(swap, Check.Result.PROVEN))
        .containsAll(OUTCOME)
        .contains("amount-in", "service-fee", "fee");
    assertThat(claims(swap, Check.Result.TRUSTED)).contains("vault", "vault-confirmed");
    assertThat(swap.prepared().review().isRisky()).isFalse();
    assertThat(swap.prepared().review().outputs())
        .extracting(Output::role)
        .containsExactly(
            Output.Role.RECIPIENT, Output.Role.DATA, Output.Role.OWN, Output.Role.RECIPIENT);
    assertThat(swap.prepared().review().deviceFields())
        .extracting(DeviceField::value)
        .contains(CHAINFLIP_VAULT, source, LifiDeposit.FEE_ADDRESS);
    assertThat(swap.decoded().functionName()).isEqualTo("bitcoin.lifi_swap");
    assertThat(swap.decoded().args())
        .containsEntry("minOut", "995 USDC")
        .containsEntry("vault", CHAINFLIP_VAULT);
    assertThat(swap.decoded().outputs())
        .extracting(PreparedBitcoin.Paid::isChange)
        .containsExactly(false, false, true, false);
    assertThat(lifi.asked()).hasSize(1);
    assertThat(send(swap)).isEqualTo(byChainflip().unsignedTxid());
  }

  @Test
  void swapsFromTaprootToSolana() {
    source = address("taproot", false, 0);
    coin = chain.fund(source, COIN);
    String wallet = "DvhX8kk5RBg9RfpCUvSaKV7WGUjxrvmJRXmwp6GM7rCS";
    String memo =
        LifiDeposit.chainflipMemo(9, SolanaAddress.parse(wallet).bytes().toHex(), MINIMUM, 0);
    lifi.offer(deposit(CHAINFLIP_VAULT, memo).offer("chainflip", OUT));
    PreparedBitcoin swap =
        bridge
            .lifi()
            .prepareBitcoinSwap(new BitcoinSwapRequest(source, "solana", "native", wallet, "0.01"));
    assertThat(claims(swap, Check.Result.PROVEN)).containsAll(OUTCOME);
    assertThat(List.of(send(swap))).isEqualTo(chain.mempool());
  }

  @Test
  void prefersAProvableRouteAndShowsItsCost() throws IOException {
    PreparedBitcoin swap =
        swap(byNear().offer("near", OUT + 2_000_000), byThorchain().offer("thorswap", OUT));
    assertThat(swap.decoded().args()).containsEntry("route", "thorswap");
    assertThat(claims(swap, Check.Result.PROVEN)).containsAll(OUTCOME);
    assertThat(swap.prepared().review().notices())
        .anyMatch(notice -> notice.message().contains("costs 2 USDC"));
    cancel(swap);

    LifiOffer farBetter = byNear().offer("near", 2 * OUT);
    swap = swap(farBetter, byThorchain().offer("thorswap", OUT));
    assertThat(claims(swap, Check.Result.TRUSTED)).containsAll(OUTCOME);
    assertThat(claims(swap, Check.Result.PROVEN)).doesNotContainAnyElementsOf(OUTCOME);
    cancel(swap);

    Files.writeString(home.resolve("config.toml"), "[rules]\ntrusted_routes = false\n");
    Failures.assertFails(ErrorCode.REFUSED_BY_RULES, () -> swap(farBetter));
    assertThat(swap(farBetter, byThorchain().offer("thorswap", OUT)).decoded().args())
        .containsEntry("route", "thorswap");
  }

  @Test
  void aMemoInNoKnownFormatIsATrustedRoute() throws IOException {
    LifiOffer offer = deposit(SOLVER, LifiDeposit.textMemo("order 17")).offer("garden", OUT);
    Files.writeString(home.resolve("config.toml"), "[rules]\ntrusted_routes = false\n");
    Failures.assertFails(ErrorCode.REFUSED_BY_RULES, () -> swap(offer));
    Files.delete(home.resolve("config.toml"));

    PreparedBitcoin swap = swap(offer);
    assertThat(swap.prepared().review().trustedRoute()).isPresent();
    assertThat(claims(swap, Check.Result.TRUSTED)).containsAll(OUTCOME);
    assertThat(claims(swap, Check.Result.PROVEN)).doesNotContainAnyElementsOf(OUTCOME);
    String txid = send(swap);
    lifi.status(txid, "{\"status\":\"PENDING\"}");
    assertThat(status(swap).farSide().map(FarSide::outcome)).contains(FarSide.Outcome.PENDING);
    Failures.assertFails(
            ErrorCode.INVALID_ARGUMENT,
            () -> tools.prepareBump(new BumpRequest(txid, BigDecimal.TEN).reduceOutput(0)))
        .hasMessageContaining("swap");
  }

  @Test
  void refusesThorchainWhileAChainIsHaltedOrItsNodeFails() {
    thorNode.server().answerNext(LoopbackServer.reply(403, "Forbidden"));
    Failures.assertFails(
        ErrorCode.SERVICE_FAILED, () -> swap(byThorchain().offer("thorswap", OUT)));
    thorNode.raise("ETH", "chain_trading_paused");
    Failures.assertFails(ErrorCode.NO_ROUTE, () -> swap(byThorchain().offer("thorswap", OUT)))
        .hasMessageContaining("ETH is halted");
  }

  @Test
  void refusesACoinThatIsHeldOrSpent() {
    PreparedBitcoin first = swap(byNear().offer("near", OUT));
    Failures.assertFails(ErrorCode.REVIEW_FAILED, () -> swap(byNear().offer("near", OUT)))
        .hasMessageContaining(first.prepared().handle());
    Failures.assertFails(ErrorCode.INSUFFICIENT_FUNDS, () -> tools.prepareSend(pay("0.001")));
    cancel(first);
    spendElsewhere(first);
    Failures.assertFails(ErrorCode.REVIEW_FAILED, () -> swap(byNear().offer("near", OUT)))
        .hasMessageContaining("can spend now");
  }

  @Test
  void refusesBadArgumentsBeforeAskingForAQuote() {
    Map.ofEntries(
            Map.entry(
                new BitcoinSwapRequest(source, "tron", "native", RECEIVER, "1"),
                ErrorCode.NO_ROUTE),
            Map.entry(
                new BitcoinSwapRequest(source, "moon", "native", RECEIVER, "1"),
                ErrorCode.UNKNOWN_CHAIN),
            Map.entry(
                new BitcoinSwapRequest(source, "solana", "native", RECEIVER, "1"),
                ErrorCode.INVALID_ADDRESS),
            Map.entry(
                new BitcoinSwapRequest(source, "base", "native", source, "1"),
                ErrorCode.WRONG_NETWORK),
            Map.entry(
                new BitcoinSwapRequest(source, "base", "native", "0x" + "0".repeat(40), "1"),
                ErrorCode.INVALID_ADDRESS),
            Map.entry(
                new BitcoinSwapRequest(source, "ethereum", USDC, USDC, "1"),
                ErrorCode.INVALID_ADDRESS),
            Map.entry(
                new BitcoinSwapRequest(source, "base", "native", RECEIVER, "max"),
                ErrorCode.INVALID_AMOUNT),
            Map.entry(
                new BitcoinSwapRequest(source, "base", "native", RECEIVER, "0.000000001"),
                ErrorCode.AMOUNT_TOO_PRECISE),
            Map.entry(
                new BitcoinSwapRequest(SOLVER, "base", "native", RECEIVER, "1"),
                ErrorCode.INVALID_ARGUMENT),
            Map.entry(
                new BitcoinSwapRequest(STRANGER, "base", "native", RECEIVER, "1"),
                ErrorCode.NOT_PAIRED),
            Map.entry(request().slippageBps(101), ErrorCode.SLIPPAGE_TOO_HIGH))
        .forEach(
            (request, code) ->
                Failures.assertFails(code, () -> bridge.lifi().prepareBitcoinSwap(request)));
    assertThat(lifi.asked()).isEmpty();
  }

  @Test
  void refusesAQuoteWithoutAPsbt() {
    LifiOffer bare = new LifiOffer("near", BigInteger.valueOf(OUT), BigInteger.valueOf(MINIMUM));
    Failures.assertFails(ErrorCode.SERVICE_BAD_REPLY, () -> swap(bare));
    Failures.assertFails(
        ErrorCode.SERVICE_BAD_REPLY, () -> swap(bare.psbt(SOLVER, 1_000_000, "70736274ff00")));
  }

  @Test
  void aBumpKeepsTheSwapAndItsClaims() {
    PreparedBitcoin swap = swap(byChainflip().offer("chainflip", OUT));
    String txid = send(swap);
    for (int fixed : List.of(0, 3)) {
      Failures.assertFails(
              ErrorCode.INVALID_ARGUMENT,
              () -> tools.prepareBump(new BumpRequest(txid, BigDecimal.TEN).reduceOutput(fixed)))
          .hasMessageContaining("swap");
    }
    // Change to the source address once counted as an amount sent, which raised the cap.
    Failures.assertFails(
        ErrorCode.FEE_TOO_HIGH,
        () -> tools.prepareBump(new BumpRequest(txid, BigDecimal.valueOf(300))));
    PreparedBitcoin bump = tools.prepareBump(new BumpRequest(txid, BigDecimal.TEN));
    List<TxOut> expected = new ArrayList<>(unsigned(swap).outputs());
    expected.set(2, new TxOut(COIN - LifiDeposit.AMOUNT - fee(bump), expected.get(2).script()));
    assertThat(unsigned(bump).outputs()).isEqualTo(expected);
    assertThat(bump.prepared().review().call()).isEqualTo(swap.prepared().review().call());
    assertThat(claims(bump, Check.Result.PROVEN)).containsAll(OUTCOME);
    assertThat(claims(bump, Check.Result.TRUSTED)).isEqualTo(claims(swap, Check.Result.TRUSTED));
  }

  @Test
  void chainflipsFeesDoNotMakeAPayoutPartial() {
    PreparedBitcoin swap = swap(byChainflip().offer("chainflip", OUT));
    String txid = send(swap);
    lifi.status(
        txid,
        """
        {"status": "DONE", "substatus": "COMPLETED",
         "receiving": {"txHash": "0x12", "chainId": 1, "amount": "993000000"}}""");
    chainflipStatus.swap(
        txid,
        """
        {"state": "COMPLETED", "srcChain": "Bitcoin", "srcAsset": "BTC", "destChain": "Ethereum",
         "destAsset": "USDC", "swapEgress": {"amount": "993000000", "witnessedAt": 1},
         "fees": [{"type": "EGRESS", "chain": "Ethereum", "asset": "USDC", "amount": "2000000"}]}""");

    assertThat(
            Stream.of(
                    status(swap),
                    bridge.handles().status(new StatusRequest().txHash(txid).via("chainflip")))
                .map(status -> status.farSide().orElseThrow())
                .map(side -> side.service() + " " + side.outcome()))
        .containsExactly("lifi COMPLETED", "chainflip COMPLETED");
  }

  @Test
  void aBumpedSwapIsFollowedToItsFarSide() {
    String original = send(swap(byNear().offer("near", OUT)));
    PreparedBitcoin bump = tools.prepareBump(new BumpRequest(original, BigDecimal.TEN));
    lifi.status(send(bump), "{\"status\":\"DONE\",\"substatus\":\"REFUNDED\"}");
    chain.mine();
    assertThat(status(bump).farSide().map(FarSide::outcome)).contains(FarSide.Outcome.REFUNDED);
  }

  @Test
  void aBumpAddsCoinsSoonerThanDropTheRefundOutput() {
    coin = chain.fund(source, 1_001_400);
    String memo = LifiDeposit.chainflipMemo(USDC_ID, RECEIVER.substring(2), MINIMUM, 2);
    PreparedBitcoin swap =
        swap(
            new LifiDeposit(source, coin, 1_001_400, CHAINFLIP_VAULT, memo)
                .offer("chainflip", OUT));
    PreparedBitcoin bump = tools.prepareBump(new BumpRequest(send(swap), BigDecimal.TEN));
    assertThat(parents(bump)).hasSize(2).startsWith(coin);
    assertThat(bump.prepared().review().call()).isEqualTo(swap.prepared().review().call());
  }

  /** The recorded transactions spend strangers' coins, so each is given an equal coin of ours. */
  @Test
  void acceptsEveryRecordedQuote() throws IOException {
    JsonNode recorded =
        Json.parse(Files.readString(Needs.sharedVector("lifi/btc-quotes-real.json")));
    assertThat(recorded.get("quotes"))
        .hasSize(4)
        .allSatisfy(
            sample -> {
              JsonNode action = sample.at("/quote/action");
              lifi.server()
                  .answerNext(
                      LoopbackServer.reply(200, asOurs(sample.get("quote").toString(), sample)));
              assertDecoded(
                  sample,
                  new BitcoinSwapRequest(
                      source,
                      Map.of(
                              1L,
                              "ethereum",
                              8453L,
                              "base",
                              42161L,
                              "arbitrum",
                              Lifi.SOLANA,
                              "solana")
                          .get(action.get("toChainId").asLong()),
                      action.at("/toToken/address").asText(),
                      action.get("toAddress").asText(),
                      Sats.toBtc(action.get("fromAmount").asLong())));
            });
    assertThat(recorded.get("barePsbts"))
        .hasSize(2)
        .allSatisfy(
            sample -> {
              JsonNode deposit = sample.at("/decoded/outputs/0");
              long amount = deposit.get("sats").asLong() * 400 / 399;
              lifi.offer(
                  new LifiOffer("relay", BigInteger.valueOf(OUT), BigInteger.valueOf(MINIMUM))
                      .fee(BigInteger.valueOf(amount / 400))
                      .psbt(
                          deposit.get("address").asText(),
                          amount,
                          asOurs(sample.get("psbt").asText(), sample)));
              assertDecoded(
                  sample,
                  new BitcoinSwapRequest(source, "ethereum", USDC, RECEIVER, Sats.toBtc(amount)));
            });
  }

  private String asOurs(String text, JsonNode sample) {
    JsonNode input = sample.at("/decoded/inputs/0");
    String theirs = input.get("address").asText();
    return text.replace(theirs, source)
        .replace(LifiDeposit.Out.to(theirs, 0).script(), LifiDeposit.Out.to(source, 0).script())
        .replace(
            outPoint(input.get("txid").asText(), input.get("vout").asInt()),
            outPoint(chain.fund(source, input.get("sats").asLong()), 0));
  }

  private static String outPoint(String txid, int vout) {
    return Bytes.parseHex(txid).reversed().toHex() + "%08x".formatted(Integer.reverseBytes(vout));
  }

  private void assertDecoded(JsonNode sample, BitcoinSwapRequest request) {
    PreparedBitcoin swap = bridge.lifi().prepareBitcoinSwap(request);
    JsonNode decoded = sample.get("decoded");
    assertThat(swap.prepared().review().trustedRoute()).isPresent();
    assertThat(fee(swap)).isEqualTo(decoded.get("minerFeeSats").asLong());
    assertThat("0x" + swap.decoded().args().get("opReturnHex"))
        .isEqualTo(decoded.get("memo").asText());
    assertThat(swap.prepared().review().call().orElseThrow().terms())
        .containsEntry("vault", decoded.at("/outputs/0/address").asText())
        .containsEntry("serviceFee", decoded.at("/outputs/3/sats").asText());
    assertThat(unsigned(swap).outputs().stream().map(output -> Long.toString(output.amount())))
        .isEqualTo(decoded.get("outputs").findValuesAsText("sats"));
  }
}
