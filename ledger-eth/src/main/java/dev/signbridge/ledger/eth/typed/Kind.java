package dev.signbridge.ledger.eth.typed;

/** What a type is made of, array levels aside. */
public enum Kind {
  STRUCT(0),
  INT(1),
  UINT(2),
  ADDRESS(3),
  BOOL(4),
  STRING(5),
  FIXED_BYTES(6),
  BYTES(7);

  private final int code;

  Kind(int code) {
    this.code = code;
  }

  /** Returns its number in the app's protocol. */
  int code() {
    return code;
  }
}
