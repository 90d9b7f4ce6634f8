package dev.signbridge.verify;

import dev.signbridge.base.Bytes;
import dev.signbridge.base.ErrorCode;
import dev.signbridge.base.SignBridgeException;
import dev.signbridge.base.internal.SafeText;
import java.util.Optional;
import java.util.regex.Pattern;
import org.bitcoinj.base.Base58;

/** A Solana wallet or mint: 32 bytes, written in base58 with no checksum. */
public record SolanaAddress(Bytes bytes) {
  private static final int SIZE = 32;
  private static final Pattern FORM = Pattern.compile("[1-9A-HJ-NP-Za-km-z]{32,44}");

  public SolanaAddress {
    if (bytes.size() != SIZE) {
      throw new IllegalArgumentException("A Solana address has 32 bytes");
    }
  }

  /**
   * Reads the base58 form.
   *
   * @throws SignBridgeException {@code invalid_address}
   */
  public static SolanaAddress parse(String text) {
    return read(text)
        .orElseThrow(
            () ->
                new SignBridgeException(
                    ErrorCode.INVALID_ADDRESS,
                    SafeText.quote(text, 80) + " is not a Solana address.",
                    "Copy it again: it is 32 bytes in base58, usually 43 or 44 characters."));
  }

  public static Optional<SolanaAddress> read(String text) {
    return Optional.of(text)
        .filter(FORM.asMatchPredicate())
        .map(Base58::decode)
        .filter(decoded -> decoded.length == SIZE)
        .map(decoded -> new SolanaAddress(Bytes.copyOf(decoded)));
  }

  @Override
  public String toString() {
    return Base58.encode(bytes.toArray());
  }
}
