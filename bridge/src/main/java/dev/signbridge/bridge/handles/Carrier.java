package dev.signbridge.bridge.handles;

import dev.signbridge.bridge.internal.config.Service;
import dev.signbridge.bridge.internal.config.Services;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Who takes a swap from its deposit to its payout, and can be asked about it. */
enum Carrier {
  LIFI(LifiTracking.NAME),
  CHAINFLIP(ChainflipTracking.NAME);

  private final String id;

  Carrier(String id) {
    this.id = id;
  }

  static Optional<Carrier> named(@Nullable String id) {
    return Stream.of(values()).filter(carrier -> carrier.id.equals(id)).findFirst();
  }

  String id() {
    return id;
  }

  Service service(Services services) {
    return this == LIFI ? services.lifi() : services.chainflipStatus();
  }
}
