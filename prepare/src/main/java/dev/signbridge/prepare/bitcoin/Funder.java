package dev.signbridge.prepare.bitcoin;

import dev.signbridge.base.ErrorCode;
import dev.signbridge.base.SignBridgeException;
import dev.signbridge.ledger.btc.Network;
import dev.signbridge.ledger.btc.SigningRequest;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Finds the coins for a set of outputs.
 *
 * @param sizes of those outputs, without change
 * @param amount what they take together, apart from a sweep's own output
 * @param needsChange whether the transaction must have change, however the coins add up
 */
record Funder(
    AccountScan account,
    List<OwnAddress> sources,
    Sizes sizes,
    long amount,
    FeeRate rate,
    boolean needsChange) {
  /** What is left over is the change, or what a sweep pays. */
  record Funding(List<Coin> coins, long fee, long leftOver) {}

  Funding fund(Purse purse, boolean isSweep) {
    purse.fill(sources);
    Funding funding;
    do {
      funding =
          isSweep
              ? sweep(purse)
              : select(purse.confirmed())
                  .or(() -> select(purse.free()))
                  .orElseThrow(() -> cannotPay(purse));
    } while (!purse.prove(funding.coins()));
    return funding;
  }

  /** Returns the change of a sweep: none, or the least that nodes relay. */
  long sweptChange() {
    return needsChange ? Sizes.dustLimit(sizes.changeShape()) : 0;
  }

  private Optional<Funding> select(List<Coin> coins) {
    CoinSelector selector =
        new CoinSelector(coins.stream().mapToLong(Coin::value).toArray(), amount, sizes, rate);
    return (needsChange ? selector.selectWithChange() : selector.select())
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
    long leftOver = Purse.total(coins) - amount - fee - sweptChange();
    if (leftOver <= 0 || coins.size() > SigningRequest.MAX_COUNT) {
      throw cannotPay(purse);
    }
    return new Funding(coins, fee, leftOver);
  }

  private SignBridgeException cannotPay(Purse purse) {
    List<Coin> coins = purse.free();
    long fee = feeFor(coins);
    if (coins.size() > SigningRequest.MAX_COUNT && Purse.total(coins) >= amount + fee) {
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
                amount == 0 ? "" : Sats.format(amount, network) + " and ",
                Sats.format(fee, network),
                Stream.of(purse.heldBack(), purse.leftOut())
                    .flatMap(Optional::stream)
                    .map(sentence -> " " + sentence)
                    .collect(Collectors.joining())),
        "Send less or max, lower the rate, or choose another source: get_btc_account_balance shows each address type.");
  }

  private long feeFor(List<Coin> coins) {
    return rate.fee((needsChange ? sizes.withChange() : sizes).vsize(Math.max(1, coins.size())));
  }
}
