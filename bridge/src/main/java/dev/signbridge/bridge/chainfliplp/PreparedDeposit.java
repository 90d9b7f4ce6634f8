package dev.signbridge.bridge.chainfliplp;

import dev.signbridge.bridge.Prepared;
import dev.signbridge.bridge.internal.catalogue.Inline;
import java.math.BigInteger;
import java.util.Optional;

/**
 * A payment from the Ledger into the liquidity account. Amounts are in base units.
 *
 * @param expiryBlock the last block of the paying chain in which the deposit counts
 * @param secondsLeft until then, at that chain's usual pace
 * @param ingressFee what Chainflip would take from it now
 */
public record PreparedDeposit(
    @Inline Prepared prepared,
    String account,
    String chain,
    String asset,
    BigInteger amount,
    String depositAddress,
    long expiryBlock,
    long secondsLeft,
    Optional<BigInteger> ingressFee) {}
