package dev.signbridge.bridge.internal.config;

import dev.signbridge.base.ErrorCode;
import dev.signbridge.base.SignBridgeException;
import java.net.URI;
import java.net.URISyntaxException;

/** Reads the address of a service. An error never quotes it, since it may hold a key. */
final class ServiceUrl {
  private ServiceUrl() {}

  static URI parse(String text, String origin) {
    try {
      URI url = new URI(text.strip());
      boolean web =
          "http".equalsIgnoreCase(url.getScheme()) || "https".equalsIgnoreCase(url.getScheme());
      if (web && url.getHost() != null && url.getPort() <= 0xffff) {
        return url;
      }
    } catch (URISyntaxException quotesTheUrl) {
      throw invalid(origin);
    }
    throw invalid(origin);
  }

  private static SignBridgeException invalid(String origin) {
    return new SignBridgeException(
        ErrorCode.INVALID_CONFIG,
        origin + " is not a web address.",
        "Write it in full, starting with https:// or http://.");
  }
}
