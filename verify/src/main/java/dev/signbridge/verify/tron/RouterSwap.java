package dev.signbridge.verify.tron;

import dev.signbridge.base.Bytes;
import dev.signbridge.ledger.tron.TronAddress;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;

/**
 * The arguments of a V2 router's swap.
 *
 * @param amountIn the most that is paid if the function is exact-out, and otherwise all of it
 * @param amountOut all that is bought if the function is exact-out, and otherwise the least
 * @param deadline in seconds since 1970
 */
record RouterSwap(
    RouterFunction function,
    BigInteger amountIn,
    BigInteger amountOut,
    List<TronAddress> path,
    TronAddress receiver,
    BigInteger deadline) {
  private static final int SELECTOR_SIZE = 4;
  private static final int WORD = 32;
  private static final int ADDRESS_BITS = 160;
  private static final BigInteger ADDRESS_PREFIX = BigInteger.valueOf(0x41);

  /** Call data that is not the one plain encoding of its function. */
  static final class Malformed extends Exception {
    private static final long serialVersionUID = 1;

    Malformed(int position, String problem) {
      super("At byte %d of the call data, %s.".formatted(position, problem));
    }
  }

  /** Reads every byte of the data, in order. {@code sun} is what the call pays. */
  static RouterSwap read(RouterFunction function, long sun, Bytes data) throws Malformed {
    Words words = new Words(data);
    BigInteger first = words.number();
    BigInteger amountIn = BigInteger.valueOf(sun);
    BigInteger amountOut = first;
    if (!function.sellsTrx()) {
      BigInteger second = words.number();
      amountIn = function.isExactOut() ? second : first;
      amountOut = function.isExactOut() ? first : second;
    }
    // The path follows its offset, the receiver and the deadline.
    words.offset(3);
    TronAddress receiver = words.address();
    BigInteger deadline = words.number();
    return new RouterSwap(function, amountIn, amountOut, words.path(), receiver, deadline);
  }

  TronAddress first() {
    return path.get(0);
  }

  TronAddress last() {
    return path.get(path.size() - 1);
  }

  private static final class Words {
    private final Bytes data;
    private int position = SELECTOR_SIZE;

    Words(Bytes data) {
      this.data = data;
    }

    BigInteger number() throws Malformed {
      if (data.size() - position < WORD) {
        throw new Malformed(position, "a word is cut short or missing");
      }
      position += WORD;
      return new BigInteger(1, data.slice(position - WORD, position).toArray());
    }

    void offset(int wordsAhead) throws Malformed {
      long expected = position - SELECTOR_SIZE + (long) wordsAhead * WORD;
      if (!number().equals(BigInteger.valueOf(expected))) {
        throw inLastWord("the path's offset is not " + expected);
      }
    }

    /** Contracts see the last 20 bytes, and some wallets leave the 41 before them. */
    TronAddress address() throws Malformed {
      BigInteger padding = number().shiftRight(ADDRESS_BITS);
      if (padding.signum() != 0 && !padding.equals(ADDRESS_PREFIX)) {
        throw inLastWord("an address has stray bytes before it");
      }
      return TronAddress.ofAccountId(data.slice(position - ADDRESS_BITS / Byte.SIZE, position));
    }

    /** Reads the list that ends the data. */
    List<TronAddress> path() throws Malformed {
      BigInteger length = number();
      int left = data.size() - position;
      if (!length.multiply(BigInteger.valueOf(WORD)).equals(BigInteger.valueOf(left))) {
        throw inLastWord("the path claims %s tokens, and %d bytes follow".formatted(length, left));
      }
      if (left < 2 * WORD) {
        throw inLastWord("the path has fewer than two tokens");
      }
      List<TronAddress> path = new ArrayList<>();
      while (position < data.size()) {
        path.add(address());
      }
      return List.copyOf(path);
    }

    private Malformed inLastWord(String problem) {
      return new Malformed(position - WORD, problem);
    }
  }
}
