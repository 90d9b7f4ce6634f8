package dev.signbridge.ledger.btc;

import dev.signbridge.base.Bytes;
import dev.signbridge.base.KeyPath;
import dev.signbridge.base.internal.Hashes;
import dev.signbridge.ledger.btc.internal.Taproot;
import java.util.Optional;
import java.util.stream.Stream;

/** The four single-key account types, which the app signs for without a registration. */
public enum AddressType {
  LEGACY("legacy", 44, "pkh(@0/**)"),
  NESTED_SEGWIT("p2sh-segwit", 49, "sh(wpkh(@0/**))"),
  SEGWIT("segwit", 84, "wpkh(@0/**)"),
  TAPROOT("taproot", 86, "tr(@0/**)");

  private final String id;
  private final int purpose;
  private final String template;

  AddressType(String id, int purpose, String template) {
    this.id = id;
    this.purpose = purpose;
    this.template = template;
  }

  /** Returns the type whose purpose is the path's first step. */
  public static Optional<AddressType> ofPath(KeyPath path) {
    return Stream.of(values())
        .filter(type -> path.size() > 0 && path.step(0) == KeyPath.hardened(type.purpose))
        .findFirst();
  }

  /** Returns the name that options and JSON use. */
  public String id() {
    return id;
  }

  /** Returns the BIP-388 descriptor template. */
  public String template() {
    return template;
  }

  public KeyPath accountPath(Network network, int account) {
    return KeyPath.of(
        KeyPath.hardened(purpose), KeyPath.hardened(network.coinType()), KeyPath.hardened(account));
  }

  /** Returns the output script that pays a compressed public key. */
  public Bytes script(Bytes publicKey) {
    return switch (this) {
      case LEGACY -> payToKeyHash(Hashes.hash160(publicKey));
      case NESTED_SEGWIT -> payToScriptHash(Hashes.hash160(SEGWIT.script(publicKey)));
      case SEGWIT -> Bytes.concat(Bytes.of(0x00, 20), Hashes.hash160(publicKey));
      case TAPROOT -> Bytes.concat(Bytes.of(0x51, 32), Taproot.outputKey(publicKey.slice(1)));
    };
  }

  static Bytes payToKeyHash(Bytes hash) {
    return Bytes.concat(Bytes.of(0x76, 0xa9, 20), hash, Bytes.of(0x88, 0xac));
  }

  static Bytes payToScriptHash(Bytes hash) {
    return Bytes.concat(Bytes.of(0xa9, 20), hash, Bytes.of(0x87));
  }
}
