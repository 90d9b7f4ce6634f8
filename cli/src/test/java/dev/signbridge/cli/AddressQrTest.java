package dev.signbridge.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.zxing.BinaryBitmap;
import com.google.zxing.RGBLuminanceSource;
import com.google.zxing.ReaderException;
import com.google.zxing.common.HybridBinarizer;
import com.google.zxing.qrcode.QRCodeReader;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Paints what was printed as a terminal would, and has ZXing scan the picture. */
class AddressQrTest {
  private static final int BLACK = 0x000000;
  private static final int WHITE = 0xffffff;
  private static final int CELL_WIDTH = 4;
  private static final int COLUMNS = 80;
  private static final Pattern TOKEN = Pattern.compile("\033\\[([0-9;]*)m|.");
  private static final String ETHEREUM = "0xDad77910DbDFdE764fC21FCD4E74D71bBACA6D8D";

  @TempDir Path home;

  @ParameterizedTest
  @ValueSource(strings = {"btc", "btc --type taproot", "btc --type legacy", "eth", "tron"})
  void scansOnLightAndDarkTerminals(String words) throws ReaderException {
    Shell shell = new Shell(home).atTerminal(Terminal.Channel.OUT);
    String address = shell.run((Object[]) ("address " + words).split(" ")).out().strip();

    String printed = shell.run((Object[]) ("address --qr " + words).split(" ")).out();

    assertThat(scan(printed, WHITE)).isEqualTo(address);
    assertThat(scan(printed, BLACK)).isEqualTo(address);
    assertThat(printed.lines()).hasSizeLessThanOrEqualTo(24).last().isEqualTo(address);
  }

  @Test
  void staysBlackOnWhiteUnderNoColor() throws ReaderException {
    Shell shell = new Shell(home).atTerminal(Terminal.Channel.OUT).set("NO_COLOR", "1");

    assertThat(scan(shell.run("address", "eth", "--qr").out(), BLACK)).isEqualTo(ETHEREUM);
  }

  @Test
  void isPlainInkInAFileAndOnADumbTerminal() throws ReaderException {
    String file = new Shell(home).run("address", "eth", "--qr").out();
    Shell dumb = new Shell(home).atTerminal(Terminal.Channel.OUT).set("TERM", "dumb");

    assertThat(file).doesNotContain("\033").isEqualTo(dumb.run("address", "eth", "--qr").out());
    assertThat(scan(file, WHITE)).isEqualTo(ETHEREUM);
  }

  @Test
  void goesToStderrBesideJson() throws ReaderException {
    Shell.Outcome outcome =
        new Shell(home).atTerminal(Terminal.Channel.ERR).run("address", "eth", "--qr", "--json");

    assertThat(outcome.json().get("address").asText()).isEqualTo(ETHEREUM);
    assertThat(scan(outcome.err(), BLACK)).isEqualTo(ETHEREUM);
  }

  private static String scan(String printed, int theme) throws ReaderException {
    List<String> lines = printed.lines().toList();
    int width = COLUMNS * CELL_WIDTH;
    int[] pixels = new int[width * lines.size() * 2 * CELL_WIDTH];
    Arrays.fill(pixels, theme);
    int ink = theme ^ WHITE;
    int paper = theme;
    for (int row = 0; row < lines.size(); row++) {
      int column = 0;
      for (Matcher token = TOKEN.matcher(lines.get(row)); token.find() && column < COLUMNS; ) {
        String colours = token.group(1);
        if (colours != null) {
          ink = colour(colours, "38", theme ^ WHITE);
          paper = colour(colours, "48", theme);
          continue;
        }
        for (int y = 0; y < 2 * CELL_WIDTH; y++) {
          boolean inked = (y < CELL_WIDTH ? "▀█" : "▄█").contains(token.group());
          int start = (row * 2 * CELL_WIDTH + y) * width + column * CELL_WIDTH;
          Arrays.fill(pixels, start, start + CELL_WIDTH, inked ? ink : paper);
        }
        column++;
      }
    }
    RGBLuminanceSource screen = new RGBLuminanceSource(width, pixels.length / width, pixels);
    return new QRCodeReader().decode(new BinaryBitmap(new HybridBinarizer(screen))).getText();
  }

  /** Colours 16 and 231 are the black and white corners of xterm's cube. */
  private static int colour(String parameters, String layer, int otherwise) {
    Matcher chosen = Pattern.compile(layer + ";5;(16|231)\\b").matcher(parameters);
    if (!chosen.find()) {
      return otherwise;
    }
    return chosen.group(1).equals("16") ? BLACK : WHITE;
  }
}
