package dev.signbridge.prepare;

import java.util.Map;
import java.util.Optional;

/**
 * The coins, nonces and change addresses of live handles.
 *
 * @param holders the handle that holds each name from {@link Draft#reserves()}
 */
public record Reservations(Map<String, String> holders) {
  public static final Reservations NONE = new Reservations(Map.of());

  public Reservations {
    holders = Map.copyOf(holders);
  }

  public Optional<String> holder(String resource) {
    return Optional.ofNullable(holders.get(resource));
  }

  public boolean isFree(String resource) {
    return !holders.containsKey(resource);
  }
}
