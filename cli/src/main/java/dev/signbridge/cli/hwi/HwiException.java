package dev.signbridge.cli.hwi;

import dev.signbridge.base.SignBridgeException;

/** A failure as HWI reports it: one text, which here says what to do as well, and a number. */
final class HwiException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  private final HwiCode code;

  HwiException(HwiCode code, String message) {
    super(message);
    this.code = code;
  }

  HwiException(SignBridgeException cause) {
    super(cause.getMessage() + " " + cause.fix(), cause);
    this.code = HwiCode.of(cause);
  }

  HwiCode code() {
    return code;
  }

  Members toJson() {
    return new Members().put("error", getMessage()).put("code", code.number());
  }
}
