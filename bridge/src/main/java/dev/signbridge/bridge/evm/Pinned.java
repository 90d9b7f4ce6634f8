package dev.signbridge.bridge.evm;

import dev.signbridge.base.internal.Decimals;
import dev.signbridge.ledger.eth.EvmNetwork;
import dev.signbridge.ledger.eth.EvmTransaction;
import dev.signbridge.prepare.evm.GasPrices;
import java.math.BigInteger;
import java.util.Optional;

/**
 * The nonce and fees that are part of a handle's bytes. Prices are in wei.
 *
 * @param gas the limit
 * @param gasPrice on a chain with no base fee, in place of the three prices before it
 */
public record Pinned(
    long nonce,
    BigInteger gas,
    Optional<BigInteger> maxFeePerGas,
    Optional<BigInteger> maxPriorityFeePerGas,
    Optional<BigInteger> baseFeePerGas,
    Optional<BigInteger> gasPrice) {

  public static Pinned of(EvmTransaction transaction) {
    GasPrices prices = GasPrices.pinnedIn(transaction);
    return new Pinned(
        transaction.nonce().longValueExact(),
        transaction.gasLimit(),
        prices.baseFee().map(base -> transaction.maxFeePerGas()),
        prices.baseFee().map(base -> prices.tip()),
        prices.baseFee(),
        Optional.of(prices.tip()).filter(price -> prices.baseFee().isEmpty()));
  }

  /** Returns the cost in whole coins if all of the gas is used and the base fee stays. */
  public static String likelyCost(EvmTransaction transaction) {
    return Decimals.format(
        GasPrices.pinnedIn(transaction).likely().multiply(transaction.gasLimit()),
        EvmNetwork.COIN_DECIMALS);
  }
}
