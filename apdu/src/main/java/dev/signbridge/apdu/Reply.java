package dev.signbridge.apdu;

import dev.signbridge.base.Bytes;
import dev.signbridge.base.ErrorCode;
import dev.signbridge.base.SignBridgeException;

/** A device's answer: data, and a status word from 0 to 0xFFFF. */
public record Reply(Bytes data, int status) {
  public static Reply ok(Bytes data) {
    return new Reply(data, StatusWord.OK);
  }

  public static Reply of(int status) {
    return new Reply(Bytes.EMPTY, status);
  }

  /** Splits the status word from the end of what a {@link Transport} returned. */
  public static Reply read(Bytes raw) {
    int end = raw.size() - 2;
    if (end < 0) {
      throw malformed("a reply with no status word");
    }
    return new Reply(raw.slice(0, end), (raw.at(end) << 8) | raw.at(end + 1));
  }

  /** Reports a reply that breaks the protocol. {@code what} completes "The device sent …". */
  public static SignBridgeException malformed(String what) {
    return new SignBridgeException(
        ErrorCode.DEVICE_BAD_REPLY,
        "The device sent " + what + ".",
        "Close other wallet programs, unplug the Ledger, plug it in again and retry.");
  }

  public boolean isOk() {
    return status == StatusWord.OK;
  }

  /**
   * Returns the data of a successful reply.
   *
   * @param action what was asked, completing "The device refused to …"
   * @throws DeviceStatusException for any other status word
   */
  public Bytes orThrow(String action) {
    if (!isOk()) {
      throw StatusWord.explain(this, action);
    }
    return data;
  }

  public Bytes toBytes() {
    return Bytes.concat(data, Bytes.of(status >> 8, status & 0xff));
  }
}
