package dev.signbridge.base.internal;

import static dev.signbridge.testsupport.Failures.assertFails;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.signbridge.base.ErrorCode;
import java.math.BigInteger;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class JsonTest {
  @Test
  void keepsEveryDigit() {
    BigInteger maxUint256 = BigInteger.TWO.pow(256).subtract(BigInteger.ONE);
    JsonNode numbers = Json.parse("[" + maxUint256 + ", 20999999.999999991]");

    assertThat(numbers.get(0).bigIntegerValue()).isEqualTo(maxUint256);
    assertThat(numbers.get(1).decimalValue()).isEqualByComparingTo("20999999.999999991");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "",
        "{\"to\": 1, \"to\": 2}",
        "{} {}",
        "{\"to\": 1,}",
        "{'to': 1}",
        "{\"to\": ",
        "[NaN]",
        "[01]",
        "[1e99999999999]",
        "[1]]",
        "// note"
      })
  void refusesWithTheLine(String secondLine) {
    assertFails(ErrorCode.UNREADABLE_INPUT, () -> Json.parse("\n" + secondLine))
        .hasMessageContaining("at line 2, column ")
        .hasMessageNotContainingAny("jackson", "Feature", "`");
  }

  @Test
  void refusesWhatWouldExhaustTheStackOrTheMemory() {
    for (String text :
        List.of("[".repeat(100_000), "[" + "0,".repeat(2_000_000) + "0]", "9".repeat(100_000))) {
      assertFails(ErrorCode.UNREADABLE_INPUT, () -> Json.parse(text))
          .hasMessageContainingAll("line 1", "too deep or too long");
    }
  }
}
