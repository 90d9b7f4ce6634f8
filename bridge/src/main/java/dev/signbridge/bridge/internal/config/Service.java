package dev.signbridge.bridge.internal.config;

import dev.signbridge.base.Bytes;
import dev.signbridge.base.internal.Hashes;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.util.Locale;
import java.util.Optional;

/**
 * Where a service is. It never prints itself, since its address or key may be secret.
 *
 * @param isSetByOwner false for a public default
 */
public record Service(URI url, Optional<String> apiKey, boolean isSetByOwner) {
  private static final String THIS_MACHINE = "localhost";

  /**
   * Tells this service from any other by its host, its port and a digest of its path and query. A
   * user and password play no part.
   */
  public String identity() {
    String path = url.getRawPath().replaceFirst("/+$", "");
    String rest = path + (url.getRawQuery() == null ? "" : "?" + url.getRawQuery());
    String digest =
        Hashes.sha256(Bytes.copyOf(rest.getBytes(StandardCharsets.UTF_8))).slice(0, 8).toHex();
    return (url.getScheme() + "://" + url.getHost()).toLowerCase(Locale.ROOT)
        + (url.getPort() < 0 ? "" : ":" + url.getPort())
        + (rest.isEmpty() ? "" : "/#" + digest);
  }

  /** Compares hosts and ports as they are written, with the usual names of this machine as one. */
  public boolean sharesServerWith(Service other) {
    return server().equals(other.server());
  }

  /**
   * One operator answers on every port of a host, but each port here may be a tunnel to another.
   */
  public boolean sharesOperatorWith(Service other) {
    return host().equals(THIS_MACHINE) ? sharesServerWith(other) : host().equals(other.host());
  }

  private String server() {
    int usualPort = url.getScheme().equalsIgnoreCase("https") ? 443 : 80;
    return host() + ":" + (url.getPort() < 0 ? usualPort : url.getPort());
  }

  private String host() {
    String host = url.getHost().toLowerCase(Locale.ROOT).replaceFirst("\\.$", "");
    return host.matches("(.+\\.)?localhost|127(\\.\\d+){3}|0\\.0\\.0\\.0|\\[[0:]+1?]")
        ? THIS_MACHINE
        : host;
  }

  @Override
  public String toString() {
    return "the service at " + url.getHost();
  }
}
