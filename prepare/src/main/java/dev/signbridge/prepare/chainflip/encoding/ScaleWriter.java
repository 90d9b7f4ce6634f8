package dev.signbridge.prepare.chainflip.encoding;

import dev.signbridge.base.Bytes;
import dev.signbridge.base.ErrorCode;
import dev.signbridge.base.SignBridgeException;
import dev.signbridge.verify.chainflip.Affiliate;
import java.io.ByteArrayOutputStream;
import java.math.BigInteger;
import java.util.List;
import java.util.Optional;
import java.util.function.BiConsumer;

/** Writes SCALE, Substrate's encoding. A value that does not fit is refused, never cut. */
final class ScaleWriter {
  private final ByteArrayOutputStream out = new ByteArrayOutputStream();

  /** Writes a version, an enum's index or an id, which comes from a table. */
  ScaleWriter tag(int value) {
    out.write(value);
    return this;
  }

  /**
   * @param name what the number is, as the start of a sentence
   */
  ScaleWriter unsigned(String name, int bits, long value) {
    return unsigned(name, bits, BigInteger.valueOf(value));
  }

  ScaleWriter unsigned(String name, int bits, BigInteger value) {
    requireWithin(name, value, BigInteger.ONE.shiftLeft(bits).subtract(BigInteger.ONE));
    for (int shift = 0; shift < bits; shift += Byte.SIZE) {
      out.write(value.shiftRight(shift).intValue());
    }
    return this;
  }

  ScaleWriter raw(Bytes value) {
    out.writeBytes(value.toArray());
    return this;
  }

  ScaleWriter byteString(Bytes value) {
    return count(value.size()).raw(value);
  }

  <T> ScaleWriter option(Optional<T> value, BiConsumer<ScaleWriter, T> writer) {
    tag(value.isPresent() ? 1 : 0);
    value.ifPresent(present -> writer.accept(this, present));
    return this;
  }

  ScaleWriter affiliates(List<Affiliate> affiliates, int most) {
    requireWithin("The number of affiliates", affiliates.size(), most);
    count(affiliates.size());
    for (Affiliate affiliate : affiliates) {
      unsigned("An affiliate's short id", 8, affiliate.shortId());
      unsigned("An affiliate's fee in bps", 8, affiliate.feeBps());
    }
    return this;
  }

  Bytes toBytes() {
    return Bytes.copyOf(out.toByteArray());
  }

  static void requireWithin(String name, long value, long most) {
    requireWithin(name, BigInteger.valueOf(value), BigInteger.valueOf(most));
  }

  static void requireWithin(String name, BigInteger value, BigInteger most) {
    if (value.signum() < 0 || value.compareTo(most) > 0) {
      throw new SignBridgeException(
          ErrorCode.INVALID_ARGUMENT,
          "%s is %s, which this kind of Chainflip swap cannot carry.".formatted(name, value),
          "Keep it between 0 and %s.".formatted(most));
    }
  }

  private ScaleWriter count(long count) {
    if (count < 64) {
      return unsigned("A length", 8, 4 * count);
    }
    return count < 16_384
        ? unsigned("A length", 16, 4 * count + 1)
        : unsigned("A length", 32, 4 * count + 2);
  }
}
