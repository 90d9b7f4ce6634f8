package dev.signbridge.prepare.chainflip.boost;

import java.math.BigInteger;

/** A way in which the network funds a boost. */
sealed interface BoostRule permits FlatFee, TieredPools {
  Funding fund(BigInteger deposit, int maxFeeBps);
}
