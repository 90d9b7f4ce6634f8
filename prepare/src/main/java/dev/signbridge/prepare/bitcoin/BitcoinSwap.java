package dev.signbridge.prepare.bitcoin;

import dev.signbridge.base.Bytes;
import dev.signbridge.base.ErrorCode;
import dev.signbridge.base.SignBridgeException;
import dev.signbridge.prepare.Reservations;
import dev.signbridge.prepare.lifi.QuoteChecks;
import dev.signbridge.prepare.lifi.RouteChoice;
import dev.signbridge.psbt.OutPoint;
import dev.signbridge.psbt.Transaction;
import dev.signbridge.psbt.TxIn;
import dev.signbridge.psbt.TxOut;
import dev.signbridge.services.Esplora;
import dev.signbridge.services.Lifi;
import dev.signbridge.services.LifiClient;
import dev.signbridge.verify.Call;
import dev.signbridge.verify.Check;
import dev.signbridge.verify.Review;
import dev.signbridge.verify.Term;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * A swap whose transaction LI.FI has made. Its inputs and outputs stay as they are, but the PSBT
 * around them is made afresh from the account's keys and the previous transactions.
 */
public final class BitcoinSwap {
  /** Somebody else chooses this fee, so its cap is tighter than a payment's. */
  private static final int TIMES_THE_FASTEST = 3;

  private static final BigDecimal ALWAYS_ALLOWED_RATE = BigDecimal.TEN;

  private final AccountScan account;
  private final SwapOrder order;
  private final RouteChoice choice;
  private final QuotedPsbt psbt;
  private final List<Term> terms;
  private final List<Check> trusted = new ArrayList<>();

  private BitcoinSwap(AccountScan account, SwapOrder order, RouteChoice choice, Vaults vaults) {
    this.account = account;
    this.order = order;
    this.choice = choice;
    QuoteChecks.require(order.request(), choice.quote());
    this.psbt = QuotedPsbt.read(choice.quote(), order.source());
    SwapClaims claims = new SwapClaims(order, choice.quote(), psbt);
    Review memo = claims.check();
    memo.requirePassed();
    Call call = memo.call().orElseThrow();
    if (psbt.hasKnownMemo()) {
      this.terms = claims.terms(call);
    } else {
      // The handle's review will find no swap. Its amounts are held by the claims on the outputs.
      this.terms =
          claims.terms(call).stream()
              .filter(term -> memo.trusted(Term.claimOf(term.name())).isPresent())
              .toList();
      memo.checks().stream()
          .filter(check -> check.result() == Check.Result.TRUSTED)
          .forEach(trusted::add);
    }
    vaults.confirm(call.protocol(), psbt, order.toChain()).ifPresent(trusted::add);
    trusted.add(claims.promise());
  }

  /** Gets a quote, by a provable route if there is one, and checks all but its coins. */
  public static BitcoinSwap quote(
      AccountScan account, SwapOrder order, LifiClient lifi, Vaults vaults, boolean allowsTrusted) {
    RouteChoice choice =
        RouteChoice.choose(
            lifi::quote,
            order.request(),
            SwapClaims.PROVABLE.keySet().stream().sorted().toList(),
            quote -> standing(order, quote),
            allowsTrusted);
    return new BitcoinSwap(account, order, choice, vaults);
  }

  public RouteChoice choice() {
    return choice;
  }

  public String vault() {
    return psbt.vault();
  }

  public Bytes memo() {
    return psbt.memo();
  }

  public BitcoinPlan build(Reservations reservations) {
    Transaction quoted = psbt.transaction();
    Purse purse = new Purse(account, reservations);
    Assembly assembly = new Assembly(account, purse, reservations);
    List<Coin> coins = coins(purse, reservations);
    for (int i = 0; i < coins.size(); i++) {
      assembly.spend(coins.get(i), quoted.inputs().get(i).sequence());
    }
    // The change gets no key, so that the device shows it: it is also the refund address.
    quoted
        .outputs()
        .forEach(
            output ->
                assembly.pay(
                    new BitcoinPlan.Paid(output.amount(), output.script(), Optional.empty())));
    QuotedPsbt.require(
        quoted.lockTime() == 0 || quoted.lockTime() <= account.esplora().tipHeight(),
        "time-lock",
        "Its lock time could hold the deposit back until its vault is gone.");
    assembly.follow(quoted);
    assembly.claim(terms, trusted);
    assembly.noteUnconfirmed();
    Stream.of(choice.notice(), QuoteChecks.loss(choice.quote()))
        .flatMap(Optional::stream)
        .forEach(notice -> assembly.note(notice.code(), notice.message()));
    long fee = Purse.total(coins) - quoted.outputs().stream().mapToLong(TxOut::amount).sum();
    String description =
        "Swap %s for %s on %s, to %s"
            .formatted(
                Sats.format(order.sats(), account.network()),
                choice.quote().toToken().symbol(),
                order.toChain(),
                order.receiver());
    return assembly.finish(description, fee, judgeFee(fee, assembly));
  }

  private static RouteChoice.Standing standing(SwapOrder order, Lifi.Quote quote) {
    try {
      QuoteChecks.require(order.request(), quote);
      Review memo = new SwapClaims(order, quote, QuotedPsbt.read(quote, order.source())).check();
      memo.requirePassed();
      return memo.trusted(Review.ROUTE).isPresent()
          ? RouteChoice.Standing.TRUSTED
          : RouteChoice.Standing.PROVEN;
    } catch (SignBridgeException refused) {
      return RouteChoice.Standing.REFUSED;
    }
  }

  private List<Coin> coins(Purse purse, Reservations reservations) {
    purse.fill(List.of(order.source()));
    Map<OutPoint, Coin> free =
        purse.free().stream().collect(Collectors.toMap(Coin::outPoint, coin -> coin));
    List<Coin> coins = new ArrayList<>();
    for (TxIn input : psbt.transaction().inputs()) {
      coins.add(
          Optional.ofNullable(free.get(input.outPoint()))
              .orElseThrow(() -> notFree(input.outPoint(), purse, reservations)));
    }
    QuotedPsbt.require(
        purse.prove(coins), "inputs", "It spends a block reward that has not matured.");
    for (int i = 0; i < coins.size(); i++) {
      QuotedPsbt.require(
          psbt.statedValue(i) == coins.get(i).value(),
          "input-value",
          "It gives input %d as %d sat, but that coin has %d."
              .formatted(i, psbt.statedValue(i), coins.get(i).value()));
    }
    return coins;
  }

  private SignBridgeException notFree(OutPoint coin, Purse purse, Reservations reservations) {
    return reservations
        .holder(new Holds(account.network()).coin(coin))
        .map(
            handle ->
                QuotedPsbt.refusal(
                    "inputs",
                    "LI.FI chose the coin %s, which the handle %s holds.".formatted(coin, handle),
                    "Send or cancel that handle, and ask again."))
        .orElseGet(
            () ->
                QuotedPsbt.refusal(
                    "inputs",
                    "The coin %s is not one that %s can spend now.%s"
                        .formatted(
                            coin,
                            order.source().text(),
                            purse.leftOut().map(sentence -> " " + sentence).orElse("")),
                    "LI.FI may not have seen a recent payment. Ask again once that is confirmed."));
  }

  private FeeMarket judgeFee(long fee, Assembly assembly) {
    QuotedPsbt.require(fee > 0, "miner-fee", "Its outputs leave nothing for the miner.");
    Esplora.FeeEstimates estimates = account.esplora().feeEstimates();
    long vsize = assembly.vsize();
    FeeRate rate = FeeRate.paidBy(fee, vsize);
    FeeRate cap =
        FeeRate.of(
            estimates
                .fastestFee()
                .multiply(BigDecimal.valueOf(TIMES_THE_FASTEST))
                .max(ALWAYS_ALLOWED_RATE));
    if (fee > cap.fee(vsize)) {
      throw new SignBridgeException(
          ErrorCode.FEE_TOO_HIGH,
          "The check \"miner-fee\" failed on LI.FI's transaction. It pays %d sat, or %s, and the cap is %s."
              .formatted(fee, rate, cap),
          "Do not use this quote. Ask again later.");
    }
    if (rate.isBelow(FeeRate.of(estimates.hourFee()))) {
      assembly.note(
          "slow-deposit",
          "At %s the deposit may take over an hour, and outlast the quote.".formatted(rate));
    }
    return FeeMarket.cappedElsewhere(estimates, rate);
  }
}
