package dev.signbridge.ledger.eth.typed;

import dev.signbridge.apdu.Apdu;
import dev.signbridge.apdu.screen.TextPages;
import dev.signbridge.base.Bytes;
import java.util.Locale;
import java.util.regex.Pattern;

/** How the app spells a value of typed data. */
final class Display {
  private static final int MAX_CHARACTERS = 379;
  private static final String ELLIPSIS = "...";

  /** A string that fills the screen's buffer before its last chunk gets no ellipsis. */
  private static final int TWO_CHUNKS = 2 * Apdu.MAX_DATA - 2;

  private static final Pattern DRAWN = Pattern.compile("[ -~\n]*");

  private Display() {}

  static String of(Value.Atom atom) {
    return TextPages.reachable(kept(atom));
  }

  /** Returns what the app holds in its memory, of which the screen may leave lines out. */
  static String kept(Value.Atom atom) {
    String text = whole(atom);
    if (text.length() <= MAX_CHARACTERS) {
      return text;
    }
    return atom.kind() == Kind.STRING && atom.bytes().size() > TWO_CHUNKS
        ? text.substring(0, MAX_CHARACTERS)
        : text.substring(0, MAX_CHARACTERS - ELLIPSIS.length()) + ELLIPSIS;
  }

  static boolean isCut(Value.Atom atom) {
    return whole(atom).length() > MAX_CHARACTERS || !of(atom).equals(whole(atom));
  }

  /** The app's fonts have only ASCII, and it takes some control characters for commands. */
  static boolean canDraw(Value.Atom atom) {
    return atom.kind() != Kind.STRING || DRAWN.matcher(atom.text()).matches();
  }

  static String hex(Bytes bytes) {
    return "0x" + bytes.toHex().toUpperCase(Locale.ROOT);
  }

  private static String whole(Value.Atom atom) {
    return atom.kind() == Kind.BYTES || atom.kind() == Kind.FIXED_BYTES
        ? hex(atom.bytes())
        : atom.text();
  }
}
