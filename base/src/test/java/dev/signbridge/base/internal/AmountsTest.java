package dev.signbridge.base.internal;

import static org.assertj.core.api.Assertions.assertThat;

import dev.signbridge.base.ErrorCode;
import dev.signbridge.testsupport.Failures;
import java.math.BigInteger;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class AmountsTest {
  @ParameterizedTest
  @CsvSource({
    "1.5, 6, 1500000",
    ".5, 1, 5",
    "7., 0, 7",
    "' 0.00000001 ', 8, 1",
    "1.2300000000, 2, 123",
    "0, 18, 0",
    "007, 1, 70",
    "100, 0, 100"
  })
  void readsBaseUnits(String text, int decimals, BigInteger expected) {
    assertThat(Decimals.parse(text, decimals)).isEqualTo(expected);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "1,5", "1,500", "1.000,5", "1 000", "1_000", "-1", "+1", "1e3", "0x10", "1 BTC", "$5", "",
        ".", "1.2.3", "NaN", "\u0661"
      })
  void guessesAtNothing(String text) {
    Failures.assertFails(ErrorCode.INVALID_AMOUNT, () -> Decimals.parse(text, 8));
  }

  @Test
  void neverRounds() {
    Failures.assertFails(ErrorCode.AMOUNT_TOO_PRECISE, () -> Decimals.parse("0.0000001", 6));
    Failures.assertFails(ErrorCode.INVALID_AMOUNT, () -> Decimals.parsePositive("0.00", 6));
  }
}
