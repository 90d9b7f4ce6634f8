package dev.signbridge.verify.tron;

import static dev.signbridge.testsupport.TronHex.APPROVE;
import static dev.signbridge.testsupport.TronHex.EXPIRATION;
import static dev.signbridge.testsupport.TronHex.OTHER;
import static dev.signbridge.testsupport.TronHex.OTHER_TEXT;
import static dev.signbridge.testsupport.TronHex.OWNER;
import static dev.signbridge.testsupport.TronHex.TRANSFER;
import static dev.signbridge.testsupport.TronHex.USDT;
import static dev.signbridge.testsupport.TronHex.call;
import static dev.signbridge.testsupport.TronHex.field;
import static dev.signbridge.testsupport.TronHex.handOver;
import static dev.signbridge.testsupport.TronHex.text;
import static dev.signbridge.testsupport.TronHex.tokenData;
import static dev.signbridge.testsupport.TronHex.transfer;
import static dev.signbridge.testsupport.TronHex.trc10;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import com.fasterxml.jackson.databind.JsonNode;
import dev.signbridge.apdu.screen.Mode;
import dev.signbridge.base.Bytes;
import dev.signbridge.base.internal.TestSeed;
import dev.signbridge.ledger.tron.SigningPlan;
import dev.signbridge.ledger.tron.TronTransaction;
import dev.signbridge.testsupport.FirmwareVectors;
import dev.signbridge.testsupport.TronHex.Body;
import dev.signbridge.verify.Asset;
import dev.signbridge.verify.Call;
import dev.signbridge.verify.Check;
import dev.signbridge.verify.Fee;
import dev.signbridge.verify.Notice;
import dev.signbridge.verify.Output;
import dev.signbridge.verify.Review;
import java.math.BigInteger;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TronReviewTest {
  private static final Instant NOW = EXPIRATION.minusSeconds(60);
  private static final String USDT_TEXT = "TR7NHqjeKQxGTCi8q8ZY4pL8otSzgjLj6t";
  private static final String PAY_TEN = tokenData(TRANSFER, OTHER, BigInteger.TEN);

  private static Review review(String raw, Instant now) {
    TronTransaction transaction = TronTransaction.parse(Bytes.parseHex(raw));
    return TronReview.of(
        SigningPlan.of(transaction, transaction.contract().owner(), Set.of()),
        Optional.empty(),
        now);
  }

  private static Review review(Body body) {
    return review(body.raw(), NOW);
  }

  private static List<String> outputs(Review review) {
    return review.outputs().stream()
        .map(o -> o.role().id() + " " + o.address() + " " + o.asset().format(o.amount()))
        .toList();
  }

  private static List<String> notices(Review review) {
    return review.notices().stream().map(Notice::code).toList();
  }

  @Test
  void payments_haveOneOutputAndNoFeeThatTheBytesSettle() {
    Review review = review(transfer(OTHER, 1_500_000));
    assertThat(outputs(review)).containsExactly("recipient " + OTHER_TEXT + " 1.5 TRX");
    assertThat(review.fee()).isEmpty();
    assertThat(review.isRisky()).isFalse();
    assertThat(notices(review)).isEmpty();
    assertThat(outputs(review(trc10("1002000", OTHER, 7))))
        .containsExactly("recipient " + OTHER_TEXT + " 7 base units of TRC-10 token 1002000");
  }

  @Test
  void tokenTransfer_hasItsCallAndFeeLimit() {
    Review review = review(call(USDT, 0, PAY_TEN));
    assertThat(outputs(review)).containsExactly("recipient " + OTHER_TEXT + " 0.00001 USDT");
    assertThat(review.call())
        .contains(
            new Call(
                "trc20", "transfer", Map.of("token", USDT_TEXT, "to", OTHER_TEXT, "amount", "10")));
    assertThat(review.fee())
        .contains(new Fee(BigInteger.valueOf(100_000_000), Asset.coin("TRX", 6), true));
  }

  @Test
  void unlimitedApproval_namesASpenderAndIsNoticed() {
    Review review = review(call(USDT, 0, APPROVE + PAY_TEN.substring(8, 72) + "ff".repeat(32)));
    assertThat(review.outputs()).extracting(Output::role).containsExactly(Output.Role.SPENDER);
    assertThat(notices(review)).containsExactly("unlimited-approval");
  }

  @Test
  void coinsPaidWithATokenTransfer_areOutputsThatTheDeviceHides() {
    Review review = review(call(USDT, 3_000_000, PAY_TEN).plus(field(5, 4) + field(6, 1_002_000)));
    assertThat(outputs(review))
        .hasSize(3)
        .contains(
            "contract " + USDT_TEXT + " 3 TRX",
            "contract " + USDT_TEXT + " 4 base units of TRC-10 token 1002000");
    assertThat(review.mode()).isEqualTo(Mode.OPAQUE);
    assertThat(review.notices().get(0).message())
        .contains("the TRX paid", "the TRC-10 tokens paid", "--by-hash");
  }

  @Test
  void unlistedToken_isTrustedAndInBaseUnits() {
    Review review = review(call(OWNER, 0, PAY_TEN));
    assertThat(review.outputs().get(0).asset())
        .isEqualTo(Asset.unknownToken(TestSeed.FIRST_TRON_ADDRESS));
    assertThat(review.checks())
        .extracting(Check::claim, Check::result)
        .contains(tuple("token", Check.Result.TRUSTED));
    assertThat(notices(review)).containsExactly("not-shown", "unlisted-token");
  }

  @Test
  void addressWordWithStrayBytes_isNotTakenForATransfer() {
    Review review = review(call(USDT, 0, TRANSFER + "ff" + PAY_TEN.substring(10)));
    assertThat(review.call()).isEmpty();
    assertThat(review.mode()).isEqualTo(Mode.OPAQUE);
  }

  @Test
  void swap_goesByHashAndSaysWhy() {
    JsonNode vector = FirmwareVectors.named("tron", "SunSwap swap by hash");
    Review review = review(vector.get("unsigned").asText(), NOW);
    assertThat(review.mode()).isEqualTo(Mode.BLIND);
    assertThat(review.txid()).contains(vector.get("txid").asText());
    assertThat(review.call().orElseThrow().function()).isEqualTo("swapExactETHForTokens");
    assertThat(notices(review)).contains("by-hash");
  }

  @Test
  void permissionUpdate_listsTheNewKeysAndWarns() {
    Review review = review(handOver());
    assertThat(review.call().orElseThrow().terms())
        .containsEntry("owner.keys[0].address", OTHER_TEXT)
        .containsEntry("actives[0].threshold", "1");
    assertThat(notices(review)).contains("permission-update");
  }

  @Test
  void memo_isEscapedOrHex() {
    assertThat(review(transfer(OTHER, 1).raw(text("a\nTo: b\033[2K"), 0), NOW).details())
        .containsEntry("memo", "a\\u{a}To: b\\u{1b}[2K");
    assertThat(review(transfer(OTHER, 1).raw("c328", 0), NOW).details())
        .containsEntry("memoHex", "c328")
        .doesNotContainKey("memo");
  }

  @ParameterizedTest
  @CsvSource({"-1, expired", "0, expired", "1, ''", "86400000, ''", "86400001, expiry-too-far"})
  void expiry_pastOrTooFarOff_isANoticeAndNoRefusal(long millisLeft, String notice) {
    Review review = review(transfer(OTHER, 1).raw(), EXPIRATION.minusMillis(millisLeft));
    assertThat(String.join("", notices(review))).isEqualTo(notice);
    assertThat(review.refusal()).isEmpty();
  }
}
