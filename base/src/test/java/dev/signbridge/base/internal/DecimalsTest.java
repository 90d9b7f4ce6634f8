package dev.signbridge.base.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigInteger;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DecimalsTest {
  @ParameterizedTest
  @CsvSource({
    "0, 8, 0",
    "1, 18, 0.000000000000000001",
    "1250000, 6, 1.25",
    "2100000000000000, 8, 21000000",
    "100, 0, 100",
    "-5, 1, -0.5",
    "340282366920938463463374607431768211455, 18, 340282366920938463463.374607431768211455"
  })
  void writesEveryDigitAndNoExponent(BigInteger baseUnits, int decimals, String expected) {
    assertThat(Decimals.format(baseUnits, decimals)).isEqualTo(expected);
  }
}
