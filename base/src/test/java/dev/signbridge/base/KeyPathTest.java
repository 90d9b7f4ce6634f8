package dev.signbridge.base;

import static dev.signbridge.testsupport.Failures.assertFails;
import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class KeyPathTest {
  /** The Bitcoin app takes only the apostrophe, so every spelling must end up as that. */
  @ParameterizedTest
  @ValueSource(strings = {"m/84'/0'/1", "84h/0h/1", "M/84H/0H/1", " m/84’/0’/1\n"})
  void readsEverySpellingAndWritesOne(String text) {
    assertThat(KeyPath.parse(text))
        .isEqualTo(KeyPath.of(0x80000054, 0x80000000, 1))
        .hasToString("m/84'/0'/1");
  }

  @Test
  void readsTheRootAndTheLargestSteps() {
    assertThat(KeyPath.parse("m").steps()).isEmpty();
    assertThat(KeyPath.parse("m/2147483647/2147483647'").steps())
        .containsExactly(0x7fffffff, 0xffffffff);
  }

  @ParameterizedTest
  @CsvSource(
      quoteCharacter = '"',
      value = {
        "\"\", 1",
        "m/, 1",
        "m/44//0, 2",
        "m/44/, 2",
        "m/-1, 1",
        "m/1/2147483648, 2",
        "m/99999999999999999999, 1",
        "m/0'', 1",
        "m/0/*, 2",
        "m/٤٤, 1"
      })
  void namesTheStepThatIsWrong(String text, int step) {
    assertFails(ErrorCode.INVALID_PATH, () -> KeyPath.parse(text))
        .hasMessageStartingWith("Step " + step + " ");
  }

  @Test
  void quotesOnlyTheStartOfALongPath() {
    assertFails(ErrorCode.INVALID_PATH, () -> KeyPath.parse("x".repeat(10_000)))
        .message()
        .hasSizeLessThan(200);
  }

  @Test
  void relatesAnAccountToItsAddresses() {
    KeyPath account = KeyPath.parse("m/84'/0'/7'");
    KeyPath address = account.append(1, 5);

    assertThat(address).hasToString("m/84'/0'/7'/1/5");
    assertThat(address.index(2)).isEqualTo(7);
    assertThat(address.startsWith(account)).isTrue();
    assertThat(account.startsWith(address)).isFalse();
    assertThat(address.startsWith(KeyPath.parse("m/84'/0'/7"))).isFalse();
  }
}
