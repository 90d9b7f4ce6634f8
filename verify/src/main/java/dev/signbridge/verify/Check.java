package dev.signbridge.verify;

import java.util.Locale;

/**
 * One claim about a transaction, and how far the bytes bear it out.
 *
 * @param claim a short stable name, such as {@code change}
 * @param detail one or two sentences; for a failure, they end with what to do
 */
public record Check(String claim, Result result, String detail) {
  /** How a claim stands. */
  public enum Result {
    PROVEN,
    /** Unproven: it rests on the word of whoever the detail names. */
    TRUSTED,
    FAILED;

    /** Returns the name that JSON uses. */
    public String id() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  public static Check proven(String claim, String detail) {
    return new Check(claim, Result.PROVEN, detail);
  }

  public static Check trusted(String claim, String detail) {
    return new Check(claim, Result.TRUSTED, detail);
  }

  public static Check failed(String claim, String detail) {
    return new Check(claim, Result.FAILED, detail);
  }
}
