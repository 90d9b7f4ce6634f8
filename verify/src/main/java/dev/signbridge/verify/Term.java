package dev.signbridge.verify;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.Locale;

/**
 * A claim on one term of the {@link Call} that a decoder reads from the bytes.
 *
 * @param name a term's name, or {@code protocol} or {@code function}
 * @param value in the decoder's own spelling; "" claims that the term is absent
 * @param wording the value as people read it, such as "99.5 USDC"
 */
public record Term(String name, Bound bound, String value, String wording) {
  /** How the bytes must compare with the value. */
  public enum Bound {
    EXACTLY,
    AT_LEAST,
    AT_MOST
  }

  public static Term exactly(String name, Object value) {
    return new Term(name, Bound.EXACTLY, value.toString(), value.toString());
  }

  public static Term atLeast(String name, BigInteger least) {
    return new Term(name, Bound.AT_LEAST, least.toString(), least.toString());
  }

  public static Term atMost(String name, BigInteger most) {
    return new Term(name, Bound.AT_MOST, most.toString(), most.toString());
  }

  /**
   * Returns the check by which a decoder says that the bytes lack a term, or hold it only as a
   * label. A claim on it then stays trusted, though a label that differs still fails.
   */
  public static Check trusted(String name, String why) {
    return Check.trusted(claimOf(name), why);
  }

  /** Returns the name of a term's check: {@code minimum-out} for {@code minimumOut}. */
  public static String claimOf(String name) {
    return name.replaceAll("(?<=[a-z0-9])(?=[A-Z])", "-").toLowerCase(Locale.ROOT);
  }

  public Term worded(String wording) {
    return new Term(name, bound, value, wording);
  }

  boolean isMetBy(String actual) {
    return switch (bound) {
      case EXACTLY -> actual.equals(value);
      case AT_LEAST -> isNumber(actual) && compare(actual) >= 0;
      case AT_MOST -> isNumber(actual) && compare(actual) <= 0;
    };
  }

  String describe() {
    return switch (bound) {
      case EXACTLY -> wording.isEmpty() ? "none" : wording;
      case AT_LEAST -> "at least " + wording;
      case AT_MOST -> "at most " + wording;
    };
  }

  private int compare(String actual) {
    return new BigDecimal(actual).compareTo(new BigDecimal(value));
  }

  private static boolean isNumber(String text) {
    return text.matches("-?[0-9]{1,100}(\\.[0-9]{1,100})?");
  }
}
