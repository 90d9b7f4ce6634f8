package dev.signbridge.base.internal;

import static org.assertj.core.api.Assertions.assertThat;

import dev.signbridge.base.ErrorCode;
import dev.signbridge.base.SignBridgeException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SafeTextTest {
  @ParameterizedTest
  @ValueSource(
      ints = {
        0, 0xa, 0xd, 0x1b, 0x7f, 0x85, 0x9b, 0xad, 0x34f, 0x61c, 0x115f, 0x200b, 0x2028, 0x202e,
        0x2066, 0x3164, 0xd800, 0xe000, 0xfe0f, 0xfeff, 0xe0041, 0xa0, 0x2003, 0x3000, 0x1d159,
        0xe0100
      })
  void spellsOutWhatCouldMoveOrHideText(int codePoint) {
    String escaped = SafeText.escape("a" + Character.toString(codePoint) + "b");

    assertThat(escaped).isEqualTo("a\\u{%x}b".formatted(codePoint));
    assertThat(SafeText.escape(escaped)).isEqualTo(escaped);
  }

  @Test
  void countsPaddingAndCutsAPileOfAccents() {
    assertThat(SafeText.escape("a  b" + " ".repeat(70) + "c")).isEqualTo("a  b\\u{20*70}c");
    assertThat(SafeText.escape("a" + "\u0301".repeat(5)))
        .isEqualTo("a" + "\u0301".repeat(4) + "\\u{301}");
  }

  @Test
  void leavesOrdinaryWritingAlone() {
    assertThat(SafeText.escape("USD₮ café 支付 🙂")).isEqualTo("USD₮ café 支付 🙂");
  }

  @Test
  void quotesSoThatTheTextCannotCloseTheQuote() {
    assertThat(SafeText.quote("a\"\\\n", 4)).isEqualTo("\"a\\\"\\\\\\u{a}\"");
  }

  @Test
  void shortensBetweenWholeCharacters() {
    assertThat(SafeText.quote("a🙂🙂", 2)).isEqualTo("\"a🙂...\"");
  }

  @Test
  void guardsEveryErrorsMessageAndFix() {
    SignBridgeException error = new SignBridgeException(ErrorCode.USAGE, "a\nb", "c\rd");

    assertThat(error).hasMessage("a\\u{a}b");
    assertThat(error.fix()).isEqualTo("c\\u{d}d");
  }
}
