package dev.signbridge.base;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class BytesTest {
  @Test
  void sharesNoArrayWithItsCallers() {
    byte[] source = {1, 2};
    Bytes bytes = Bytes.copyOf(source);
    source[0] = 9;
    bytes.toArray()[1] = 9;

    assertThat(bytes).isEqualTo(Bytes.of(1, 2)).hasSameHashCodeAs(Bytes.of(1, 2));
    assertThat(bytes.asBuffer().isReadOnly()).isTrue();
  }

  @ParameterizedTest
  @ValueSource(strings = {"00ff", "00FF", "0x00ff", "0X00Ff"})
  void readsHexInAnySpelling(String hex) {
    assertThat(Bytes.parseHex(hex)).isEqualTo(Bytes.of(0, 255)).hasToString("00ff");
  }

  @ParameterizedTest
  @ValueSource(strings = {"0", "0x0", "0g", " 00 ", "-1", "0x0x00", "１２"})
  void refusesWhatIsNotWholeBytesOfHex(String text) {
    assertThatThrownBy(() -> Bytes.parseHex(text)).isInstanceOf(IllegalArgumentException.class);
  }

  @Test
  void treatsBytesAsUnsigned() {
    assertThat(Bytes.of(0x80).at(0)).isEqualTo(128);
    assertThat(List.of(Bytes.EMPTY, Bytes.of(0x7f), Bytes.of(0x7f, 0), Bytes.of(0x80))).isSorted();
  }

  @Test
  void cutsJoinsAndReverses() {
    Bytes bytes = Bytes.concat(Bytes.of(1), Bytes.EMPTY, Bytes.of(2, 3));

    assertThat(bytes.slice(1)).isEqualTo(Bytes.of(2, 3));
    assertThat(bytes.reversed()).isEqualTo(Bytes.of(3, 2, 1));
    assertThat(bytes.startsWith(Bytes.of(1, 2))).isTrue();
    assertThat(bytes.startsWith(Bytes.of(1, 2, 3, 0))).isFalse();
  }

  @Test
  void neitherPadsASliceNorTruncatesAValue() {
    assertThatThrownBy(() -> Bytes.of(1).slice(0, 2)).isInstanceOf(IndexOutOfBoundsException.class);
    assertThatThrownBy(() -> Bytes.of(256)).isInstanceOf(IndexOutOfBoundsException.class);
    assertThatThrownBy(() -> Bytes.of(-1)).isInstanceOf(IndexOutOfBoundsException.class);
  }
}
