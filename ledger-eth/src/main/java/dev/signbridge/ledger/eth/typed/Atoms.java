package dev.signbridge.ledger.eth.typed;

import com.fasterxml.jackson.databind.JsonNode;
import dev.signbridge.base.Bytes;
import dev.signbridge.base.SignBridgeException;
import dev.signbridge.base.internal.SafeText;
import dev.signbridge.ledger.eth.EvmAddress;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.nio.charset.StandardCharsets;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.bouncycastle.util.BigIntegers;

/** Reads single values. Where wallets would read one differently, it refuses. */
final class Atoms {
  private static final Pattern HEX_NUMBER = Pattern.compile("(-?)0[xX](\\p{XDigit}{1,128})");
  private static final Pattern DECIMAL =
      Pattern.compile("[+-]?[0-9]{1,100}(\\.[0-9]{1,100})?([eE][+-]?[0-9]{1,3})?");
  private static final Pattern HEX_BYTES = Pattern.compile("0[xX]\\p{XDigit}*");

  private Atoms() {}

  static Value.Atom read(Member type, JsonNode json, String path) {
    Bytes bytes =
        switch (type.kind()) {
          case INT, UINT -> number(type, json, path);
          case ADDRESS -> address(json, path);
          case BOOL -> bool(json, path);
          case STRING -> string(json, path);
          default -> bytes(type, json, path);
        };
    return new Value.Atom(type.kind(), type.size(), bytes);
  }

  private static Bytes number(Member type, JsonNode json, String path) {
    BigInteger number =
        wholeNumber(json.asText())
            .orElseThrow(
                () -> Faults.at(path, "is not a whole number, in decimal or as 0x and hex"));
    int bits = Byte.SIZE * type.size();
    boolean fits =
        type.kind() == Kind.INT
            ? number.bitLength() < bits
            : number.signum() >= 0 && number.bitLength() <= bits;
    if (!fits) {
      throw Faults.at(path, "is outside the range of " + type.base());
    }
    return number.signum() < 0
        ? Value.Atom.twosComplement(number, type.size())
        : Bytes.copyOf(BigIntegers.asUnsignedByteArray(number));
  }

  private static Optional<BigInteger> wholeNumber(String text) {
    Matcher hex = HEX_NUMBER.matcher(text);
    if (hex.matches()) {
      return Optional.of(new BigInteger(hex.group(1) + hex.group(2), 16));
    }
    return Optional.of(text)
        .filter(DECIMAL.asMatchPredicate())
        .map(decimal -> new BigDecimal(decimal).stripTrailingZeros())
        .filter(number -> number.scale() <= 0)
        .map(BigDecimal::toBigIntegerExact);
  }

  private static Bytes address(JsonNode json, String path) {
    try {
      return EvmAddress.parse(json.asText()).bytes();
    } catch (SignBridgeException e) {
      throw new SignBridgeException(
          e.code(),
          "In the typed data's %s: %s".formatted(SafeText.quote(path, 120), e.getMessage()),
          e.fix(),
          e);
    }
  }

  /** To a wallet in JavaScript, the string "false" is true. */
  private static Bytes bool(JsonNode json, String path) {
    if (!json.isBoolean()) {
      throw Faults.at(path, "is not true or false, without quotes");
    }
    return Bytes.of(json.booleanValue() ? 1 : 0);
  }

  private static Bytes string(JsonNode json, String path) {
    if (!json.isTextual()) {
      throw Faults.at(path, "is not a string in quotes");
    }
    if (!StandardCharsets.UTF_8.newEncoder().canEncode(json.textValue())) {
      throw Faults.at(path, "has half of a surrogate pair, which UTF-8 cannot hold");
    }
    return Bytes.copyOf(json.textValue().getBytes(StandardCharsets.UTF_8));
  }

  private static Bytes bytes(Member type, JsonNode json, String path) {
    String text = json.asText();
    if (!HEX_BYTES.matcher(text).matches() || text.length() % 2 != 0) {
      throw Faults.at(path, "is not 0x and whole bytes of hex");
    }
    Bytes bytes = Bytes.parseHex(text);
    if (type.kind() == Kind.FIXED_BYTES && bytes.size() != type.size()) {
      throw Faults.at(
          path, "has %d bytes, which is not the size of %s".formatted(bytes.size(), type.base()));
    }
    return bytes;
  }
}
