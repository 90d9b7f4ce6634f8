package dev.signbridge.apdu.screen;

import java.util.ArrayList;
import java.util.List;

/** Cuts printable ASCII into the pages on which a Nano S+ shows a value. */
public final class TextPages {
  /** The pixels of each character from the space to the tilde, as one hex digit. */
  private static final String WIDTHS =
      "33476992336634346666866666336665a777866883376a89"
          + "7976787a766444656675765673363a77774547696654646";

  private static final int LINE_PIXELS = 114;
  private static final int LINES_PER_PAGE = 3;
  private static final String BREAKS_AFTER = " -_";

  /** The device counts a value's pages, and the lines that are left of it, in one byte each. */
  private static final int COUNTER_RANGE = 256;

  private TextPages() {}

  /** Returns as much of the text as the person can page through. */
  public static String reachable(String text) {
    List<String> lines = new ArrayList<>();
    for (int at = 0; at < text.length(); at = lineEnd(text, at)) {
      lines.add(text.substring(at, lineEnd(text, at)));
    }
    int pages = Math.max(1, (lines.size() + LINES_PER_PAGE - 1) / LINES_PER_PAGE % COUNTER_RANGE);
    StringBuilder shown = new StringBuilder();
    for (int first = 0; first < pages * LINES_PER_PAGE; first += LINES_PER_PAGE) {
      int drawn = Math.min(LINES_PER_PAGE, (lines.size() - first) % COUNTER_RANGE);
      lines.subList(first, first + drawn).forEach(shown::append);
    }
    return shown.toString();
  }

  private static int lineEnd(String text, int start) {
    int lastBreak = start;
    int pixels = 0;
    for (int at = start; at < text.length(); at++) {
      char c = text.charAt(at);
      if (c == '\n') {
        return at + 1;
      }
      lastBreak = BREAKS_AFTER.indexOf(c) < 0 ? lastBreak : at + 1;
      pixels += Character.digit(WIDTHS.charAt(c - ' '), 16);
      if (pixels > LINE_PIXELS) {
        return lastBreak > start ? lastBreak : at;
      }
    }
    return text.length();
  }
}
