package dev.signbridge.prepare.bitcoin;

import dev.signbridge.prepare.Reservations;
import dev.signbridge.psbt.OutPoint;
import dev.signbridge.psbt.Transaction;
import dev.signbridge.psbt.TxOut;
import dev.signbridge.services.Esplora;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;

/** The coins that a request may spend. What the service lists is checked before it is used. */
final class Purse {
  private static final int COINBASE_MATURITY = 100;
  private static final String NO_TXID = "0".repeat(64);

  private final AccountScan account;
  private final Holds holds;
  private final Reservations reservations;
  private final Map<OutPoint, Esplora.Status> statuses = new HashMap<>();
  private final List<Coin> free = new ArrayList<>();
  private final Map<String, Transaction> parents = new HashMap<>();
  private final List<String> unlisted = new ArrayList<>();
  private long heldBack;

  Purse(AccountScan account, Reservations reservations) {
    this.account = account;
    this.holds = new Holds(account.network());
    this.reservations = reservations;
  }

  /** Lists the coins of these addresses, or with none those of the whole account. */
  void fill(List<OwnAddress> sources) {
    List<OwnAddress> addresses = sources.isEmpty() ? funded() : sources;
    Map<String, Optional<List<Esplora.Utxo>>> listed =
        account.esplora().utxos(addresses.stream().map(OwnAddress::text).toList());
    for (OwnAddress address : addresses) {
      Objects.requireNonNull(listed.get(address.text()))
          .ifPresentOrElse(
              utxos -> utxos.forEach(utxo -> add(address, utxo)),
              () -> unlisted.add(address.text()));
    }
    free.sort(Comparator.comparingLong(Coin::value).reversed());
    if (free.stream().mapToDouble(Coin::value).sum() > TxOut.MAX_AMOUNT) {
      throw account.esplora().badReply("lists more bitcoin than can exist");
    }
  }

  /** Returns the coins that no live handle holds, the largest first. */
  List<Coin> free() {
    return List.copyOf(free);
  }

  List<Coin> confirmed() {
    return free.stream().filter(this::isConfirmed).toList();
  }

  boolean isConfirmed(Coin coin) {
    return Objects.requireNonNull(statuses.get(coin.outPoint())).isConfirmed();
  }

  /**
   * Returns a sentence on the addresses whose coins are left out. Anyone can flood one with dust.
   */
  Optional<String> leftOut() {
    return unlisted.isEmpty()
        ? Optional.empty()
        : Optional.of(
            "The service will not list the coins of %s, where it finds too many entries, so they are left out."
                .formatted(String.join(", ", unlisted)));
  }

  /** Returns a sentence on the coins that cannot be spent now, if there are any. */
  Optional<String> heldBack() {
    return heldBack == 0
        ? Optional.empty()
        : Optional.of(
            "Another %s is held by live handles, or is a block reward that has not matured."
                .formatted(Sats.format(heldBack, account.network())));
  }

  /**
   * Holds each coin to its own transaction, and returns whether all can be spent. Block rewards
   * that are too young leave the purse.
   */
  boolean prove(List<Coin> coins) {
    fetch(coins.stream().map(Coin::outPoint).toList());
    for (Coin coin : coins) {
      if (!output(coin.outPoint()).equals(new TxOut(coin.value(), coin.owner().script()))) {
        throw account
            .esplora()
            .badReply(
                "lists %s as %d sat on %s, which its transaction contradicts"
                    .formatted(coin.outPoint(), coin.value(), coin.owner().text()));
      }
    }
    List<Coin> young = immature(coins);
    free.removeAll(young);
    heldBack += total(young);
    return young.isEmpty();
  }

  void fetch(List<OutPoint> coins) {
    account
        .esplora()
        .previousTransactions(
            coins.stream().map(OutPoint::txid).filter(txid -> !parents.containsKey(txid)).toList())
        .forEach((txid, raw) -> parents.put(txid, Transaction.parse(raw)));
  }

  Transaction parent(OutPoint coin) {
    return Objects.requireNonNull(parents.get(coin.txid()));
  }

  TxOut output(OutPoint coin) {
    List<TxOut> outputs = parent(coin).outputs();
    if (coin.index() >= outputs.size()) {
      throw account
          .esplora()
          .badReply("names the coin %s, which its transaction does not have".formatted(coin));
    }
    return outputs.get((int) coin.index());
  }

  static long total(List<Coin> coins) {
    return coins.stream().mapToLong(Coin::value).sum();
  }

  private List<OwnAddress> funded() {
    return account.scan().stream()
        .filter(entry -> entry.isCrowded() || entry.stats().orElseThrow().totalSats() > 0)
        .map(AccountScan.Entry::address)
        .toList();
  }

  private void add(OwnAddress address, Esplora.Utxo utxo) {
    OutPoint point = new OutPoint(utxo.txid(), utxo.vout());
    if (statuses.put(point, utxo.status()) != null) {
      throw account.esplora().badReply("lists the coin %s twice".formatted(point));
    }
    boolean aboutToVanish =
        !utxo.status().isConfirmed() && !reservations.isFree(holds.bump(utxo.txid()));
    if (reservations.isFree(holds.coin(point)) && !aboutToVanish) {
      free.add(new Coin(point, utxo.value(), address));
    } else {
      heldBack += utxo.value();
    }
  }

  private List<Coin> immature(List<Coin> coins) {
    List<Coin> rewards =
        coins.stream()
            .filter(
                coin ->
                    parent(coin.outPoint()).inputs().stream()
                        .anyMatch(input -> input.outPoint().txid().equals(NO_TXID)))
            .toList();
    if (rewards.isEmpty()) {
      return rewards;
    }
    long next = account.esplora().tipHeight() + 1;
    return rewards.stream()
        .filter(
            coin ->
                next
                        - Objects.requireNonNull(statuses.get(coin.outPoint()))
                            .blockHeight()
                            .orElse(next)
                    < COINBASE_MATURITY)
        .toList();
  }
}
