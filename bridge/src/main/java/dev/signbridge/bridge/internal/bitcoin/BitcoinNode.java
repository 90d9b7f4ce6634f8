package dev.signbridge.bridge.internal.bitcoin;

import dev.signbridge.base.Bytes;
import dev.signbridge.base.ErrorCode;
import dev.signbridge.base.SignBridgeException;
import dev.signbridge.bridge.Account;
import dev.signbridge.bridge.ChainStatus;
import dev.signbridge.bridge.HandleState;
import dev.signbridge.bridge.internal.Node;
import dev.signbridge.bridge.internal.config.Service;
import dev.signbridge.ledger.btc.Network;
import dev.signbridge.prepare.Reservations;
import dev.signbridge.prepare.bitcoin.Holds;
import dev.signbridge.psbt.OutPoint;
import dev.signbridge.psbt.Psbt;
import dev.signbridge.psbt.Transaction;
import dev.signbridge.psbt.TxIn;
import dev.signbridge.services.Esplora;
import dev.signbridge.services.EsploraClient;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;

/** An Esplora service, as sending needs it. */
final class BitcoinNode implements Node {
  private final Holds holds;
  private final boolean isSetByOwner;
  private final EsploraClient esplora;

  BitcoinNode(Network network, Service service) {
    this.holds = new Holds(network);
    this.isSetByOwner = service.isSetByOwner();
    this.esplora = new EsploraClient(service.url());
  }

  @Override
  public boolean isSetByOwner() {
    return isSetByOwner;
  }

  @Override
  public void checkBeforeSigning(Bytes unsigned, Account account, Reservations reservations) {
    List<OutPoint> coins = coinsOf(Psbt.parse(unsigned).unsignedTransaction());
    Spends spends = spends(coins);
    for (OutPoint coin : coins) {
      if (!spends.knows(coin)) {
        throw stale(
            "The coin %s is gone: its transaction was replaced or dropped.".formatted(coin));
      }
    }
    for (Esplora.Spend rival :
        coins.stream().flatMap(coin -> spends.of(coin).stream()).distinct().toList()) {
      if (rival.status().isConfirmed() || !isReplacedBy(coins, rival.txid(), reservations)) {
        throw stale(
            "The %s transaction %s has spent a coin of this handle."
                .formatted(
                    rival.status().isConfirmed() ? "confirmed" : "unconfirmed", rival.txid()));
      }
    }
  }

  @Override
  public void broadcast(Bytes signed, String txid) {
    esplora.broadcast(signed, txid);
  }

  @Override
  public ChainStatus status(String txid) {
    Optional<Esplora.Status> status = esplora.status(txid);
    if (status.isEmpty() || !status.get().isConfirmed()) {
      return status.isEmpty() ? ChainStatus.UNKNOWN : ChainStatus.PENDING;
    }
    long height = status.get().blockHeight().orElseThrow();
    // The two answers may come from servers that are a block apart.
    return ChainStatus.minedOnBitcoin(height, Math.max(1, esplora.tipHeight() - height + 1));
  }

  /** A transaction also dies with a parent whose own coin a mined transaction took. */
  @Override
  public Optional<HandleState> fateOfAbsent(Bytes unsigned, String txid, Account account) {
    Psbt psbt = Psbt.parse(unsigned);
    List<OutPoint> coins = coinsOf(psbt.unsignedTransaction());
    Spends spends = spends(coins);
    boolean replaced =
        coins.stream()
                .flatMap(coin -> spends.of(coin).stream())
                .anyMatch(spend -> spend.status().isConfirmed() && !spend.txid().equals(txid))
            || psbt.inputs().stream()
                .filter(input -> !spends.knows(input.outPoint()))
                .flatMap(input -> input.previousTransaction().stream())
                .anyMatch(this::lostItsCoin);
    return replaced ? Optional.of(HandleState.REPLACED) : Optional.empty();
  }

  private boolean lostItsCoin(Transaction parent) {
    Spends spends = spends(coinsOf(parent));
    return coinsOf(parent).stream()
        .flatMap(coin -> spends.of(coin).stream())
        .anyMatch(spend -> spend.status().isConfirmed() && !spend.txid().equals(parent.txid()));
  }

  /** A bump spends every coin of the transaction that it is reserved for. */
  private boolean isReplacedBy(List<OutPoint> coins, String txid, Reservations reservations) {
    return !reservations.isFree(holds.bump(txid))
        && esplora.rawTransactions(List.of(txid)).values().stream()
            .allMatch(raw -> coins.containsAll(coinsOf(Transaction.parse(raw))));
  }

  private Spends spends(List<OutPoint> coins) {
    Map<OutPoint, Optional<Esplora.Spend>> known = new HashMap<>();
    var byParent = esplora.outspends(coins.stream().map(OutPoint::txid).toList());
    for (OutPoint coin : coins) {
      List<Optional<Esplora.Spend>> outputs =
          Objects.requireNonNull(byParent.get(coin.txid())).orElse(List.of());
      if (coin.index() < outputs.size()) {
        known.put(coin, outputs.get((int) coin.index()));
      }
    }
    return new Spends(known);
  }

  private static List<OutPoint> coinsOf(Transaction transaction) {
    return transaction.inputs().stream().map(TxIn::outPoint).toList();
  }

  private static SignBridgeException stale(String problem) {
    return new SignBridgeException(
        ErrorCode.HANDLE_STALE,
        problem,
        "Check that the payment is still due, cancel the handle, and prepare again.");
  }

  private record Spends(Map<OutPoint, Optional<Esplora.Spend>> known) {
    boolean knows(OutPoint coin) {
      return known.containsKey(coin);
    }

    Optional<Esplora.Spend> of(OutPoint coin) {
      return known.getOrDefault(coin, Optional.empty());
    }
  }
}
