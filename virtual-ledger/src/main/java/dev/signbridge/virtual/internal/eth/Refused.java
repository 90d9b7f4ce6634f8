package dev.signbridge.virtual.internal.eth;

import dev.signbridge.apdu.StatusWord;

/** Ends a command with a status word. */
final class Refused extends Exception {
  private static final long serialVersionUID = 1L;

  private final int status;

  Refused(int status) {
    super(StatusWord.format(status));
    this.status = status;
  }

  static void unless(boolean condition) throws Refused {
    if (!condition) {
      throw new Refused(StatusWord.INVALID_DATA);
    }
  }

  int status() {
    return status;
  }
}
