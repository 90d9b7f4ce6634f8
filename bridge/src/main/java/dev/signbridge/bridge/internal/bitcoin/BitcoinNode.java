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
import dev.signbridge.psbt.TxOut;
import dev.signbridge.services.Esplora;
import dev.signbridge.services.EsploraClient;
import dev.signbridge.verify.bitcoin.SwapMemos;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;

/** An Esplora service, as sending needs it. */
final class BitcoinNode implements Node {
  private final Network network;
  private final Holds holds;
  private final boolean isSetByOwner;
  private final EsploraClient esplora;

  BitcoinNode(Network network, Service service) {
    this.network = network;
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
      if (spends.gone().contains(coin)) {
        throw stale(
            "The coin %s is gone: its transaction was replaced or dropped.".formatted(coin));
      }
    }
    if (spends.taken().isEmpty()) {
      return;
    }
    Map<OutPoint, String> originals = originals(coins, reservations);
    spends
        .taken()
        .forEach(
            (coin, rival) -> {
              String original = originals.get(coin);
              boolean mined = esplora.isMined(rival);
              if (mined || original == null || !rival.txid().orElse(original).equals(original)) {
                throw stale(
                    rival
                        .txid()
                        .map(
                            txid ->
                                "The %s transaction %s has spent a coin of this handle."
                                    .formatted(mined ? "confirmed" : "unconfirmed", txid))
                        .orElse(
                            "The coin %s has been spent, and the service does not say by what."
                                .formatted(coin)));
              }
            });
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

  /** Chainflip's public service knows only the main network. */
  @Override
  public boolean hasChainflipMemo(String txid) {
    return network == Network.MAINNET
        && esplora
            .transaction(txid)
            .map(
                tx ->
                    tx.outputs().stream().map(out -> new TxOut(out.value(), out.script())).toList())
            .flatMap(outputs -> SwapMemos.review(outputs, Bytes.EMPTY, network).call())
            .filter(call -> call.protocol().equals(SwapMemos.CHAINFLIP))
            .isPresent();
  }

  /** A transaction also dies with a parent whose own coin a mined transaction took. */
  @Override
  public Optional<HandleState> fateOfAbsent(Bytes unsigned, String txid, Account account) {
    Psbt psbt = Psbt.parse(unsigned);
    Spends spends = spends(coinsOf(psbt.unsignedTransaction()));
    boolean replaced =
        hasMinedRival(spends, txid)
            || psbt.inputs().stream()
                .filter(input -> spends.gone().contains(input.outPoint()))
                .flatMap(input -> input.previousTransaction().stream())
                .anyMatch(parent -> hasMinedRival(spends(coinsOf(parent)), parent.txid()));
    return replaced ? Optional.of(HandleState.REPLACED) : Optional.empty();
  }

  /** A spender that the service does not name may be the transaction itself. */
  private boolean hasMinedRival(Spends spends, String txid) {
    return spends.taken().values().stream()
        .filter(spend -> !spend.txid().orElse(txid).equals(txid))
        .anyMatch(esplora::isMined);
  }

  /**
   * Returns, by coin, the waiting transaction that these coins are to replace. A bump spends every
   * coin of the transaction that it is reserved for.
   */
  private Map<OutPoint, String> originals(List<OutPoint> coins, Reservations reservations) {
    List<String> waiting =
        holds.bumped(reservations).stream()
            .filter(
                txid -> esplora.status(txid).filter(status -> !status.isConfirmed()).isPresent())
            .toList();
    Map<OutPoint, String> originals = new HashMap<>();
    esplora
        .rawTransactions(waiting)
        .forEach(
            (txid, raw) -> {
              List<OutPoint> spent = coinsOf(Transaction.parse(raw));
              if (coins.containsAll(spent)) {
                spent.forEach(coin -> originals.put(coin, txid));
              }
            });
    return originals;
  }

  private Spends spends(List<OutPoint> coins) {
    Spends spends = new Spends(new HashSet<>(), new LinkedHashMap<>());
    var byParent = esplora.outspends(coins.stream().map(OutPoint::txid).toList());
    for (OutPoint coin : coins) {
      Esplora.Outspends parent = Objects.requireNonNull(byParent.get(coin.txid()));
      if (!parent.isKnown()
          || parent.outputs().filter(all -> coin.index() >= all.size()).isPresent()) {
        spends.gone().add(coin);
      } else {
        parent
            .outputs()
            .flatMap(all -> all.get((int) coin.index()))
            .ifPresent(spend -> spends.taken().put(coin, spend));
      }
    }
    return spends;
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

  /** A coin is in neither part if it is unspent, or if the service cannot list spends. */
  private record Spends(Set<OutPoint> gone, Map<OutPoint, Esplora.Spend> taken) {}
}
