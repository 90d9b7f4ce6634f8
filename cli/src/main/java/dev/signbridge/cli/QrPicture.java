package dev.signbridge.cli;

import io.nayuki.qrcodegen.QrCode;
import java.util.ArrayList;
import java.util.List;

/** Draws a QR code in block characters, two rows of modules to a line, so that they are square. */
final class QrPicture {
  /** The light margin that the standard asks for, in modules. */
  private static final int QUIET_ZONE = 4;

  /** Themes redefine the first 16 colours, so black and white come from the fixed 6×6×6 cube. */
  private static final String BLACK_ON_WHITE = "\033[38;5;16;48;5;231m";

  private static final String RESET = "\033[0m";

  /** By which halves are dark: neither, the lower, the upper, both. */
  private static final String BLOCKS = " ▄▀█";

  private QrPicture() {}

  /**
   * Many scanners cannot read a light code on a dark ground.
   *
   * @param setColours whether to bring its own colours, and so not depend on the terminal's
   */
  static String draw(String text, boolean setColours) {
    QrCode code = QrCode.encodeText(text, QrCode.Ecc.MEDIUM);
    List<String> lines = new ArrayList<>();
    for (int y = -QUIET_ZONE; y < code.size + QUIET_ZONE; y += 2) {
      StringBuilder line = new StringBuilder();
      for (int x = -QUIET_ZONE; x < code.size + QUIET_ZONE; x++) {
        line.append(
            BLOCKS.charAt((code.getModule(x, y) ? 2 : 0) + (code.getModule(x, y + 1) ? 1 : 0)));
      }
      lines.add(setColours ? BLACK_ON_WHITE + line + RESET : line.toString());
    }
    return String.join(System.lineSeparator(), lines);
  }
}
