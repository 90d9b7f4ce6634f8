package dev.signbridge.testsupport;

import java.math.BigInteger;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;

/**
 * Solidity's ABI encoding by its specification, so that test calls share nothing with the decoders.
 * Numbers, booleans and hex strings are words, a {@code byte[]} is dynamic, and a list is an array.
 */
final class AbiWords {
  private static final int WORD_DIGITS = 64;

  /** The members of a struct, in order. */
  record Tuple(List<?> members) {}

  private AbiWords() {}

  static Tuple tuple(Object... members) {
    return new Tuple(List.of(members));
  }

  static byte[] text(String text) {
    return text.getBytes(StandardCharsets.UTF_8);
  }

  static byte[] bytes(String hex) {
    return HexFormat.of().parseHex(hex.replace("0x", ""));
  }

  /** Returns hex: the selector, which may be empty, and the arguments. */
  static String call(String selector, Object... arguments) {
    return "0x" + selector + encodeAll(List.of(arguments));
  }

  private static String encodeAll(List<?> values) {
    int headDigits =
        values.stream()
            .mapToInt(value -> isDynamic(value) ? WORD_DIGITS : encode(value).length())
            .sum();
    StringBuilder head = new StringBuilder();
    StringBuilder tail = new StringBuilder();
    for (Object value : values) {
      if (isDynamic(value)) {
        head.append(encode((headDigits + tail.length()) / 2));
        tail.append(encode(value));
      } else {
        head.append(encode(value));
      }
    }
    return head.append(tail).toString();
  }

  private static String encode(Object value) {
    if (value instanceof Tuple tuple) {
      return encodeAll(tuple.members());
    }
    if (value instanceof List<?> items) {
      return encode(items.size()) + encodeAll(items);
    }
    if (value instanceof byte[] bytes) {
      return encode(bytes.length)
          + HexFormat.of().formatHex(Arrays.copyOf(bytes, (bytes.length + 31) / 32 * 32));
    }
    if (value instanceof Boolean flag) {
      return encode(flag ? 1 : 0);
    }
    String digits =
        value instanceof String hex
            ? hex.substring(2)
            : new BigInteger(value.toString()).toString(16);
    return "0".repeat(WORD_DIGITS - digits.length()) + digits;
  }

  private static boolean isDynamic(Object value) {
    return value instanceof Tuple tuple
        ? tuple.members().stream().anyMatch(AbiWords::isDynamic)
        : value instanceof List || value instanceof byte[];
  }
}
