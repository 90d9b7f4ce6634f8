package dev.signbridge.services;

import dev.signbridge.base.Bytes;
import java.math.BigInteger;
import java.nio.charset.StandardCharsets;
import java.util.Optional;

/** Reads text that a contract returned. */
public final class AbiText {
  private static final int WORD = 32;

  private AbiText() {}

  /** Reads one ABI {@code string}, or the {@code bytes32} of early tokens. It is not escaped. */
  public static Optional<String> read(Bytes data) {
    if (data.size() == WORD) {
      return Optional.of(utf8(data).replaceFirst("\\x00+$", ""));
    }
    if (data.size() < 2 * WORD || !word(data, 0).equals(BigInteger.valueOf(WORD))) {
      return Optional.empty();
    }
    Bytes rest = data.slice(2 * WORD);
    return Optional.of(word(data, WORD))
        .filter(length -> length.compareTo(BigInteger.valueOf(rest.size())) <= 0)
        .map(length -> utf8(rest.slice(0, length.intValue())));
  }

  private static BigInteger word(Bytes data, int start) {
    return new BigInteger(1, data.slice(start, start + WORD).toArray());
  }

  private static String utf8(Bytes bytes) {
    return new String(bytes.toArray(), StandardCharsets.UTF_8);
  }
}
