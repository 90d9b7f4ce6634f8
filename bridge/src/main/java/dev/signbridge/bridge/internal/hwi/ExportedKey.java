package dev.signbridge.bridge.internal.hwi;

import dev.signbridge.base.Bytes;
import dev.signbridge.ledger.btc.Xpub;
import org.bitcoinj.base.Base58;

/** An extended public key, and the parts that BIP 32 lays out in it. */
public record ExportedKey(
    String text,
    boolean isTestnet,
    int depth,
    Bytes parentFingerprint,
    long childNumber,
    Bytes chainCode,
    Bytes publicKey) {

  static ExportedKey of(Xpub xpub) {
    Bytes parts = Bytes.copyOf(Base58.decodeChecked(xpub.toString()));
    return new ExportedKey(
        xpub.toString(),
        xpub.toString().startsWith("tpub"),
        parts.at(4),
        parts.slice(5, 9),
        Integer.toUnsignedLong(parts.asBuffer().getInt(9)),
        parts.slice(13, 45),
        xpub.publicKey());
  }
}
