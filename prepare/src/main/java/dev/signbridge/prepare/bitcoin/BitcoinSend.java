package dev.signbridge.prepare.bitcoin;

import dev.signbridge.base.ErrorCode;
import dev.signbridge.base.SignBridgeException;
import dev.signbridge.ledger.btc.Network;
import dev.signbridge.ledger.btc.SigningRequest;
import dev.signbridge.prepare.Reservations;
import dev.signbridge.psbt.TxOut;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * A payment to one or more addresses, which keep their order. Change comes last.
 *
 * @param sources the addresses to spend from, or none for the whole account
 */
public record BitcoinSend(
    AccountScan account,
    List<OwnAddress> sources,
    List<Payee> payees,
    FeeMarket market,
    boolean replaceable) {
  private record Funding(List<Coin> coins, long fee, long leftOver) {}

  public BitcoinPlan build(Reservations reservations) {
    Purse purse = new Purse(account, reservations);
    purse.fill(sources);
    Funding funding;
    do {
      funding =
          isSweep()
              ? sweep(purse)
              : select(purse.confirmed())
                  .or(() -> select(purse.free()))
                  .orElseThrow(() -> cannotPay(purse));
    } while (!purse.prove(funding.coins()));
    return assemble(funding, purse, new Assembly(account, purse, reservations));
  }

  private BitcoinPlan assemble(Funding funding, Purse purse, Assembly assembly) {
    funding
        .coins()
        .forEach(
            coin ->
                assembly.spend(
                    coin, replaceable ? Assembly.REPLACEABLE : Assembly.NOT_REPLACEABLE));
    for (int i = 0; i < payees.size(); i++) {
      Payee payee = payees.get(i);
      assembly.pay(
          new BitcoinPlan.Paid(
              payee.sats().orElse(funding.leftOver()), payee.address().script(), Optional.empty()));
      if (payee.sats().isEmpty()) {
        payee.requireAboveDust(funding.leftOver());
        assembly.markSweep(i);
        purse
            .heldBack()
            .ifPresent(
                sentence ->
                    assembly.note("coins-left", "This does not empty the source. " + sentence));
      }
    }
    if (!isSweep() && funding.leftOver() > 0) {
      assembly.payFreshChange(funding.leftOver());
    }
    assembly.noteUnconfirmed();
    String amount =
        Sats.format(fixedAmount() + (isSweep() ? funding.leftOver() : 0), account.network());
    String to = payees.size() == 1 ? payees.get(0).address().text() : payees.size() + " recipients";
    return assembly.finish("Send %s to %s".formatted(amount, to), funding.fee(), market);
  }

  private Optional<Funding> select(List<Coin> coins) {
    return new CoinSelector(
            coins.stream().mapToLong(Coin::value).toArray(), fixedAmount(), sizes(), market.rate())
        .select()
        .map(
            chosen ->
                new Funding(
                    chosen.coins().stream().map(coins::get).toList(),
                    chosen.fee(),
                    chosen.change()));
  }

  private Funding sweep(Purse purse) {
    purse
        .leftOut()
        .ifPresent(
            sentence -> {
              throw new SignBridgeException(
                  ErrorCode.SERVICE_FAILED,
                  "The amount max cannot be worked out. " + sentence,
                  "Give an amount, name the other addresses in wallet, or set a service with a higher limit.");
            });
    List<Coin> coins = purse.free();
    long fee = feeFor(coins);
    long leftOver = Purse.total(coins) - fixedAmount() - fee;
    if (leftOver <= 0 || coins.size() > SigningRequest.MAX_COUNT) {
      throw cannotPay(purse);
    }
    return new Funding(coins, fee, leftOver);
  }

  private SignBridgeException cannotPay(Purse purse) {
    List<Coin> coins = purse.free();
    long fee = feeFor(coins);
    if (coins.size() > SigningRequest.MAX_COUNT && Purse.total(coins) >= fixedAmount() + fee) {
      return new SignBridgeException(
          ErrorCode.DEVICE_WOULD_REFUSE,
          "This takes more than the %d coins that the Bitcoin app signs at once."
              .formatted(SigningRequest.MAX_COUNT),
          "Split it into smaller payments.");
    }
    Network network = account.network();
    String source =
        sources.isEmpty()
            ? "The %s account %s".formatted(account.key().type().id(), account.key().path())
            : "The source";
    return new SignBridgeException(
        ErrorCode.INSUFFICIENT_FUNDS,
        "%s has %s to spend, too little for %sa fee of about %s.%s"
            .formatted(
                source,
                Sats.format(Purse.total(coins), network),
                fixedAmount() == 0 ? "" : Sats.format(fixedAmount(), network) + " and ",
                Sats.format(fee, network),
                Stream.of(purse.heldBack(), purse.leftOut())
                    .flatMap(Optional::stream)
                    .map(sentence -> " " + sentence)
                    .collect(Collectors.joining())),
        "Send less or max, lower the rate, or choose another source: get_btc_account_balance shows each address type.");
  }

  private long feeFor(List<Coin> coins) {
    return market.rate().fee(sizes().vsize(Math.max(1, coins.size())));
  }

  private boolean isSweep() {
    return payees.stream().anyMatch(payee -> payee.sats().isEmpty());
  }

  private long fixedAmount() {
    return payees.stream().mapToLong(payee -> payee.sats().orElse(0)).sum();
  }

  private Sizes sizes() {
    return Sizes.of(
        account.key().type(),
        payees.stream().map(payee -> new TxOut(0, payee.address().script())).toList());
  }
}
