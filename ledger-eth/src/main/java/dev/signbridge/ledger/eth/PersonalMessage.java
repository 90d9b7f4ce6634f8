package dev.signbridge.ledger.eth;

import static java.nio.charset.StandardCharsets.US_ASCII;

import dev.signbridge.apdu.screen.DeviceField;
import dev.signbridge.apdu.screen.Mode;
import dev.signbridge.apdu.screen.Preview;
import dev.signbridge.apdu.screen.TextPages;
import dev.signbridge.base.Bytes;
import dev.signbridge.base.internal.Hashes;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;

/** A message as {@code personal_sign} takes it: version 0x45 of EIP-191. */
public record PersonalMessage(Bytes content) {
  /** The app's memory holds the message and its text at once. These are measured on 1.22.0. */
  private static final int MAX_TEXT_BYTES = 7652;

  private static final int MAX_HEX_BYTES = 5116;
  private static final int HASH_BYTES = 32;
  private static final Pattern TEXT = Pattern.compile("[\\p{Graph}\\s]*+");

  /** Returns the hash that is signed, which the device never shows. */
  public Bytes signingHash() {
    String prefix = "\031Ethereum Signed Message:\n" + content.size();
    return Hashes.keccak256(Bytes.concat(Bytes.copyOf(prefix.getBytes(US_ASCII)), content));
  }

  /** Returns whether the app shows text, which it does for printable ASCII and white space. */
  public boolean isShownAsText() {
    return TEXT.matcher(ascii()).matches();
  }

  public boolean fitsTheApp() {
    return content.size() <= (isShownAsText() ? MAX_TEXT_BYTES : MAX_HEX_BYTES);
  }

  /** Predicts the screens of a Nano S+, which do not name the account. */
  public Preview preview() {
    if (!fitsTheApp()) {
      return Preview.refused(
          EthereumScreens.APP,
          "The message has %d bytes, and the app has room for %d of ASCII text or %d of anything else."
              .formatted(content.size(), MAX_TEXT_BYTES, MAX_HEX_BYTES),
          "Have the message shortened.");
    }
    String whole = isShownAsText() ? ascii().replaceAll("\\s", " ") : "0x" + content.toHex();
    String shown = TextPages.reachable(whole);
    Mode mode = content.size() == HASH_BYTES && !isShownAsText() ? Mode.BLIND : Mode.CLEAR;
    return Preview.showing(
        EthereumScreens.APP,
        shown.equals(whole) ? mode : Mode.OPAQUE,
        List.of(new DeviceField("Message", shown)),
        List.of(),
        Set.of());
  }

  private String ascii() {
    return new String(content.toArray(), US_ASCII);
  }
}
