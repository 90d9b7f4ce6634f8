package dev.signbridge.ledger.btc.internal.descriptor;

import dev.signbridge.base.Bytes;
import dev.signbridge.base.KeyPath;
import dev.signbridge.base.SignBridgeException;
import dev.signbridge.base.internal.Hashes;
import dev.signbridge.ledger.btc.Xpub;
import dev.signbridge.psbt.Derivation;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * A key of a policy.
 *
 * @param fingerprint empty for a key with no origin
 */
public record KeyInfo(Bytes fingerprint, KeyPath path, Xpub xpub) {
  private static final Pattern FORM =
      Pattern.compile("(?:\\[([0-9a-fA-F]{8})((?:/[^\\]]{1,200})?)\\])?(\\w+)");

  /** BIP 341's point whose secret nobody knows. */
  private static final Bytes UNSPENDABLE =
      Bytes.parseHex("0250929b74c1a04954b78b4b6035e97a5e078a5a0f28ec96d547bfee9ace803ac0");

  /** Reads an xpub after an optional origin, whichever hardened mark that has. */
  public static Optional<KeyInfo> read(String text) {
    Matcher parts = FORM.matcher(text);
    if (!parts.matches()) {
      return Optional.empty();
    }
    Bytes fingerprint = Bytes.parseHex(Objects.requireNonNullElse(parts.group(1), ""));
    try {
      KeyPath path = KeyPath.parse("m" + Objects.requireNonNullElse(parts.group(2), ""));
      return Xpub.read(parts.group(3)).map(xpub -> new KeyInfo(fingerprint, path, xpub));
    } catch (SignBridgeException notAPath) {
      return Optional.empty();
    }
  }

  /** Returns whether the origin names this seed, for a key that someone can sign with. */
  public boolean isOf(Bytes seed) {
    return !fingerprint.isEmpty() && fingerprint.equals(seed) && !isUnspendable();
  }

  public boolean isUnspendable() {
    return xpub.publicKey().equals(UNSPENDABLE);
  }

  /** Returns the fingerprint under which a PSBT lists this key's children. */
  public Bytes root() {
    return fingerprint.isEmpty() ? Hashes.hash160(xpub.publicKey()).slice(0, 4) : fingerprint;
  }

  /** Returns whether a derivation is two unhardened steps below this key. */
  public boolean isParentOf(Derivation claim) {
    KeyPath claimed = claim.path();
    return claimed.size() == path.size() + 2
        && claimed.startsWith(path)
        && !claimed.isHardened(path.size())
        && !claimed.isHardened(path.size() + 1)
        && claim.fingerprint().equals(root());
  }

  /** Returns the key one unhardened step below. */
  KeyInfo child(int step) {
    return new KeyInfo(root(), path.append(step), xpub.child(step));
  }

  /** Returns the one spelling that the app reads. */
  @Override
  public String toString() {
    return fingerprint.isEmpty()
        ? xpub.toString()
        : "[%s%s]%s".formatted(fingerprint, path.toString().substring(1), xpub);
  }
}
