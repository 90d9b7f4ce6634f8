package dev.signbridge.psbt;

import dev.signbridge.base.Bytes;

/** The sighash types, which say what a signature covers. */
public final class Sighash {
  /** Taproot only: the same as {@link #ALL}, with no byte after the signature. */
  public static final int DEFAULT = 0;

  public static final int ALL = 1;
  public static final int NONE = 2;
  public static final int SINGLE = 3;

  /** A flag to add to {@link #ALL}, {@link #NONE} or {@link #SINGLE}. */
  public static final int ANYONECANPAY = 0x80;

  private Sighash() {}

  /** Returns whether this is one of the six standard types, or the default on a taproot input. */
  public static boolean isDefined(int type, boolean taproot) {
    int outputs = type & ~ANYONECANPAY;
    return (outputs >= ALL && outputs <= SINGLE) || (taproot && type == DEFAULT);
  }

  static boolean anyoneCanPay(int type) {
    return (type & ANYONECANPAY) != 0;
  }

  static boolean isNone(int type) {
    return (type & 0x1f) == NONE;
  }

  static boolean isSingle(int type) {
    return (type & 0x1f) == SINGLE;
  }

  static boolean coversAllOutputs(int type) {
    return !isNone(type) && !isSingle(type);
  }

  static int ofEcdsa(Bytes signature) {
    return signature.at(signature.size() - 1);
  }

  static int ofSchnorr(Bytes signature) {
    return signature.size() == 64 ? DEFAULT : signature.at(64);
  }
}
