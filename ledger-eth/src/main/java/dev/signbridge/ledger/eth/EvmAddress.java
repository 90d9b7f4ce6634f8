package dev.signbridge.ledger.eth;

import dev.signbridge.base.Bytes;
import dev.signbridge.base.ErrorCode;
import dev.signbridge.base.SignBridgeException;
import dev.signbridge.base.internal.Hashes;
import dev.signbridge.base.internal.SafeText;
import java.nio.charset.StandardCharsets;
import java.util.Locale;
import java.util.regex.Pattern;

/** The 20 bytes of an account or contract. Its text has the EIP-55 checksum. */
public record EvmAddress(Bytes bytes) {
  static final int SIZE = 20;

  public static final EvmAddress ZERO = new EvmAddress(Bytes.copyOf(new byte[SIZE]));

  private static final Pattern TEXT = Pattern.compile("0[xX][0-9a-fA-F]{40}");

  public EvmAddress {
    if (bytes.size() != SIZE) {
      throw invalid("An EVM address has 20 bytes, not %d.".formatted(bytes.size()));
    }
  }

  /** Reads an address. Mixed case must be the EIP-55 checksum; a single case carries none. */
  public static EvmAddress parse(String text) {
    if (!TEXT.matcher(text).matches()) {
      throw invalid("%s is not 0x and 40 hex digits.".formatted(SafeText.quote(text, 60)));
    }
    EvmAddress address = new EvmAddress(Bytes.parseHex(text));
    String digits = text.substring(2);
    boolean singleCase =
        digits.equals(digits.toLowerCase(Locale.ROOT))
            || digits.equals(digits.toUpperCase(Locale.ROOT));
    if (!singleCase && !address.toString().endsWith(digits)) {
      throw invalid(
          "The address %s fails its EIP-55 checksum, so a character is wrong.".formatted(text));
    }
    return address;
  }

  @Override
  public String toString() {
    return withChecksum("");
  }

  /** On Rootstock and its test network the app mixes the chain id into the checksum (EIP-1191). */
  String spellingOn(long chainId) {
    return withChecksum(chainId == 30 || chainId == 31 ? chainId + "0x" : "");
  }

  private String withChecksum(String salt) {
    String digits = bytes.toHex();
    String hash =
        Hashes.keccak256(Bytes.copyOf((salt + digits).getBytes(StandardCharsets.US_ASCII))).toHex();
    StringBuilder text = new StringBuilder("0x");
    for (int i = 0; i < digits.length(); i++) {
      char digit = digits.charAt(i);
      text.append(hash.charAt(i) >= '8' ? Character.toUpperCase(digit) : digit);
    }
    return text.toString();
  }

  private static SignBridgeException invalid(String message) {
    return new SignBridgeException(
        ErrorCode.INVALID_ADDRESS, message, "Copy the address again from its source.");
  }
}
