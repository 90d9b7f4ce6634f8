package dev.signbridge.ledger.eth;

import java.util.ArrayList;
import java.util.List;

/** Cuts printable ASCII into the pages on which a Nano S+ shows a value. */
final class TextPages {
  /** The pixels of each character from the space to the tilde, as one hex digit. */
  private static final String WIDTHS =
      "33476992336634346666866666336665a777866883376a89"
          + "7976787a766444656675765673363a77774547696654646";

  private static final int LINE_PIXELS = 114;
  private static final int LINES_PER_PAGE = 3;
  private static final String BREAKS_AFTER = " -_";

  /** The device counts a value's pages in one byte. */
  private static final int COUNTER_RANGE = 256;

  private TextPages() {}

  /** Returns as much of the text as the person can page through. */
  static String reachable(String text) {
    List<Integer> pageEnds = new ArrayList<>();
    for (int at = 0, lines = 1; at < text.length(); lines++) {
      at = lineEnd(text, at);
      if (lines % LINES_PER_PAGE == 0 || at == text.length()) {
        pageEnds.add(at);
      }
    }
    return pageEnds.size() < COUNTER_RANGE
        ? text
        : text.substring(0, pageEnds.get(Math.max(1, pageEnds.size() % COUNTER_RANGE) - 1));
  }

  private static int lineEnd(String text, int start) {
    int lastBreak = start;
    int pixels = 0;
    for (int at = start; at < text.length(); at++) {
      char c = text.charAt(at);
      lastBreak = BREAKS_AFTER.indexOf(c) < 0 ? lastBreak : at + 1;
      pixels += Character.digit(WIDTHS.charAt(c - ' '), 16);
      if (pixels > LINE_PIXELS) {
        return lastBreak > start ? lastBreak : at;
      }
    }
    return text.length();
  }
}
