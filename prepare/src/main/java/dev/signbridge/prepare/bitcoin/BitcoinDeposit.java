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

  /**
   * Chooses the coins, which settles the amount and the refund address that the memo depends on.
   */
  public Funded fund(Reservations reservations) {
    return new Funded(this, reservations);
  }

  private Sizes sizes() {
    return Sizes.of(
        account.key().type(),
        List.of(
            new TxOut(0, Scripts.tr(Bytes.copyOf(new byte[32]))),
            new TxOut(0, Scripts.opReturn(Bytes.copyOf(new byte[memoSize])))));
  }

  /** A deposit that lacks only its vault and its memo. */
  public static final class Funded {
    private final BitcoinDeposit order;
    private final Assembly assembly;
    private final OwnAddress refund;
    private final long amount;
    private final long change;
    private final long fee;

    private Funded(BitcoinDeposit order, Reservations reservations) {
      this.order = order;
      Purse purse = new Purse(order.account, reservations);
      Funder funder =
          new Funder(
              order.account,
              order.sources,
              order.sizes(),
              order.sats.orElse(0),
              order.market.rate(),
              true);
      Funder.Funding funding = funder.fund(purse, order.sats.isEmpty());
      assembly = new Assembly(order.account, purse, reservations);
      for (Coin coin : funding.coins()) {
        assembly.spend(coin, Assembly.REPLACEABLE);
      }
      refund = assembly.freshChange();
      amount = order.sats.orElse(funding.leftOver());
      change = order.sats.isEmpty() ? funder.sweptChange() : funding.leftOver();
      fee = funding.fee();
    }

    public BigInteger amount() {
      return BigInteger.valueOf(amount);
    }

    public String refundAddress() {
      return refund.text();
    }

    public BitcoinPlan finish(MemoDeposit deposit) {
      BitcoinAddress vault = BitcoinAddress.parse(deposit.vault(), order.account.network());
      new Payee(vault, order.sats).requireAboveDust(amount);
      assembly.pay(new BitcoinPlan.Paid(amount, vault.script(), Optional.empty()));
      assembly.pay(new BitcoinPlan.Paid(0, Scripts.opReturn(deposit.memo()), Optional.empty()));
      assembly.pay(BitcoinPlan.Paid.toChange(change, refund));
      assembly.claim(deposit.terms(), deposit.trusted());
      deposit.notices().forEach(notice -> assembly.note(notice.code(), notice.message()));
      assembly.noteUnconfirmed();
      if (order.sats.isEmpty()) {
        assembly.noteCoinsLeft();
        assembly.note(
            "least-change",
            "%d sat stay as change, which is the refund address. A fee bump never touches the deposit, so it would need another coin."
                .formatted(change));
      }
      return assembly.finish(deposit.description(), fee, order.market);
    }
  }
}
