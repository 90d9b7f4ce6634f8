package dev.signbridge.testsupport;

import java.nio.ByteBuffer;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.bitcoinj.base.Coin;
import org.bitcoinj.base.Sha256Hash;
import org.bitcoinj.core.Transaction;
import org.bitcoinj.core.TransactionInput;
import org.bitcoinj.core.TransactionOutPoint;
import org.bitcoinj.core.TransactionOutput;
import org.bitcoinj.script.Script;
import org.bitcoinj.script.ScriptPattern;

/**
 * The blocks and mempool behind {@link EsploraStandIn}. bitcoinj reads the bytes, and not our own
 * parser.
 */
final class StandInChain {
  private static final long FUNDING_FEE = 1_000;
  private static final int COINBASE_MATURITY = 100;

  /** Bitcoin Core's error code and words. */
  static final class Refusal extends Exception {
    private static final long serialVersionUID = 1L;
    final int code;

    Refusal(int code, String reason) {
      super(reason);
      this.code = code;
    }
  }

  private final Map<Sha256Hash, Transaction> known = new LinkedHashMap<>();
  private final Map<Sha256Hash, Integer> heights = new HashMap<>();
  private final Map<Sha256Hash, Transaction> faucets = new HashMap<>();
  private int tip = 800_000;

  int tip() {
    return tip;
  }

  /** Returns the transactions, the oldest first. */
  List<Transaction> all() {
    return List.copyOf(known.values());
  }

  Optional<Transaction> find(String txid) {
    return Optional.ofNullable(known.get(Sha256Hash.wrap(txid)));
  }

  Optional<Integer> height(Transaction transaction) {
    return Optional.ofNullable(heights.get(transaction.getTxId()));
  }

  /** Pays a script from a coin that comes from nowhere, or as a block's reward. */
  Transaction fund(Script script, long sats, boolean coinbase) {
    byte[] unique = ByteBuffer.allocate(Integer.BYTES).putInt(faucets.size()).array();
    Transaction faucet = Transaction.coinbase(unique);
    faucet.addOutput(Coin.valueOf(sats + FUNDING_FEE), Script.parse(new byte[] {0x51}));
    faucets.put(faucet.getTxId(), faucet);
    Transaction funding = coinbase ? Transaction.coinbase(unique) : new Transaction();
    if (!coinbase) {
      funding.addInput(faucet.getTxId(), 0, Script.parse(new byte[0]));
    }
    funding.addOutput(Coin.valueOf(sats), script);
    known.put(funding.getTxId(), funding);
    return funding;
  }

  void mine(List<Transaction> transactions) {
    tip++;
    transactions.forEach(transaction -> heights.putIfAbsent(transaction.getTxId(), tip));
  }

  Optional<TransactionOutput> spentBy(TransactionInput input) {
    TransactionOutPoint point = input.getOutpoint();
    return Optional.ofNullable(known.getOrDefault(point.hash(), faucets.get(point.hash())))
        .filter(parent -> point.index() < parent.getOutputs().size())
        .map(parent -> parent.getOutput(point.index()));
  }

  Optional<TransactionInput> spender(TransactionOutput output) {
    TransactionOutPoint point = output.getOutPointFor();
    return known.values().stream()
        .flatMap(transaction -> transaction.getInputs().stream())
        .filter(input -> input.getOutpoint().equals(point))
        .findFirst();
  }

  long fee(Transaction transaction) {
    return transaction.isCoinBase()
        ? 0
        : coins(transaction).stream().mapToLong(coin -> coin.getValue().value).sum()
            - transaction.getOutputSum().value;
  }

  List<TransactionOutput> coins(Transaction transaction) {
    return transaction.getInputs().stream().flatMap(input -> spentBy(input).stream()).toList();
  }

  /**
   * Applies Core's rules with full RBF and a relay fee of 1 sat/vB. Scripts are the judge's matter.
   */
  void submit(Transaction transaction, Predicate<Transaction> judge) throws Refusal {
    if (known.containsKey(transaction.getTxId())) {
      require(height(transaction).isEmpty(), -27, "Transaction outputs already in utxo set");
      return;
    }
    checkCoins(transaction);
    long fee = fee(transaction);
    long size = transaction.getVsize();
    require(fee >= 0, -26, "bad-txns-in-belowout");
    require(transaction.getOutputs().stream().noneMatch(StandInChain::isDust), -26, "dust");
    require(fee >= size, -26, "min relay fee not met, %d < %d".formatted(fee, size));
    checkReplacement(transaction);
    require(judge.test(transaction), -26, "mandatory-script-verify-flag-failed");
    put(transaction);
  }

  /** Adds a transaction with no check, in place of those that spend its coins. */
  void put(Transaction transaction) {
    conflicts(transaction).forEach(this::evict);
    known.put(transaction.getTxId(), transaction);
  }

  void evict(Transaction transaction) {
    withDescendants(transaction)
        .toList()
        .forEach(
            gone -> {
              known.remove(gone.getTxId());
              heights.remove(gone.getTxId());
            });
  }

  private void checkCoins(Transaction transaction) throws Refusal {
    List<TransactionOutput> coins = coins(transaction);
    require(
        coins.size() == transaction.getInputs().size()
            && conflicts(transaction).stream().allMatch(rival -> height(rival).isEmpty()),
        -25,
        "bad-txns-inputs-missingorspent");
    require(
        transaction.getInputs().stream().map(TransactionInput::getOutpoint).distinct().count()
            == coins.size(),
        -26,
        "bad-txns-inputs-duplicate");
    for (TransactionOutput coin : coins) {
      Transaction parent = coin.getParentTransaction();
      require(
          !parent.isCoinBase() || tip + 1 - height(parent).orElse(tip) >= COINBASE_MATURITY,
          -26,
          "bad-txns-premature-spend-of-coinbase");
    }
  }

  /** Rules 2, 3, 4 and 6 of Core's doc/policy/mempool-replacements.md. */
  private void checkReplacement(Transaction transaction) throws Refusal {
    List<Transaction> rivals = conflicts(transaction);
    if (rivals.isEmpty()) {
      return;
    }
    long fee = fee(transaction);
    long size = transaction.getVsize();
    String tooLow = "insufficient fee, rejecting replacement " + transaction.getTxId();
    require(
        rivals.stream().allMatch(rival -> fee * rival.getVsize() > fee(rival) * size), -26, tooLow);
    require(
        fee
            >= size
                + rivals.stream()
                    .flatMap(this::withDescendants)
                    .distinct()
                    .mapToLong(this::fee)
                    .sum(),
        -26,
        tooLow);
    List<Transaction> earlierParents = rivals.stream().flatMap(this::parents).toList();
    require(
        parents(transaction)
            .allMatch(parent -> height(parent).isPresent() || earlierParents.contains(parent)),
        -26,
        "replacement-adds-unconfirmed");
  }

  private Stream<Transaction> parents(Transaction transaction) {
    return coins(transaction).stream().map(TransactionOutput::getParentTransaction);
  }

  private List<Transaction> conflicts(Transaction transaction) {
    return spenders(coins(transaction)).toList();
  }

  private Stream<Transaction> withDescendants(Transaction transaction) {
    return Stream.concat(
        Stream.of(transaction), spenders(transaction.getOutputs()).flatMap(this::withDescendants));
  }

  private Stream<Transaction> spenders(List<TransactionOutput> outputs) {
    return outputs.stream()
        .flatMap(output -> spender(output).stream())
        .map(TransactionInput::getParentTransaction)
        .distinct();
  }

  private static boolean isDust(TransactionOutput output) {
    return !ScriptPattern.isOpReturn(output.getScriptPubKey()) && output.isDust();
  }

  private static void require(boolean holds, int code, String reason) throws Refusal {
    if (!holds) {
      throw new Refusal(code, reason);
    }
  }
}
