package dev.signbridge.verify;

import java.math.BigInteger;

/**
 * What the network is paid.
 *
 * @param amount in base units
 * @param isMaximum whether the network may take less
 */
public record Fee(BigInteger amount, Asset asset, boolean isMaximum) {}
