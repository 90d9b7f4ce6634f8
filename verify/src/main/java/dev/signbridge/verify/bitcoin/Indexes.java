package dev.signbridge.verify.bitcoin;

import static java.util.stream.Collectors.joining;

import java.util.List;

/** Names some inputs or outputs in a sentence, without letting a long list fill the screen. */
final class Indexes {
  private static final int MAX_NAMED = 10;

  private Indexes() {}

  /** Returns such as "input 3" or "inputs 0, 1, 4". */
  static String name(String noun, List<Integer> indexes) {
    String named = indexes.stream().limit(MAX_NAMED).map(String::valueOf).collect(joining(", "));
    int more = indexes.size() - MAX_NAMED;
    return noun
        + (indexes.size() > 1 ? "s " : " ")
        + named
        + (more > 0 ? " and " + more + " more" : "");
  }
}
