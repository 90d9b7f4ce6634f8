package dev.signbridge.ledger.tron;

import dev.signbridge.base.Bytes;
import dev.signbridge.base.ErrorCode;
import dev.signbridge.base.SignBridgeException;
import dev.signbridge.base.internal.RecoverableSignature;
import dev.signbridge.base.internal.SafeText;
import java.util.regex.Pattern;
import org.bitcoinj.base.Base58;
import org.bitcoinj.base.exceptions.AddressFormatException;

/** A TRON account or contract: the byte 41 and then 20 bytes, written in Base58Check. */
public record TronAddress(Bytes bytes) {
  private static final Bytes PREFIX = Bytes.of(0x41);
  private static final int SIZE = 21;
  private static final int TEXT_LENGTH = 34;
  private static final Pattern HEX = Pattern.compile("41\\p{XDigit}{40}");

  public TronAddress {
    if (!isValid(bytes)) {
      throw invalid(bytes.toHex(), "it is not 21 bytes that start with 41");
    }
  }

  /** Reads the usual form that starts with T, or the hex that starts with 41. */
  public static TronAddress parse(String text) {
    String address = text.strip();
    if (HEX.matcher(address).matches()) {
      return new TronAddress(Bytes.parseHex(address));
    }
    if (address.length() != TEXT_LENGTH || !address.startsWith("T")) {
      throw invalid(address, "it is not 34 characters that start with T");
    }
    try {
      return new TronAddress(Bytes.copyOf(Base58.decodeChecked(address)));
    } catch (AddressFormatException.InvalidCharacter e) {
      throw invalid(address, "character %d is not Base58".formatted(e.position + 1));
    } catch (AddressFormatException e) {
      throw invalid(address, "its checksum is wrong");
    }
  }

  /** Returns the address whose last 20 bytes these are, as contracts see it. */
  public static TronAddress ofAccountId(Bytes accountId) {
    return new TronAddress(Bytes.concat(PREFIX, accountId));
  }

  public static TronAddress ofPublicKey(Bytes uncompressedKey) {
    return ofAccountId(RecoverableSignature.accountId(uncompressedKey));
  }

  static boolean isValid(Bytes bytes) {
    return bytes.size() == SIZE && bytes.startsWith(PREFIX);
  }

  /** Returns the 20 bytes that contracts see. */
  public Bytes accountId() {
    return bytes.slice(1);
  }

  @Override
  public String toString() {
    return Base58.encodeChecked(bytes.at(0), accountId().toArray());
  }

  private static SignBridgeException invalid(String text, String reason) {
    return new SignBridgeException(
        ErrorCode.INVALID_ADDRESS,
        "%s is not a TRON address: %s.".formatted(SafeText.quote(text, 64), reason),
        "Copy the address again from its source.");
  }
}
