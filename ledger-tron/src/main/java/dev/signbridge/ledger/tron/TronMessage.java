package dev.signbridge.ledger.tron;

import static java.nio.charset.StandardCharsets.US_ASCII;

import dev.signbridge.apdu.Apdu;
import dev.signbridge.apdu.screen.DeviceField;
import dev.signbridge.apdu.screen.Mode;
import dev.signbridge.apdu.screen.Preview;
import dev.signbridge.base.Bytes;
import dev.signbridge.base.KeyPath;
import dev.signbridge.base.internal.Hashes;
import dev.signbridge.ledger.tron.internal.Protocol;
import java.util.List;
import java.util.Locale;
import java.util.Set;

/** A message as TronWeb's {@code signMessageV2} takes it (TIP-191). */
public record TronMessage(Bytes content) {
  private static final int SHOWN_BYTES_AT_EACH_END = 2;

  public Bytes signingHash() {
    String prefix = "\031TRON Signed Message:\n" + content.size();
    return Hashes.keccak256(Bytes.concat(Bytes.copyOf(prefix.getBytes(US_ASCII)), content));
  }

  /**
   * Predicts the screens of a Nano S+. They have four bytes of the hash, which another message can
   * be made to share.
   *
   * @param signer the address, or what stands for it while it is not known
   */
  public Preview preview(KeyPath path, String signer) {
    int room = Apdu.MAX_DATA - Apdu.encodePath(path).size() - Integer.BYTES;
    if (content.size() > room) {
      return Preview.refused(
          Protocol.APP,
          "The message has %d bytes. Beyond %d the app loses its place between commands, and signs a wrong hash."
              .formatted(content.size(), room),
          "Have the message shortened.");
    }
    Bytes hash = signingHash();
    String ends =
        hash.slice(0, SHOWN_BYTES_AT_EACH_END)
            + "..."
            + hash.slice(hash.size() - SHOWN_BYTES_AT_EACH_END);
    return Preview.showing(
        Protocol.APP,
        Mode.OPAQUE,
        List.of(
            new DeviceField("Message hash", ends.toUpperCase(Locale.ROOT)),
            new DeviceField("Sign with", signer)),
        List.of(),
        Set.of());
  }
}
