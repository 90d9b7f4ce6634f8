package dev.signbridge.prepare.uniswap;

import dev.signbridge.ledger.eth.EvmAddress;
import dev.signbridge.verify.Asset;
import dev.signbridge.verify.ticks.Amounts;
import dev.signbridge.verify.ticks.SqrtPrice;
import dev.signbridge.verify.ticks.TickRange;
import java.math.BigInteger;

/**
 * A position and its pool, as the node reports them.
 *
 * @param earned the fees, with whatever else was left uncollected
 */
public record Position(
    BigInteger tokenId,
    Asset token0,
    Asset token1,
    int feeTier,
    TickRange range,
    BigInteger liquidity,
    Amounts earned,
    EvmAddress pool,
    int tickSpacing,
    SqrtPrice price) {}
