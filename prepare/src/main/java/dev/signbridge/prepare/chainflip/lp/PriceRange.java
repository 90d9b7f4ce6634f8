package dev.signbridge.prepare.chainflip.lp;

import dev.signbridge.base.ErrorCode;
import dev.signbridge.base.SignBridgeException;
import dev.signbridge.verify.ticks.TickRange;

/** The prices between which a range order is to trade. Its ticks lie within them. */
public record PriceRange(Price min, Price max) {
  public PriceRange {
    if (min.tickUp() >= max.tickDown()) {
      throw new SignBridgeException(
          ErrorCode.INVALID_POSITION,
          "No range of ticks fits from %s to %s.".formatted(min, max),
          "Give the lower price first, and leave at least 0.02% between the two.");
    }
  }

  TickRange ticks() {
    return new TickRange(min.tickUp(), max.tickDown());
  }
}
