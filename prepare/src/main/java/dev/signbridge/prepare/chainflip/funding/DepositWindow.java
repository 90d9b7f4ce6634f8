package dev.signbridge.prepare.chainflip.funding;

import dev.signbridge.verify.chainflip.ChainflipChain;
import java.time.Duration;

/**
 * How long a channel must still be open, since a deposit that is mined after its expiry is lost.
 */
public enum DepositWindow {
  /** For a payment that is not signed yet. */
  FRESH(Duration.ofHours(3), Duration.ofHours(1)),
  /** For signed bytes and fee bumps, which are most wanted when time runs short. */
  UNDER_WAY(Duration.ofMinutes(30), Duration.ofMinutes(10));

  private final Duration onBitcoin;
  private final Duration elsewhere;

  DepositWindow(Duration onBitcoin, Duration elsewhere) {
    this.onBitcoin = onBitcoin;
    this.elsewhere = elsewhere;
  }

  long blocks(ChainflipChain chain) {
    return (chain == ChainflipChain.BITCOIN ? onBitcoin : elsewhere).dividedBy(blockTime(chain));
  }

  static Duration blockTime(ChainflipChain chain) {
    return switch (chain) {
      case BITCOIN -> Duration.ofMinutes(10);
      case ETHEREUM -> Duration.ofSeconds(12);
      case ARBITRUM -> Duration.ofMillis(250);
      case TRON -> Duration.ofSeconds(3);
      default -> throw new IllegalArgumentException("No deposits are made on " + chain);
    };
  }
}
