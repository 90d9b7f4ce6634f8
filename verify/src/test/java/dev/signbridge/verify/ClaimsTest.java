package dev.signbridge.verify;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.signbridge.base.ErrorCode;
import dev.signbridge.testsupport.Failures;
import java.math.BigInteger;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

class ClaimsTest {
  private static final Asset COIN = Asset.coin("BTC", 8);
  private static final Asset TOKEN = Asset.token("TOK", 6, "contract");
  private static final Output PAYMENT = output("alice", 5, COIN, Output.Role.RECIPIENT);

  @Test
  void paymentWithProvenChangePasses() {
    Review review = check(List.of(PAYMENT), output("change", 9, COIN, Output.Role.CHANGE), PAYMENT);
    assertThat(review.checks())
        .extracting(Check::claim)
        .containsExactly("recipient", "amount", "nothing-else");
    assertThat(review.refusal()).isEmpty();
  }

  static Stream<Arguments> departures() {
    return Stream.of(
        Arguments.of("recipient", List.of(output("mallory", 5, COIN, Output.Role.RECIPIENT))),
        Arguments.of("recipient", List.of(output("alice", 5, COIN, Output.Role.SPENDER))),
        Arguments.of("recipient", List.of(output("alice", 5, COIN, Output.Role.CONTRACT))),
        Arguments.of("recipient", List.of()),
        Arguments.of("amount", List.of(output("alice", 6, COIN, Output.Role.RECIPIENT))),
        Arguments.of(
            "amount",
            List.of(output("alice", 5, Asset.unknownToken("contract"), Output.Role.RECIPIENT))),
        Arguments.of(
            "amount", List.of(output("alice", 5, Asset.coin("BTC", 6), Output.Role.RECIPIENT))),
        Arguments.of("nothing-else", List.of(PAYMENT, PAYMENT)),
        Arguments.of(
            "nothing-else", List.of(PAYMENT, output("x", 1, COIN, Output.Role.UNPROVEN_CHANGE))),
        Arguments.of("nothing-else", List.of(PAYMENT, output("x", 0, COIN, Output.Role.DATA))));
  }

  @ParameterizedTest
  @MethodSource("departures")
  void anyDepartureFails(String claim, List<Output> actual) {
    Review review = check(List.of(PAYMENT), actual.toArray(Output[]::new));
    assertThat(failed(review)).first().isEqualTo(claim);
    Failures.assertFails(ErrorCode.REVIEW_FAILED, review::requirePassed);
  }

  @Test
  void oneOutputCannotMeetTwoClaims() {
    Output larger = output("alice", 7, COIN, Output.Role.RECIPIENT);
    assertThat(failed(check(List.of(PAYMENT, PAYMENT), PAYMENT))).containsExactly("recipient");
    assertThat(failed(check(List.of(PAYMENT, larger), larger, PAYMENT))).isEmpty();
  }

  @Test
  void unknownTokenTakesTheClaimedUnit() {
    Review review =
        check(
            List.of(output("alice", 5, TOKEN, Output.Role.RECIPIENT)),
            output("alice", 5, Asset.unknownToken("contract"), Output.Role.RECIPIENT));
    assertThat(review.outputs()).extracting(Output::asset).containsExactly(TOKEN);
  }

  @ParameterizedTest
  @CsvSource({"10, 7, '', true", "11, 7, '', false", "10, 8, '', false", "10, 7, hello, false"})
  void feeAndDetailsAreHeld(BigInteger fee, String nonce, String memo, boolean passes) {
    Review.Builder bytes =
        Review.builder("chain").fee(new Fee(fee, COIN, false)).detail("nonce", nonce);
    Review review = (memo.isEmpty() ? bytes : bytes.detail("memo", memo)).build();
    Claims claims =
        new Claims(
            List.of(), BigInteger.TEN, Map.of("nonce", "7", "memo", ""), List.of(), List.of());
    assertThat(claims.checkAgainst(review).refusal().isEmpty()).isEqualTo(passes);
  }

  @Test
  void builderCannotProveItsOwnClaim() {
    assertThatThrownBy(
            () ->
                new Claims(
                    List.of(),
                    BigInteger.ONE,
                    Map.of(),
                    List.of(Check.proven("amount", "")),
                    List.of()))
        .isInstanceOf(IllegalArgumentException.class);
  }

  private static Review check(List<Output> claimed, Output... actual) {
    Review.Builder review = Review.builder("chain");
    List.of(actual).forEach(review::add);
    return new Claims(claimed, BigInteger.ZERO, Map.of(), List.of(), List.of())
        .checkAgainst(review.build());
  }

  private static List<String> failed(Review review) {
    return review.checks().stream()
        .filter(check -> check.result() == Check.Result.FAILED)
        .map(Check::claim)
        .toList();
  }

  private static Output output(String address, long amount, Asset asset, Output.Role role) {
    return new Output(address, BigInteger.valueOf(amount), asset, role);
  }
}
