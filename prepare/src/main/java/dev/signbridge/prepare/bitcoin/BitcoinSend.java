package dev.signbridge.prepare.bitcoin;

import dev.signbridge.prepare.Reservations;
import dev.signbridge.psbt.TxOut;
import java.util.List;
import java.util.Optional;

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

  public BitcoinPlan build(Reservations reservations) {
    Purse purse = new Purse(account, reservations);
    Funder.Funding funding =
        new Funder(account, sources, sizes(), fixedAmount(), market.rate(), false)
            .fund(purse, isSweep());
    return assemble(funding, new Assembly(account, purse, reservations));
  }

  private BitcoinPlan assemble(Funder.Funding funding, Assembly assembly) {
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
        assembly.noteCoinsLeft();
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
