package dev.signbridge.prepare.evm;

import dev.signbridge.ledger.eth.EvmTransaction;
import dev.signbridge.services.EvmClient;
import java.math.BigInteger;
import java.util.Optional;

/**
 * What a unit of gas is to cost, in wei.
 *
 * @param baseFee empty on a chain without EIP-1559
 * @param tip on such a chain, the whole gas price
 */
public record GasPrices(Optional<BigInteger> baseFee, BigInteger tip) {
  /** 0.05 gwei. Nodes suggest next to nothing in quiet times, which builders then pass over. */
  private static final BigInteger MIN_TIP = BigInteger.valueOf(50_000_000);

  /** Returns the prices from which a prepared transaction's fees were set. */
  public static GasPrices pinnedIn(EvmTransaction transaction) {
    BigInteger tip = transaction.maxPriorityFeePerGas();
    return new GasPrices(
        transaction.type().hasPriorityFee()
            ? Optional.of(transaction.maxFeePerGas().subtract(tip).shiftRight(1))
            : Optional.empty(),
        tip);
  }

  static GasPrices ask(EvmClient node) {
    Optional<BigInteger> baseFee = node.baseFee();
    return new GasPrices(
        baseFee,
        baseFee
            .map(
                base ->
                    node.priorityFee().orElseGet(() -> node.gasPrice().subtract(base)).max(MIN_TIP))
            .orElseGet(node::gasPrice));
  }

  /** Returns the price if the base fee stays as it is. */
  public BigInteger likely() {
    return baseFee.orElse(BigInteger.ZERO).add(tip);
  }

  /** Twice the base fee outlasts five full blocks, each of which raises it by an eighth. */
  BigInteger most() {
    return baseFee.orElse(BigInteger.ZERO).shiftLeft(1).add(tip);
  }

  EvmTransaction.Builder applyTo(EvmTransaction.Builder transaction) {
    return baseFee.isPresent() ? transaction.fees(most(), tip) : transaction.gasPrice(tip);
  }
}
