package dev.signbridge.ledger.btc.internal.descriptor;

import dev.signbridge.base.ErrorCode;
import dev.signbridge.base.SignBridgeException;

/** The checksum of BIP 380. */
public final class Checksum {
  private static final String INPUT_CHARSET =
      "0123456789()[],'/*abcdefgh@:$%{}IJKLMNOPQRSTUVWXYZ&+-.;<=>?!^_|~ijklmnopqrstuvwxyzABCDEFGH`#\"\\ ";
  private static final String CHECKSUM_CHARSET = "qpzry9x8gf2tvdw0s3jn54khce6mua7l";
  private static final long[] GENERATOR = {
    0xf5dee51989L, 0xa9fdca3312L, 0x1bab10e32dL, 0x3706b1677aL, 0x644d626ffdL
  };
  private static final int LENGTH = 8;

  private Checksum() {}

  /** Returns the descriptor followed by {@code #} and its checksum. */
  public static String add(String descriptor) {
    long state = 1;
    int groups = 0;
    for (int i = 0; i < descriptor.length(); i++) {
      int position = INPUT_CHARSET.indexOf(descriptor.charAt(i));
      if (position < 0) {
        throw Faults.invalid("character %d is not one that descriptors use".formatted(i + 1));
      }
      state = feed(state, position & 31);
      groups = 3 * groups + (position >> 5);
      if (i % 3 == 2 || i == descriptor.length() - 1) {
        state = feed(state, groups);
        groups = 0;
      }
    }
    for (int i = 0; i < LENGTH; i++) {
      state = feed(state, 0);
    }
    StringBuilder text = new StringBuilder(descriptor).append('#');
    for (int i = LENGTH - 1; i >= 0; i--) {
      text.append(CHECKSUM_CHARSET.charAt((int) (((state ^ 1) >> (5 * i)) & 31)));
    }
    return text.toString();
  }

  /** Returns the descriptor without its checksum, which has to be right if it is there. */
  public static String strip(String text) {
    int mark = text.indexOf('#');
    String descriptor = mark < 0 ? text : text.substring(0, mark);
    if (!add(descriptor).equals(text) && mark >= 0) {
      throw new SignBridgeException(
          ErrorCode.INVALID_POLICY,
          "The descriptor does not match its checksum, so it was changed or cut short.",
          "Export it from the wallet again.");
    }
    return descriptor;
  }

  private static long feed(long state, int symbol) {
    long next = ((state & 0x7ffffffffL) << 5) ^ symbol;
    for (int i = 0; i < GENERATOR.length; i++) {
      next ^= ((state >> (35 + i)) & 1) * GENERATOR[i];
    }
    return next;
  }
}
