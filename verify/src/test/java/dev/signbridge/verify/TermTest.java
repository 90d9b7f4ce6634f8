package dev.signbridge.verify;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigInteger;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

class TermTest {
  private static final BigInteger TEN = BigInteger.TEN;

  static Stream<Arguments> claims() {
    return Stream.of(
        Arguments.of(Term.exactly("receiver", "alice"), "receiver proven"),
        Arguments.of(Term.exactly("receiver", "Alice"), "receiver failed"),
        Arguments.of(Term.exactly("protocol", "dex"), "protocol proven"),
        Arguments.of(Term.exactly("function", "burn"), "function failed"),
        Arguments.of(Term.atLeast("minimumOut", TEN), "minimum-out proven"),
        Arguments.of(Term.atLeast("minimumOut", BigInteger.valueOf(11)), "minimum-out failed"),
        Arguments.of(Term.atMost("minimumOut", TEN), "minimum-out proven"),
        Arguments.of(Term.atMost("minimumOut", BigInteger.valueOf(9)), "minimum-out failed"),
        Arguments.of(Term.atMost("receiver", TEN), "receiver failed"),
        Arguments.of(Term.atMost("serviceFee", TEN), "service-fee failed"),
        Arguments.of(Term.exactly("memo", ""), "memo proven"),
        Arguments.of(Term.exactly("receiver", ""), "receiver failed"),
        Arguments.of(Term.exactly("label", "bob"), "label trusted"),
        Arguments.of(Term.exactly("label", "eve"), "label trusted, label failed"),
        Arguments.of(Term.exactly("outputToken", "USDC"), "output-token trusted"));
  }

  @ParameterizedTest
  @MethodSource("claims")
  void aTermIsProvenOnlyWhereTheBytesBindIt(Term term, String results) {
    Review decoded =
        Review.builder("ethereum")
            .call(
                new Call(
                    "dex", "swap", Map.of("receiver", "alice", "minimumOut", "10", "label", "bob")))
            .add(Check.proven("receiver", "The contract pays alice."))
            .add(Term.trusted("label", "It is only logged."))
            .add(Term.trusted("outputToken", "The bytes lack it."))
            .build();

    Review checked =
        new Claims(List.of(), BigInteger.ZERO, Map.of(), List.of(term), List.of(), List.of())
            .checkAgainst(decoded);

    assertThat(
            checked.checks().stream()
                .filter(check -> check.claim().equals(Term.claimOf(term.name())))
                .map(check -> check.claim() + " " + check.result().id())
                .collect(joining(", ")))
        .isEqualTo(results);
  }
}
