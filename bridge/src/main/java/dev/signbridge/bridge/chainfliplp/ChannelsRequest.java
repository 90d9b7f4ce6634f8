package dev.signbridge.bridge.chainfliplp;

import dev.signbridge.bridge.internal.catalogue.Argument;
import org.jspecify.annotations.Nullable;

/** The arguments of {@link ChainflipLpTools#channels}. */
public final class ChannelsRequest {
  @Argument("Only channels that take this asset.")
  @Nullable String asset;

  @Argument(value = "The most swap channels to list.", min = 0, max = 1000)
  int limit = 20;

  public ChannelsRequest asset(String asset) {
    this.asset = asset;
    return this;
  }

  public ChannelsRequest limit(int limit) {
    this.limit = limit;
    return this;
  }
}
