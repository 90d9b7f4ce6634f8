package dev.signbridge.bridge.internal.hwi;

import dev.signbridge.base.Bytes;
import dev.signbridge.base.ErrorCode;
import dev.signbridge.base.KeyPath;
import dev.signbridge.base.SignBridgeException;
import dev.signbridge.base.internal.SafeText;
import dev.signbridge.ledger.btc.BitcoinApp;
import dev.signbridge.ledger.btc.Xpub;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * One definite key of a descriptor, with its origin.
 *
 * @param key an extended key, or a compressed or x-only one in hex
 * @param below the steps from that key down, with 0 for a range
 */
record DescriptorKey(Bytes fingerprint, KeyPath origin, String key, KeyPath below) {
  private static final Pattern FORM =
      Pattern.compile("\\[([0-9a-fA-F]{8})(/[^]]*)?](\\w+)(/[0-9/]*\\*?)?");

  static DescriptorKey parse(String text) {
    Matcher parts = FORM.matcher(text);
    if (!parts.matches()) {
      throw AddressDescriptor.unusable(
          "%s is not one key with its origin".formatted(SafeText.quote(text, 160)),
          "Write it like [f5acc2fd/84h/0h/0h]xpub…/0/7.");
    }
    DescriptorKey key =
        new DescriptorKey(
            Bytes.parseHex(parts.group(1)),
            steps(parts.group(2)),
            parts.group(3),
            steps(parts.group(4)));
    if (key.below.size() > 0 && key.xpub().isEmpty()) {
      throw AddressDescriptor.unusable(
          "a path follows something other than an extended public key",
          "Check the key for a typing error.");
    }
    return key;
  }

  private static KeyPath steps(@Nullable String suffix) {
    return suffix == null ? KeyPath.of() : KeyPath.parse("m" + suffix.replaceFirst("/\\*$", "/0"));
  }

  Optional<Xpub> xpub() {
    return Xpub.read(key);
  }

  KeyPath path() {
    return origin.append(below.steps().stream().mapToInt(Integer::intValue).toArray());
  }

  /** Asks for the key at the origin, which must be an account or lie in one. */
  void requireHeldBy(BitcoinApp app) {
    if (!app.fingerprint().equals(fingerprint)) {
      throw notHeld(
          "The descriptor is of the seed %s, and this device holds %s."
              .formatted(fingerprint, app.fingerprint()));
    }
    Xpub held = app.xpub(origin, false);
    Stream<String> inHex = Stream.of(held.publicKey(), held.publicKey().slice(1)).map(Bytes::toHex);
    if (!held.toString().equals(key) && inHex.noneMatch(key::equalsIgnoreCase)) {
      throw notHeld(
          "The descriptor's key is not the one that this device has at %s.".formatted(origin));
    }
  }

  private static SignBridgeException notHeld(String message) {
    return new SignBridgeException(
        ErrorCode.WRONG_ACCOUNT,
        message,
        "Do not use that address. Connect the wallet's Ledger, and check its passphrase.");
  }
}
