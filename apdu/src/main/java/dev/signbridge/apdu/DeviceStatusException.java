package dev.signbridge.apdu;

import dev.signbridge.base.ErrorCode;
import dev.signbridge.base.SignBridgeException;

/** A device answered with a status word other than success. Keeps the whole reply. */
public final class DeviceStatusException extends SignBridgeException {
  private static final long serialVersionUID = 1L;

  private final transient Reply reply;

  public DeviceStatusException(ErrorCode code, String message, String fix, Reply reply) {
    super(code, message, fix);
    this.reply = reply;
  }

  public Reply reply() {
    return reply;
  }
}
