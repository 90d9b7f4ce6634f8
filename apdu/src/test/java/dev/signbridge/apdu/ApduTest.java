package dev.signbridge.apdu;

import static dev.signbridge.testsupport.Failures.assertFails;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.signbridge.base.Bytes;
import dev.signbridge.base.ErrorCode;
import dev.signbridge.base.KeyPath;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ApduTest {
  @Test
  void writesAndReadsTheShortForm() {
    Apdu command = new Apdu(0xe0, 0x04, 0x80, 0x01, Bytes.copyOf(new byte[255]));

    assertThat(command.toBytes().toHex()).isEqualTo("e0048001ff" + "00".repeat(255));
    assertThat(Apdu.read(command.toBytes())).contains(command);
    assertThatThrownBy(() -> new Apdu(0, 0, 0, 0, Bytes.copyOf(new byte[256])))
        .isInstanceOf(IllegalArgumentException.class);
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "e0040000", "e004000001", "e004000000aa"})
  void readsNoCommandWhoseLengthIsWrong(String hex) {
    assertThat(Apdu.read(Bytes.parseHex(hex))).isEmpty();
  }

  @Test
  void writesAPathAsTheAppsTakeIt() {
    KeyPath path = KeyPath.parse("m/44'/60'/0'/0/1");
    String hex = "058000002c8000003c800000000000000000000001";

    assertThat(Apdu.encodePath(path).toHex()).isEqualTo(hex);
    assertThat(Apdu.decodePath(Bytes.parseHex(hex + "ff"))).contains(path);
    assertThat(Apdu.decodePath(Bytes.parseHex(hex).slice(0, 20))).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 11})
  void refusesAPathThatNoAppTakes(int steps) {
    assertFails(ErrorCode.INVALID_PATH, () -> Apdu.encodePath(KeyPath.of(new int[steps])));
    assertThat(Apdu.decodePath(Bytes.concat(Bytes.of(steps), Bytes.copyOf(new byte[44]))))
        .isEmpty();
  }
}
