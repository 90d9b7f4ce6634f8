package dev.signbridge.verify.bitcoin;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.signbridge.base.Bytes;
import dev.signbridge.base.ErrorCode;
import dev.signbridge.base.internal.Json;
import dev.signbridge.base.internal.TestSeed;
import dev.signbridge.ledger.btc.Network;
import dev.signbridge.ledger.btc.SigningPlan;
import dev.signbridge.ledger.btc.Wallet;
import dev.signbridge.psbt.Psbt;
import dev.signbridge.psbt.Transaction;
import dev.signbridge.psbt.TxOut;
import dev.signbridge.testsupport.Failures;
import dev.signbridge.testsupport.LifiDeposit;
import dev.signbridge.testsupport.Needs;
import dev.signbridge.verify.Call;
import dev.signbridge.verify.Check;
import dev.signbridge.verify.Notice;
import dev.signbridge.verify.Review;
import java.io.IOException;
import java.nio.file.Files;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Reviews PSBTs from other wallets, with no claims and no account. */
class SwapMemosTest {
  private static final String SOURCE = "bc1qar0srrr7xfkvy5l643lydnw9re59gtzzwf5mdq";
  private static final String VAULT =
      "bc1plxa9q77gz9r33g8pd4c2ygzezchjffuedtzdrkclyceseyw8v80qasmquf";
  private static final String RECEIVER = "0x388C818CA8B9251b393131C08a736A67ccB19297";
  private static final String PAYLOAD = LifiDeposit.chainflipMemo(1, RECEIVER.substring(2), 5, 0);

  @Test
  void readsEveryKnownMemo() throws IOException {
    assertThat(vector("lifi/memos.json").get("cases"))
        .hasSize(6)
        .allSatisfy(
            sample -> {
              // One example in LI.FI's documents has a ninth digit in its tag, and would not fit.
              String text = sample.path("text").asText().replaceFirst("(=\\|lifi.{8}).", "$1");
              Review review =
                  review(
                      deposit(
                          sample.has("hex")
                              ? sample.get("hex").asText().substring(2)
                              : LifiDeposit.textMemo(text)));
              Call call = review.call().orElseThrow();
              boolean binds = sample.hasNonNull("destination");
              assertThat(call.terms().getOrDefault("receiver", "null"))
                  .isEqualToIgnoringCase(sample.get("destination").asText());
              assertThat(review.trustedRoute().map(Check::claim))
                  .contains(binds ? "vault" : "route");
              assertThat(
                      review.checks().stream()
                          .anyMatch(check -> check.detail().contains("binds only if output 0")))
                  .isEqualTo(binds);
              if (sample.has("minOutputAmount")) {
                assertThat(call.terms())
                    .containsEntry("minimumOut", sample.get("minOutputAmount").asText());
              }
              assertThat(call.terms())
                  .containsEntry("amountIn", "1000000")
                  .containsEntry("serviceFee", "2500");
            });
  }

  @Test
  void readsARealChainflipDeposit() throws IOException {
    JsonNode sample = vector("chainflip/btc-nulldata-upstream.json").at("/cases/2");
    List<TxOut> outputs =
        Transaction.parse(Bytes.parseHex(sample.get("signedTransaction").asText())).outputs();
    assertThat(
            SwapMemos.review(outputs, outputs.get(2).script(), Network.TESTNET)
                .call()
                .orElseThrow()
                .terms())
        .containsEntry("vault", sample.get("depositAddress").asText())
        .containsEntry("refundAddress", sample.get("refundAddress").asText())
        .containsEntry("minimumOut", sample.at("/fields/minOutputAmount").asText());
  }

  @Test
  void failsAChainflipSwapWhoseOutputsAWalletHasSorted() {
    LifiDeposit sorted = deposit(PAYLOAD.replace(LifiDeposit.TAG, ""));
    sorted.outputs.sort(Comparator.comparingLong(LifiDeposit.Out::sats));
    Failures.assertFails(ErrorCode.REVIEW_FAILED, review(sorted)::requirePassed)
        .hasMessageContaining("deposit is lost");
  }

  @Test
  void failsWhatThorchainsNodesWouldIgnore() {
    LifiDeposit deposit = deposit(LifiDeposit.textMemo("=:e:" + RECEIVER + ":1"));
    deposit.lockTime = 1_700_000_000;
    Failures.assertFails(ErrorCode.REVIEW_FAILED, review(deposit)::requirePassed)
        .hasMessageContaining("lock time is a date");

    deposit.lockTime = 800_000;
    deposit
        .add(2, -8_000)
        .outputs
        .addAll(Collections.nCopies(7, LifiDeposit.Out.to(SOURCE, 1_000)));
    assertThat(review(deposit).checks())
        .anyMatch(
            check -> check.claim().equals(Review.ROUTE) && check.result() == Check.Result.PROVEN);
    deposit.outputs.add(LifiDeposit.Out.to(SOURCE, 1_000));
    Failures.assertFails(ErrorCode.REVIEW_FAILED, review(deposit)::requirePassed)
        .hasMessageContaining("more than 10 paying outputs");
  }

  @Test
  void warnsOfAForeignRefundAndOfNoMinimum() {
    LifiDeposit deposit = deposit(LifiDeposit.chainflipMemo(1, RECEIVER.substring(2), 0, 0));
    Collections.swap(deposit.outputs, 2, 3);
    assertThat(review(deposit).notices())
        .extracting(Notice::code)
        .contains("foreign-refund", "no-minimum");
  }

  @ParameterizedTest
  @ValueSource(strings = {"=:e:vitalik:1", "=:ETH.FOX:" + RECEIVER + ":1"})
  void aNameLeavesTheRouteOnTrust(String memo) {
    assertThat(review(deposit(LifiDeposit.textMemo(memo))).trusted(Review.ROUTE)).isPresent();
  }

  @Test
  void ordinaryDataIsNoSwap() {
    Random random = new Random(80);
    Stream<String> texts =
        Stream.of("hello", "s: see you", "SWAP:meet at noon", "=|lifi", "lifi", "omni")
            .map(LifiDeposit::textMemo);
    Stream<String> zeros =
        IntStream.rangeClosed(0, 78).mapToObj(size -> "0001" + "00".repeat(size));
    Stream<String> hashes =
        Stream.generate(
                () -> {
                  byte[] data = new byte[1 + random.nextInt(80)];
                  random.nextBytes(data);
                  return Bytes.copyOf(data).toHex();
                })
            .limit(300);
    assertThat(Stream.of(texts, zeros, hashes).flatMap(memos -> memos))
        .allSatisfy(
            memo -> {
              Review review = review(deposit(memo));
              assertThat(review.call()).isEmpty();
              assertThat(review.checks())
                  .extracting(Check::claim)
                  .doesNotContain("route", "memo", "output-order");
            });
  }

  private static LifiDeposit deposit(String memo) {
    return new LifiDeposit(SOURCE, "11".repeat(32), 5_000_000, VAULT, memo);
  }

  private static Review review(LifiDeposit deposit) {
    Wallet wallet = new Wallet(Network.MAINNET, Bytes.parseHex(TestSeed.FINGERPRINT), List.of());
    return BitcoinReview.of(
        SigningPlan.of(Psbt.parse(Bytes.parseHex(deposit.psbt())), wallet, account -> true));
  }

  private static JsonNode vector(String name) throws IOException {
    return Json.parse(Files.readString(Needs.sharedVector(name)));
  }
}
