package dev.signbridge.apdu;

import static dev.signbridge.testsupport.Failures.assertFails;
import static org.assertj.core.api.Assertions.assertThat;

import dev.signbridge.base.ErrorCode;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class AppInfoTest {
  @ParameterizedTest
  @CsvSource({
    "2.1.3, true",
    "2.10.0, true",
    "10.0, true",
    "2.1.3-dev, true",
    "2.1.2, false",
    "2.1, false",
    "1.99.99, false",
    "'', false",
    "99999999999.0, false"
  })
  void comparesVersionsByTheirNumbers(String version, boolean recentEnough) {
    assertThat(new AppInfo("Bitcoin", version).isAtLeast(2, 1, 3)).isEqualTo(recentEnough);
  }

  @Test
  void namesBothVersionsWhenTooOld() {
    assertFails(
            ErrorCode.APP_TOO_OLD, () -> new AppInfo("Bitcoin", "2.0.6").requireAtLeast(2, 1, 0))
        .hasMessageContainingAll("Bitcoin 2.0.6", "2.1.0");
  }
}
