package dev.signbridge.bridge.internal.config;

import java.net.URI;
import java.util.Optional;

/**
 * Where a service is. It never prints itself, since its address or key may be secret.
 *
 * @param isSetByOwner false for a public default
 */
public record Service(URI url, Optional<String> apiKey, boolean isSetByOwner) {
  @Override
  public String toString() {
    return "the service at " + url.getHost();
  }
}
