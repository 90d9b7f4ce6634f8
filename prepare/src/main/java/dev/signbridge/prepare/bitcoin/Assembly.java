package dev.signbridge.prepare.bitcoin;

import dev.signbridge.base.Bytes;
import dev.signbridge.ledger.btc.Network;
import dev.signbridge.ledger.btc.internal.ScriptText;
import dev.signbridge.prepare.Draft;
import dev.signbridge.prepare.Reservations;
import dev.signbridge.psbt.Psbt;
import dev.signbridge.psbt.Transaction;
import dev.signbridge.psbt.TxIn;
import dev.signbridge.psbt.TxOut;
import dev.signbridge.verify.Asset;
import dev.signbridge.verify.Check;
import dev.signbridge.verify.Claims;
import dev.signbridge.verify.Notice;
import dev.signbridge.verify.Output;
import dev.signbridge.verify.Term;
import dev.signbridge.verify.bitcoin.BitcoinReview;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Collects the parts of one transaction, and makes its PSBT, claims and reservations. */
final class Assembly {
  static final long REPLACEABLE = 0xfffffffdL;
  static final long NOT_REPLACEABLE = 0xfffffffeL;

  private final AccountScan account;
  private final Purse purse;
  private final Reservations reservations;
  private final Holds holds;
  private final List<Coin> coins = new ArrayList<>();
  private final List<TxIn> inputs = new ArrayList<>();
  private final List<BitcoinPlan.Paid> outputs = new ArrayList<>();
  private final List<Notice> notices = new ArrayList<>();
  private final List<Term> terms = new ArrayList<>();
  private final Set<Check> trusted = new LinkedHashSet<>();
  private final Set<String> reserves = new HashSet<>();
  private long version = 2;
  private long lockTime;
  private Optional<BitcoinPlan.Replaced> replaces = Optional.empty();

  Assembly(AccountScan account, Purse purse, Reservations reservations) {
    this.account = account;
    this.purse = purse;
    this.reservations = reservations;
    this.holds = new Holds(account.network());
    trusted.add(
        Check.trusted(
            "unspent", "Only the Esplora service says that the coins can still be spent."));
  }

  void spend(Coin coin, long sequence) {
    coins.add(coin);
    inputs.add(TxIn.unsigned(coin.outPoint(), sequence));
    reserves.add(holds.coin(coin.outPoint()));
  }

  void pay(BitcoinPlan.Paid output) {
    outputs.add(output);
    output.change().ifPresent(address -> reserves.add(holds.change(address)));
  }

  void payFreshChange(long sats) {
    pay(BitcoinPlan.Paid.toChange(sats, freshChange()));
  }

  OwnAddress freshChange() {
    return account.freshChange(
        address ->
            reservations.isFree(holds.change(address))
                && outputs.stream().noneMatch(output -> output.script().equals(address.script())));
  }

  void markSweep(int output) {
    reserves.add(holds.sweep(coins.get(0).outPoint(), output));
  }

  void note(String code, String message) {
    notices.add(new Notice(code, message));
  }

  void noteCoinsLeft() {
    purse
        .heldBack()
        .ifPresent(sentence -> note("coins-left", "This does not empty the source. " + sentence));
  }

  void noteUnconfirmed() {
    if (!coins.stream().allMatch(purse::isConfirmed)) {
      note(
          "unconfirmed-coins",
          "It spends unconfirmed coins, so it waits for their transactions and fails if one is replaced.");
    }
  }

  /** Adds what a memo must say, and what rests on a service's word. */
  void claim(List<Term> ofMemo, List<Check> onTrust) {
    terms.addAll(ofMemo);
    trusted.addAll(onTrust);
  }

  /** Takes the version and the lock time of a transaction that was made before. */
  void follow(Transaction original) {
    version = original.version();
    lockTime = original.lockTime();
  }

  long vsize() {
    return Sizes.of(account.key().type(), txOuts()).vsize(inputs.size());
  }

  void replace(Transaction original, BitcoinPlan.Replaced replaced) {
    follow(original);
    replaces = Optional.of(replaced);
    reserves.add(holds.bump(replaced.txid()));
  }

  /** The fee is the builder's own figure, so that the review catches outputs that do not add up. */
  BitcoinPlan finish(String description, long fee, FeeMarket market) {
    purse.leftOut().ifPresent(sentence -> note("address-left-out", sentence));
    long vsize = vsize();
    notices.addAll(market.judge(fee, vsize, sent()));
    Psbt psbt =
        Psbt.create(new Transaction(version, inputs, txOuts(), lockTime))
            .updateInputs(
                input ->
                    coins
                        .get(input.index())
                        .owner()
                        .describe(input, purse.parent(input.outPoint())))
            .updateOutputs(
                output ->
                    outputs
                        .get(output.index())
                        .change()
                        .map(own -> own.describe(output))
                        .orElse(output));
    // What the original's handle holds passes to its replacement once that is broadcast.
    replaces.ifPresent(replaced -> reserves.removeIf(name -> !reservations.isFree(name)));
    Draft draft =
        new Draft(account.network().id(), description, psbt.serialize(), claims(fee), reserves);
    return new BitcoinPlan(
        replaces.map(replaced -> draft.replacing(replaced.txid())).orElse(draft),
        List.copyOf(coins),
        List.copyOf(outputs),
        fee,
        vsize,
        market.rate(),
        inputs.stream().anyMatch(input -> BitcoinPlan.signalsReplacement(input.sequence())),
        replaces);
  }

  private List<TxOut> txOuts() {
    return outputs.stream().map(BitcoinPlan.Paid::txOut).toList();
  }

  /** What goes back to an input's address is change, and must not raise the cap on the fee. */
  private long sent() {
    Set<Bytes> sources =
        coins.stream().map(coin -> coin.owner().script()).collect(Collectors.toSet());
    return payments()
        .filter(output -> !sources.contains(output.script()))
        .mapToLong(BitcoinPlan.Paid::sats)
        .sum();
  }

  private Stream<BitcoinPlan.Paid> payments() {
    return outputs.stream().filter(output -> output.change().isEmpty());
  }

  private Claims claims(long fee) {
    Network network = account.network();
    Asset asset = Asset.coin(network.ticker(), Sats.DECIMALS);
    List<Output> claimed =
        payments()
            .map(
                output ->
                    new Output(
                        output.address(network),
                        BigInteger.valueOf(output.sats()),
                        asset,
                        ScriptText.isData(output.script())
                            ? Output.Role.DATA
                            : Output.Role.RECIPIENT))
            .toList();
    Map<String, String> details =
        Map.of(
            "network",
            network.id(),
            "from",
            BitcoinReview.sender(account.key().fingerprint(), List.of(account.key().path())),
            "inputs",
            Integer.toString(coins.size()),
            "lockTime",
            lockTime == 0 ? "" : Long.toString(lockTime));
    return new Claims(
        claimed, BigInteger.valueOf(fee), details, terms, List.copyOf(trusted), notices);
  }
}
