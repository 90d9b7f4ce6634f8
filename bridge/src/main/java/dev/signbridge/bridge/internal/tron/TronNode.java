package dev.signbridge.bridge.internal.tron;

import dev.signbridge.base.Bytes;
import dev.signbridge.base.ErrorCode;
import dev.signbridge.base.SignBridgeException;
import dev.signbridge.bridge.Account;
import dev.signbridge.bridge.ChainStatus;
import dev.signbridge.bridge.HandleState;
import dev.signbridge.bridge.internal.Node;
import dev.signbridge.bridge.internal.config.Config;
import dev.signbridge.bridge.internal.config.Service;
import dev.signbridge.ledger.tron.TronTransaction;
import dev.signbridge.prepare.Reservations;
import dev.signbridge.prepare.tron.Preflight;
import dev.signbridge.prepare.tron.Trx;
import dev.signbridge.services.TronGridClient;
import dev.signbridge.verify.chainflip.VaultOrder;
import java.time.Duration;
import java.time.Instant;
import java.util.Collections;
import java.util.List;
import java.util.Optional;

/** The owner's TRON service. Expiry goes by the time of its blocks, as it does on the chain. */
public final class TronNode implements Node {
  /** The least time in which a person can approve a transaction and a block can take it. */
  private static final Duration TIME_TO_SIGN = Duration.ofMinutes(1);

  /** Blocks are final after a minute, and the nodes behind one address lag each other. */
  private static final Duration TIME_TO_SETTLE = Duration.ofMinutes(3);

  private final Service service;
  private final TronGridClient client;

  public TronNode(Config config) {
    this.service = config.services().tron();
    this.client = new TronGridClient(service.url(), service.apiKey());
  }

  public TronGridClient client() {
    return client;
  }

  @Override
  public boolean isSetByOwner() {
    return service.isSetByOwner();
  }

  /** Handles reserve no balance, so another may have spent it since this one was prepared. */
  @Override
  public void checkBeforeSigning(Bytes unsigned, Account account, Reservations reservations) {
    TronTransaction transaction = TronTransaction.parse(unsigned);
    Instant chainTime = client.latestBlock().time();
    if (chainTime.plus(timeToSign(transaction)).isAfter(transaction.expiration())) {
      throw new SignBridgeException(
          ErrorCode.HANDLE_STALE,
          "The transaction expires at %s, and the chain's time is %s."
              .formatted(transaction.expiration(), chainTime),
          "Prepare it again.");
    }
    Preflight.check(client, transaction);
  }

  /** Whoever asks for a deadline of under two minutes can still use the first half of it. */
  private static Duration timeToSign(TronTransaction transaction) {
    Duration life = Duration.between(transaction.timestamp(), transaction.expiration());
    return Collections.min(List.of(TIME_TO_SIGN, life.dividedBy(2)));
  }

  @Override
  public void broadcast(Bytes signed, String txid) {
    client.broadcast(signed, Bytes.parseHex(txid));
  }

  @Override
  public ChainStatus status(String txid) {
    Bytes id = Bytes.parseHex(txid);
    return client
        .receipt(id)
        .map(
            receipt ->
                ChainStatus.minedOnTron(
                    receipt.succeeded(),
                    receipt.block(),
                    Trx.of(receipt.fee()),
                    receipt.energy(),
                    receipt.result()))
        .orElseGet(() -> client.knows(id) ? ChainStatus.PENDING : ChainStatus.UNKNOWN);
  }

  @Override
  public boolean hasChainflipMemo(String txid) {
    return VaultOrder.isTronMemo(client.memo(Bytes.parseHex(txid)));
  }

  @Override
  public Optional<HandleState> fateOfAbsent(Bytes unsigned, String txid, Account account) {
    Instant settled = TronTransaction.parse(unsigned).expiration().plus(TIME_TO_SETTLE);
    return client.latestBlock().time().isAfter(settled)
        ? Optional.of(HandleState.EXPIRED)
        : Optional.empty();
  }
}
