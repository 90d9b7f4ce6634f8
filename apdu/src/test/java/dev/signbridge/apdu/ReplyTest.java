package dev.signbridge.apdu;

import static dev.signbridge.testsupport.Failures.assertFails;
import static org.assertj.core.api.Assertions.assertThat;

import dev.signbridge.base.Bytes;
import dev.signbridge.base.ErrorCode;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ReplyTest {
  @Test
  void splitsOffAnUnsignedStatusWord() {
    Reply reply = Reply.read(Bytes.parseHex("abcd9000"));

    assertThat(reply).isEqualTo(new Reply(Bytes.parseHex("abcd"), 0x9000));
    assertThat(reply.orThrow("sign").toHex()).isEqualTo("abcd");
    assertThat(reply.toBytes().toHex()).isEqualTo("abcd9000");
  }

  /** A locked device gave a vague error, with either of two status words. */
  @ParameterizedTest
  @ValueSource(ints = {0x5515, 0x6b0c})
  void asksForThePinWhateverTheCommand(int status) {
    assertFails(ErrorCode.DEVICE_LOCKED, () -> Reply.of(status).orThrow("sign"))
        .hasMessage("The Ledger is locked.")
        .hasFieldOrPropertyWithValue("fix", "Enter the PIN on the device and retry.");
  }

  @ParameterizedTest
  @CsvSource({
    "0x6985, DECLINED, 4", "0x5501, DECLINED, 4", "0x6d07, DEVICE_LOCKED, 5",
        "0x6901, DEVICE_BUSY, 5",
    "0x6511, WRONG_APP, 5", "0x6d00, WRONG_APP, 5", "0x6d02, WRONG_APP, 5", "0x6e00, WRONG_APP, 5",
    "0x6e01, WRONG_APP, 5", "0x6a80, DEVICE_REFUSED, 3"
  })
  void sortsTheSharedStatusWords(int status, ErrorCode code, int exitStatus) {
    assertFails(code, () -> Reply.of(status).orThrow("sign"));
    assertThat(code.exitStatus()).isEqualTo(exitStatus);
  }

  @Test
  void keepsAnUnknownStatusWordAndItsData() {
    Reply reply = Reply.read(Bytes.parseHex("00070b0a"));

    assertFails(ErrorCode.DEVICE_REFUSED, () -> reply.orThrow("sign"))
        .hasMessage("The device refused to sign (status 0B0A).")
        .hasFieldOrPropertyWithValue("reply", reply);
  }
}
