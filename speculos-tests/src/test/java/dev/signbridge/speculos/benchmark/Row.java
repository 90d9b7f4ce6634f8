package dev.signbridge.speculos.benchmark;

import java.util.Locale;

/** One line of the table: our figure, what it is held against, and whether the target holds. */
public record Row(
    String measure, String ours, String other, String ratio, String target, String met) {
  static final String HEADING =
      """
      | Measure | SignBridge | Against | Ratio | Target | Met |
      | --- | --- | --- | --- | --- | --- |""";

  /** Ours may be at most {@code limit} times the figure of {@code whose}. */
  public static Row atMost(
      String measure, String unit, double ours, String whose, double other, double limit) {
    return compare(
        measure, unit, ours, whose, other, "at most " + limit, word(ours <= limit * other));
  }

  /** Ours must be less than the figure of {@code whose}. */
  public static Row fewer(String measure, String unit, double ours, String whose, double other) {
    return compare(measure, unit, ours, whose, other, "under 1", word(ours < other));
  }

  /** A comparison that has no target. */
  public static Row beside(String measure, String unit, double ours, String whose, double other) {
    return compare(measure, unit, ours, whose, other, "", "");
  }

  /** Ours must stay under a fixed figure, to which the ratio then refers. */
  public static Row under(String measure, String unit, double ours, double limit) {
    return new Row(
        measure,
        figure(ours, unit),
        "",
        ratio(ours, limit),
        "under " + figure(limit, unit),
        word(ours < limit));
  }

  private static Row compare(
      String measure,
      String unit,
      double ours,
      String whose,
      double other,
      String target,
      String met) {
    return new Row(
        measure,
        figure(ours, unit),
        whose + ": " + figure(other, unit),
        ratio(ours, other),
        target,
        met);
  }

  private static String figure(double value, String unit) {
    boolean needsDecimal = value < 10 && value != Math.rint(value);
    return String.format(Locale.ROOT, needsDecimal ? "%.1f %s" : "%,.0f %s", value, unit).strip();
  }

  private static String ratio(double ours, double other) {
    return String.format(Locale.ROOT, "%.2f", ours / other);
  }

  private static String word(boolean isMet) {
    return isMet ? "yes" : "**no**";
  }

  String markdown() {
    return "| " + String.join(" | ", measure, ours, other, ratio, target, met) + " |";
  }
}
