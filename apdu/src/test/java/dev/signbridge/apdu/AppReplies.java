package dev.signbridge.apdu;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.util.HexFormat;

/** What a device answers when it is asked which app is open, as the SDK's get_version builds it. */
public final class AppReplies {
  private AppReplies() {}

  public static String app(String name, String version) {
    return "01" + sized(name) + sized(version) + (name.equals("BOLOS") ? "" : "0102") + "9000";
  }

  static String sized(String text) {
    return "%02x".formatted(text.length()) + HexFormat.of().formatHex(text.getBytes(US_ASCII));
  }
}
