package dev.signbridge.bridge.internal.view;

/** How text is emphasised. */
public enum Style {
  PLAIN,
  /** With a terminal's colours. */
  ANSI;

  public String strong(String text) {
    return paint("1", text);
  }

  public String good(String text) {
    return paint("32", text);
  }

  public String caution(String text) {
    return paint("33", text);
  }

  public String bad(String text) {
    return paint("1;31", text);
  }

  private String paint(String code, String text) {
    return this == ANSI ? "\033[" + code + "m" + text + "\033[0m" : text;
  }
}
