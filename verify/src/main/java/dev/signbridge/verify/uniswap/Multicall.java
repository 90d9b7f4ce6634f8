package dev.signbridge.verify.uniswap;

import dev.signbridge.base.Bytes;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;

/**
 * Opens {@code multicall(bytes[])}. Only the usual layout is read, so no two calls can overlap and
 * no byte is left over.
 */
final class Multicall {
  static final Bytes SELECTOR = Bytes.parseHex("ac9650d8");

  private static final int WORD = 32;

  /** Offsets count from the end of the list's length. */
  private static final int TABLE = SELECTOR.size() + 2 * WORD;

  private Multicall() {}

  /** Says where the data departs from the usual layout. */
  static final class Malformed extends Exception {
    private static final long serialVersionUID = 1;

    private Malformed(String what, int position) {
      super("The multicall has %s at byte %d.".formatted(what, position));
    }
  }

  static List<Bytes> open(Bytes data) throws Malformed {
    requireOffset(data, SELECTOR.size(), WORD);
    int count = size(data, TABLE - WORD);
    if (count == 0 || count > data.size() / WORD) {
      throw new Malformed("an impossible number of calls", TABLE - WORD);
    }
    List<Bytes> calls = new ArrayList<>();
    int at = TABLE + count * WORD;
    for (int i = 0; i < count; i++) {
      requireOffset(data, TABLE + i * WORD, at - TABLE);
      int end = at + WORD + size(data, at);
      int padding = Math.floorMod(at - end, WORD);
      if (end + padding > data.size()) {
        throw new Malformed("a call that is cut short", at);
      }
      if (!data.slice(end, end + padding).equals(Bytes.copyOf(new byte[padding]))) {
        throw new Malformed("padding that is not zero", end);
      }
      calls.add(data.slice(at + WORD, end));
      at = end + padding;
    }
    if (at != data.size()) {
      throw new Malformed("data after its last call", at);
    }
    return calls;
  }

  private static void requireOffset(Bytes data, int position, int expected) throws Malformed {
    if (size(data, position) != expected) {
      throw new Malformed("an unusual offset", position);
    }
  }

  private static int size(Bytes data, int position) throws Malformed {
    if (position + WORD > data.size()) {
      throw new Malformed("a word that is cut short", position);
    }
    BigInteger size = new BigInteger(1, data.slice(position, position + WORD).toArray());
    if (size.compareTo(BigInteger.valueOf(data.size())) > 0) {
      throw new Malformed("a length or offset beyond its end", position);
    }
    return size.intValue();
  }
}
