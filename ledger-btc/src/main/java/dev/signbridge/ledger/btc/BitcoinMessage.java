package dev.signbridge.ledger.btc;

import static java.nio.charset.StandardCharsets.US_ASCII;

import dev.signbridge.apdu.AppInfo;
import dev.signbridge.apdu.screen.DeviceField;
import dev.signbridge.apdu.screen.Mode;
import dev.signbridge.apdu.screen.Preview;
import dev.signbridge.apdu.screen.TextPages;
import dev.signbridge.base.Bytes;
import dev.signbridge.base.KeyPath;
import dev.signbridge.base.internal.Hashes;
import dev.signbridge.ledger.btc.internal.CompactSize;
import dev.signbridge.ledger.btc.internal.MerkleTree;
import dev.signbridge.ledger.btc.internal.Protocol;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.IntStream;

/** A message in Bitcoin's "Signed Message" format. */
public record BitcoinMessage(Bytes content) {
  /** The app shows a longer message as its hash. */
  public static final int MAX_SHOWN_BYTES = 640;

  private static final Bytes PREFIX =
      Bytes.copyOf("\030Bitcoin Signed Message:\n".getBytes(US_ASCII));

  /** Returns the hash that is signed, which the device never shows. */
  public Bytes signingHash() {
    return Hashes.doubleSha256(Bytes.concat(PREFIX, CompactSize.of(content.size()), content));
  }

  /** Predicts the screens of a Nano S+. */
  public Preview preview(Network network, KeyPath path) {
    AppInfo app = new AppInfo(network.appName(), Screens.APP.version());
    if (!network.permits(path)) {
      return Preview.refused(
          app,
          "%s has no key at %s.".formatted(app.name(), path),
          "Use a path of at most %d steps with coin type %d'."
              .formatted(Protocol.MAX_PATH_STEPS, network.coinType()));
    }
    boolean asText = isShownAsText();
    String text = asText ? new String(content.toArray(), US_ASCII) : "";
    String shown = TextPages.reachable(text);
    Mode textMode = shown.equals(text) ? Mode.CLEAR : Mode.OPAQUE;
    DeviceField message =
        asText
            ? new DeviceField("Message", shown)
            : new DeviceField(
                "Message hash", Hashes.sha256(content).toHex().toUpperCase(Locale.ROOT));
    return Preview.showing(
        app,
        asText ? textMode : Mode.BLIND,
        List.of(new DeviceField("Path", path.toString().substring("m/".length())), message),
        List.of(),
        Set.of());
  }

  MerkleTree chunks() {
    List<Bytes> chunks = new ArrayList<>();
    for (int at = 0; at < content.size(); at += Protocol.MESSAGE_CHUNK_BYTES) {
      chunks.add(content.slice(at, Math.min(content.size(), at + Protocol.MESSAGE_CHUNK_BYTES)));
    }
    return new MerkleTree(chunks);
  }

  private boolean isShownAsText() {
    return content.size() <= MAX_SHOWN_BYTES
        && IntStream.range(0, content.size())
            .map(content::at)
            .allMatch(c -> c == '\n' || (c >= ' ' && c <= '~'));
  }
}
