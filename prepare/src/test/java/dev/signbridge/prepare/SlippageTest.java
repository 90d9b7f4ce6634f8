package dev.signbridge.prepare;

import static org.assertj.core.api.Assertions.assertThat;

import dev.signbridge.base.ErrorCode;
import dev.signbridge.testsupport.Failures;
import java.math.BigInteger;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SlippageTest {
  @ParameterizedTest
  @CsvSource({"0, 1001, 1001, 1001", "50, 1001, 995, 1007", "100, 10000, 9900, 10100"})
  void limitsRoundAwayFromTheQuote(
      int bps, BigInteger quoted, BigInteger floor, BigInteger ceiling) {
    Slippage slippage = Slippage.of(bps, false);

    assertThat(List.of(slippage.floor(quoted), slippage.ceiling(quoted)))
        .containsExactly(floor, ceiling);
  }

  @ParameterizedTest
  @CsvSource({"101, false", "501, true", "-1, true"})
  void aLooseLimitIsRefused(int bps, boolean acknowledged) {
    Failures.assertFails(ErrorCode.SLIPPAGE_TOO_HIGH, () -> Slippage.of(bps, acknowledged));
  }
}
