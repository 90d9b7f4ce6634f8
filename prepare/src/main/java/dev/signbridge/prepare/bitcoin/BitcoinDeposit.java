package dev.signbridge.prepare.bitcoin;

import dev.signbridge.base.Bytes;
import dev.signbridge.prepare.MemoDeposit;
import dev.signbridge.prepare.Reservations;
import dev.signbridge.psbt.Scripts;
import dev.signbridge.psbt.TxOut;
import java.math.BigInteger;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.function.BiFunction;

/**
 * A deposit with a memo, in the order that Chainflip reads: the vault, the memo, and change, which
 * is the refund address and so is always there.
 *
 * @param sources the addresses to spend from, or none for the whole account
 * @param sats empty for everything but the fee and the least change
 * @param memoSize the most bytes that the memo will have
 */
public record BitcoinDeposit(
    AccountScan account,
    List<OwnAddress> sources,
    OptionalLong sats,
    int memoSize,
    FeeMarket market) {

  /** Takes what makes the memo from the deposit's amount and the refund address. */
  public BitcoinPlan build(
      Reservations reservations, BiFunction<BigInteger, String, MemoDeposit> instruct) {
    Purse purse = new Purse(account, reservations);
    Funder funder = new Funder(account, sources, sizes(), sats.orElse(0), market.rate(), true);
    Funder.Funding funding = funder.fund(purse, sats.isEmpty());
    Assembly assembly = new Assembly(account, purse, reservations);
    funding.coins().forEach(coin -> assembly.spend(coin, Assembly.REPLACEABLE));
    OwnAddress refund = assembly.freshChange();
    long amount = sats.orElse(funding.leftOver());
    MemoDeposit deposit = instruct.apply(BigInteger.valueOf(amount), refund.text());

    BitcoinAddress vault = BitcoinAddress.parse(deposit.vault(), account.network());
    new Payee(vault, sats).requireAboveDust(amount);
    assembly.pay(new BitcoinPlan.Paid(amount, vault.script(), Optional.empty()));
    assembly.pay(new BitcoinPlan.Paid(0, Scripts.opReturn(deposit.memo()), Optional.empty()));
    assembly.pay(
        BitcoinPlan.Paid.toChange(
            sats.isEmpty() ? funder.sweptChange() : funding.leftOver(), refund));
    assembly.claim(deposit.terms(), deposit.trusted());
    deposit.notices().forEach(notice -> assembly.note(notice.code(), notice.message()));
    assembly.noteUnconfirmed();
    if (sats.isEmpty()) {
      assembly.noteCoinsLeft();
      assembly.note(
          "least-change",
          "%d sat stay as change, which is the refund address. A fee bump never touches the deposit, so it would need another coin."
              .formatted(funder.sweptChange()));
    }
    return assembly.finish(deposit.description(), funding.fee(), market);
  }

  private Sizes sizes() {
    return Sizes.of(
        account.key().type(),
        List.of(
            new TxOut(0, Scripts.tr(Bytes.copyOf(new byte[32]))),
            new TxOut(0, Scripts.opReturn(Bytes.copyOf(new byte[memoSize])))));
  }
}
