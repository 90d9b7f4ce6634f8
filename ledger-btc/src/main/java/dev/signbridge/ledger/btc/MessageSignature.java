package dev.signbridge.ledger.btc;

import dev.signbridge.base.Bytes;
import dev.signbridge.base.internal.RecoverableSignature;
import java.util.Base64;
import java.util.Optional;

/**
 * The 65 bytes of BIP 137: a header, r and s. The header says how to recover the key, and which
 * type of address is meant.
 */
public record MessageSignature(Bytes bytes) {
  private static final int SIZE = 65;
  private static final int UNCOMPRESSED = 27;
  private static final int LEGACY = 31;
  private static final int NESTED_SEGWIT = 35;
  private static final int SEGWIT = 39;
  private static final int RECOVERY_IDS = 4;

  public MessageSignature {
    if (!fits(bytes)) {
      throw new IllegalArgumentException("Not a BIP 137 signature: " + bytes);
    }
  }

  /** Returns whether the length and the header are those of BIP 137. */
  public static boolean fits(Bytes bytes) {
    return bytes.size() == SIZE
        && bytes.at(0) >= UNCOMPRESSED
        && bytes.at(0) < SEGWIT + RECOVERY_IDS;
  }

  /** Returns the same signature under the header of an address type, which is not taproot. */
  public MessageSignature as(AddressType type) {
    int base =
        switch (type) {
          case LEGACY -> LEGACY;
          case NESTED_SEGWIT -> NESTED_SEGWIT;
          case SEGWIT -> SEGWIT;
          case TAPROOT -> throw new IllegalArgumentException("BIP 137 has no header for taproot");
        };
    return new MessageSignature(Bytes.concat(Bytes.of(base + recoveryId()), bytes.slice(1)));
  }

  /** Returns the type that the header names. Core and Electrum write legacy for every type. */
  public AddressType type() {
    if (bytes.at(0) >= SEGWIT) {
      return AddressType.SEGWIT;
    }
    return bytes.at(0) >= NESTED_SEGWIT ? AddressType.NESTED_SEGWIT : AddressType.LEGACY;
  }

  /** Returns the key that signed the message, if any did. Like Core, it takes a high s too. */
  public Optional<Bytes> publicKey(BitcoinMessage message) {
    return RecoverableSignature.of(bytes.slice(1), recoveryId())
        .publicKey(message.signingHash(), bytes.at(0) >= LEGACY);
  }

  public String toBase64() {
    return Base64.getEncoder().encodeToString(bytes.toArray());
  }

  private int recoveryId() {
    return (bytes.at(0) - UNCOMPRESSED) % RECOVERY_IDS;
  }
}
