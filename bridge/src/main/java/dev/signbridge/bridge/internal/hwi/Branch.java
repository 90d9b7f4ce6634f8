package dev.signbridge.bridge.internal.hwi;

import dev.signbridge.base.Bytes;
import dev.signbridge.base.KeyPath;
import dev.signbridge.ledger.btc.Xpub;
import dev.signbridge.ledger.btc.internal.descriptor.Checksum;

/** The keys one unhardened step below a path, as addresses of one type. */
public record Branch(String addressType, KeyPath path) {
  /** Returns the path down to its last hardened step, below which no device is needed. */
  KeyPath origin() {
    int length = path.size();
    while (length > 1 && !path.isHardened(length - 1)) {
      length--;
    }
    return path.prefix(length);
  }

  String descriptor(Bytes fingerprint, Xpub atOrigin) {
    String origin = origin().toString();
    String key =
        "[%s%s]%s%s/*"
            .formatted(
                fingerprint.toHex(),
                origin.substring(1),
                atOrigin,
                path.toString().substring(origin.length()));
    return Checksum.add(
        ExternalSigner.type(addressType).template().replace("@0/**", key).replace('\'', 'h'));
  }
}
