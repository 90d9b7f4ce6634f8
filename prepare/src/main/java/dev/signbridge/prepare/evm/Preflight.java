package dev.signbridge.prepare.evm;

import dev.signbridge.base.ErrorCode;
import dev.signbridge.base.SignBridgeException;
import dev.signbridge.ledger.eth.EvmTransaction;
import dev.signbridge.prepare.Reservations;
import dev.signbridge.services.EvmCall;
import java.math.BigInteger;
import java.util.List;

/** Checks prepared bytes against the chain as it is now. */
public final class Preflight {
  static final String REFRESH =
      "Refresh the handle with preview_send, or cancel it and prepare again.";

  private final EvmWallet wallet;
  private final EvmTransaction transaction;
  private final long nonce;

  /**
   * @throws SignBridgeException {@code service_wrong_chain} if the chain's name now means another
   */
  public Preflight(EvmWallet wallet, EvmTransaction transaction) {
    this.wallet = wallet;
    this.transaction = transaction;
    this.nonce = transaction.nonce().longValueExact();
    if (transaction.chainId() != wallet.node().chainId()) {
      throw new SignBridgeException(
          ErrorCode.SERVICE_WRONG_CHAIN,
          "The transaction is for chain %d, but %s now means chain %d."
              .formatted(transaction.chainId(), wallet.network(), wallet.node().chainId()),
          "Restore its chain_id in config.toml, or cancel the handle.");
    }
  }

  /** Throws unless a node would take the transaction now, and it would succeed. */
  public void requireReady(Reservations reservations) {
    new Nonces(wallet, reservations).requireNext(nonce);
    requireViable();
  }

  /** The same, but lets a transaction wait for earlier ones, on whose effects it may depend. */
  public void requireReadyOrWaiting() {
    new Nonces(wallet, Reservations.NONE).requireUnused(nonce);
    if (!waits()) {
      requireViable();
    }
  }

  /** Returns whether a mined transaction has this one's nonce. */
  public boolean isNonceMined() {
    return minedNonce() > nonce;
  }

  boolean waits() {
    return minedNonce() < nonce;
  }

  EvmCall call() {
    return wallet.call(transaction.to().orElseThrow(), transaction.value(), transaction.data());
  }

  static SignBridgeException stale(String message) {
    return new SignBridgeException(ErrorCode.HANDLE_STALE, message, REFRESH);
  }

  private long minedNonce() {
    return wallet.node().minedNonce(wallet.address().bytes());
  }

  private void requireViable() {
    Funds.requireValueAndFees(wallet, List.of(transaction));
    long gas = Simulation.run(wallet.node(), call()).gasEstimate();
    if (gas > transaction.gasLimit().longValueExact()) {
      throw stale(
          "The transaction now needs %d gas, and its limit is %d."
              .formatted(gas, transaction.gasLimit()));
    }
    BigInteger baseFee = wallet.node().baseFee().orElse(BigInteger.ZERO);
    if (baseFee.compareTo(transaction.maxFeePerGas()) > 0) {
      throw stale(
          "The base fee has risen to %d wei, above the %d that the transaction offers."
              .formatted(baseFee, transaction.maxFeePerGas()));
    }
  }
}
