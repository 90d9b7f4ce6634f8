package dev.signbridge.prepare.bitcoin;

import dev.signbridge.base.ErrorCode;
import dev.signbridge.base.SignBridgeException;
import dev.signbridge.ledger.btc.internal.ScriptText;
import dev.signbridge.prepare.Reservations;
import dev.signbridge.psbt.Transaction;
import dev.signbridge.psbt.TxIn;
import dev.signbridge.psbt.TxOut;
import dev.signbridge.services.Esplora;
import dev.signbridge.verify.Claims;
import dev.signbridge.verify.bitcoin.SwapMemos;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Replaces a transaction with one that pays a higher fee. Inputs, payments and memos keep their
 * order.
 *
 * <p>The fee comes from a sweep's own output or the one that the caller names. Failing those it
 * comes from change, and then from further confirmed coins.
 */
public final class BitcoinBump {
  private final AccountScan account;
  private final Pending pending;
  private final Transaction original;
  private final FeeMarket market;
  private final Reservations reservations;
  private final Holds holds;
  private final Purse purse;
  private final Assembly assembly;
  private final List<Coin> coins = new ArrayList<>();
  private final List<BitcoinPlan.Paid> outputs = new ArrayList<>();

  private BitcoinBump(
      AccountScan account, Pending pending, FeeMarket market, Reservations reservations) {
    this.account = account;
    this.pending = pending;
    this.original = pending.transaction();
    this.market = market;
    this.reservations = reservations;
    this.holds = new Holds(account.network());
    this.purse = new Purse(account, reservations);
    this.assembly = new Assembly(account, purse, reservations);
  }

  /**
   * Takes the extra fee from the output at {@code reduceOutput}, if that is given.
   *
   * @param earlier the claims of the original's handle, whose terms the replacement must also meet
   */
  public static BitcoinPlan build(
      AccountScan account,
      Pending pending,
      FeeMarket market,
      Optional<Integer> reduceOutput,
      Optional<Claims> earlier,
      Reservations reservations) {
    BitcoinBump bump = new BitcoinBump(account, pending, market, reservations);
    earlier.ifPresent(claims -> bump.assembly.claim(claims.terms(), claims.trusted()));
    return bump.build(
        reduceOutput, earlier.filter(claims -> !claims.terms().isEmpty()).isPresent());
  }

  private BitcoinPlan build(Optional<Integer> reduceOutput, boolean wasQuoted) {
    String txid = original.txid();
    reservations
        .holder(holds.bump(txid))
        .ifPresent(
            handle -> {
              throw Pending.refusal(
                  txid,
                  "the handle %s already replaces it".formatted(handle),
                  "Send that handle, or cancel it first.");
            });
    readOriginal();
    long oldFee = surplus();
    if (oldFee < 0) {
      throw account.esplora().badReply("has a transaction that pays out more than it spends");
    }
    BitcoinPlan.Replaced replaced =
        new BitcoinPlan.Replaced(txid, oldFee, FeeRate.paidBy(oldFee, original.virtualSize()));
    requireEnough(replaced);
    assembly.replace(original, replaced);
    reduceOutput.ifPresent(reduced -> protectSwap(reduced, wasQuoted));
    long fee =
        reduceOutput
            .or(this::sweptOutput)
            .map(this::reducePayment)
            .orElseGet(this::payFromOwnCoins);
    noteDescendants();
    return assembly.finish("Raise the fee of %s to %s".formatted(txid, market.rate()), fee, market);
  }

  /** The original may still be mined, and its descendants with it. */
  private void noteDescendants() {
    if (!pending.descendants().isEmpty()) {
      assembly.note(
          "evicts-descendants",
          "This cancels what spends the original's outputs: %s. Make those payments again only once the replacement is confirmed, or they may be paid twice."
              .formatted(
                  pending.descendants().stream()
                      .map(Esplora.Tx::txid)
                      .collect(Collectors.joining(", "))));
    }
    if (pending.mayHaveMore()) {
      assembly.note(
          "descendants-unchecked",
          "The service cannot name what spends the original's outputs, so its descendants could not be checked. This cancels any that exist, and nodes refuse it unless its fee covers theirs.");
    }
  }

  private void readOriginal() {
    purse.fetch(original.inputs().stream().map(TxIn::outPoint).toList());
    for (TxIn input : original.inputs()) {
      TxOut spent = purse.output(input.outPoint());
      OwnAddress owner =
          account
              .find(spent.script())
              .orElseThrow(
                  () ->
                      Pending.refusal(
                          original.txid(),
                          "its input %s is not of the account %s"
                              .formatted(input.outPoint(), account.key().path()),
                          "Bump it with the wallet that made it."));
      spend(
          new Coin(input.outPoint(), spent.amount(), owner),
          Math.min(input.sequence(), Assembly.REPLACEABLE));
    }
    for (TxOut output : original.outputs()) {
      outputs.add(
          new BitcoinPlan.Paid(
              output.amount(),
              output.script(),
              account.find(output.script()).filter(OwnAddress::isChange)));
    }
  }

  /**
   * BIP 125's rules 3 and 4: pay for all that is evicted, and 1 sat/vB for the replacement itself.
   */
  private void requireEnough(BitcoinPlan.Replaced replaced) {
    long vsize = sizes().vsize(coins.size());
    long least =
        replaced.fee()
            + pending.descendants().stream().mapToLong(Esplora.Tx::fee).sum()
            + FeeRate.ONE_SAT_PER_VB.fee(vsize);
    FeeRate lowest =
        new FeeRate(
            1
                + Math.max(
                    FeeRate.paidBy(least - 1, vsize).satPerKvB(), replaced.rate().satPerKvB()));
    if (market.rate().isBelow(lowest)) {
      throw new SignBridgeException(
          ErrorCode.FEE_TOO_LOW,
          "At %s nodes would keep the original. A replacement must pay at least %d sat%s."
              .formatted(
                  market.rate(),
                  least,
                  pending.descendants().isEmpty()
                      ? ""
                      : ", as it also evicts what spends the original's outputs"),
          "Ask for at least %s.".formatted(lowest));
    }
  }

  /** A bridge refunds or strands a deposit that is smaller than its quote. */
  private void protectSwap(int reduced, boolean wasQuoted) {
    if (!ownOutput().equals(Optional.of(reduced)) && (wasQuoted || isSwap())) {
      throw new SignBridgeException(
          ErrorCode.INVALID_ARGUMENT,
          "The transaction is a swap, whose deposit and service fee are fixed by its quote.",
          "Leave out reduceOutput, so that the change or other coins pay the fee.");
    }
  }

  private boolean isSwap() {
    return SwapMemos.review(original.outputs(), coins.get(0).owner().script(), account.network())
        .call()
        .isPresent();
  }

  private Optional<Integer> sweptOutput() {
    return IntStream.range(0, outputs.size())
        .boxed()
        .filter(index -> !reservations.isFree(holds.sweep(coins.get(0).outPoint(), index)))
        .findFirst();
  }

  private long reducePayment(int index) {
    if (index >= outputs.size() || ScriptText.isData(outputs.get(index).script())) {
      throw new SignBridgeException(
          ErrorCode.INVALID_ARGUMENT,
          "The transaction has no payment at output %d.".formatted(index),
          "Outputs count from 0, and a memo cannot pay a fee.");
    }
    BitcoinPlan.Paid before = outputs.get(index);
    if (!canBear(index)) {
      throw new SignBridgeException(
          ErrorCode.DUST,
          "Output %d has %d sat, and the higher fee would leave it as dust."
              .formatted(index, before.sats()),
          "Ask for a lower rate.");
    }
    assembly.note(
        "payment-reduced",
        "%s gets %d sat less than before, which pays the higher fee."
            .formatted(before.address(account.network()), fee(sizes()) - surplus()));
    return settleOn(index);
  }

  private long payFromOwnCoins() {
    Optional<Integer> change = ownOutput();
    if (change.isPresent() && canBear(change.get())) {
      return settleOn(change.get());
    }
    if (change.isPresent() && canGo(change.get())) {
      outputs.remove(change.get().intValue());
      outputs.forEach(assembly::pay);
      return surplus();
    }
    purse.fill(List.of());
    // BIP 125's rule 2 forbids new unconfirmed inputs.
    for (Coin coin : purse.confirmed()) {
      if (!coins.contains(coin) && purse.prove(List.of(coin))) {
        spend(coin, Assembly.REPLACEABLE);
        if (change.map(this::canBear).orElseGet(this::affordsChange)) {
          assembly.note(
              "coins-added",
              "The original cannot pay the higher fee, so this spends more of the account's coins.");
          return change.map(this::settleOn).orElseGet(this::settleOnNewChange);
        }
      }
    }
    throw new SignBridgeException(
        ErrorCode.INSUFFICIENT_FUNDS,
        "Neither change nor the account's other confirmed coins can pay the fee at %s."
            .formatted(market.rate()),
        isSwap()
            ? "Ask for a lower rate, or add a coin to the account: a swap's deposit is never reduced."
            : "Ask for a lower rate, or let a recipient get less by naming its output with reduceOutput.");
  }

  /** Some wallets send change back to an address that they spend from. */
  private Optional<Integer> ownOutput() {
    return IntStream.range(0, outputs.size())
        .boxed()
        .filter(
            index ->
                outputs.get(index).change().isPresent()
                    || coins.stream()
                        .anyMatch(
                            coin -> coin.owner().script().equals(outputs.get(index).script())))
        .max(
            Comparator.comparing((Integer index) -> outputs.get(index).change().isPresent())
                .thenComparingLong(index -> outputs.get(index).sats()));
  }

  private boolean canBear(int index) {
    BitcoinPlan.Paid output = outputs.get(index);
    return output.sats() + surplus() - fee(sizes()) >= Sizes.dustLimit(output.script());
  }

  /** Protocols that read a memo may refund to the change, and find outputs by their position. */
  private boolean canGo(int index) {
    return index > 0
        && index == outputs.size() - 1
        && outputs.stream().noneMatch(output -> ScriptText.isData(output.script()))
        && outputs.get(index).sats() + surplus() >= fee(sizes());
  }

  private boolean affordsChange() {
    return surplus() - fee(sizes().withChange()) >= Sizes.dustLimit(sizes().changeShape());
  }

  private long settleOn(int index) {
    long fee = fee(sizes());
    outputs.set(index, outputs.get(index).withSats(outputs.get(index).sats() + surplus() - fee));
    outputs.forEach(assembly::pay);
    return fee;
  }

  private long settleOnNewChange() {
    long fee = fee(sizes().withChange());
    outputs.forEach(assembly::pay);
    assembly.payFreshChange(surplus() - fee);
    return fee;
  }

  private void spend(Coin coin, long sequence) {
    coins.add(coin);
    assembly.spend(coin, sequence);
  }

  private long surplus() {
    return Purse.total(coins) - outputs.stream().mapToLong(BitcoinPlan.Paid::sats).sum();
  }

  private long fee(Sizes sizes) {
    return market.rate().fee(sizes.vsize(coins.size()));
  }

  private Sizes sizes() {
    return Sizes.of(account.key().type(), outputs.stream().map(BitcoinPlan.Paid::txOut).toList());
  }
}
