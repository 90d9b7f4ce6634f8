package dev.signbridge.prepare.tron;

import dev.signbridge.base.Bytes;
import dev.signbridge.base.ErrorCode;
import dev.signbridge.base.SignBridgeException;
import dev.signbridge.base.internal.Decimals;
import dev.signbridge.ledger.tron.Contract;
import dev.signbridge.ledger.tron.ContractType;
import dev.signbridge.ledger.tron.Trc20Call;
import dev.signbridge.ledger.tron.Trc20Token;
import dev.signbridge.ledger.tron.TronAddress;
import dev.signbridge.ledger.tron.TronTransaction;
import dev.signbridge.ledger.tron.internal.Wire;
import dev.signbridge.services.TronGridClient;
import dev.signbridge.verify.Notice;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * Finds what a transfer or call costs at today's prices, by java-tron's rules, and refuses one that
 * would fail. A call that fails on the chain still burns its fee.
 */
public final class Preflight {
  /** A signature with its tag and length, and the 64 bytes that a node charges for the result. */
  private static final int SIGNATURE_AND_RESULT = 67 + 64;

  /** The surcharge on a busy contract can rise between the dry run and the block. */
  private static final int ENERGY_MARGIN_DIVISOR = 5;

  private final TronGridClient node;
  private final TronTransaction transaction;
  private final Contract contract;
  private final BigInteger balance;
  private final TronGridClient.Prices prices;
  private final TronGridClient.Resources resources;
  private final long bandwidth;
  private final List<Notice> notices = new ArrayList<>();

  /** The cost, what the signer should know about it, and what a call returns. */
  public record Outcome(TronCost cost, List<Notice> notices, Bytes returned) {}

  private Preflight(TronGridClient node, TronTransaction transaction) {
    this.node = node;
    this.transaction = transaction;
    this.contract = transaction.contract();
    this.balance = BigInteger.valueOf(payer(node, contract.owner()).balance());
    this.prices = node.prices();
    this.resources = node.resources(contract.owner().bytes());
    this.bandwidth = Wire.field(1, transaction.rawData()).size() + (long) SIGNATURE_AND_RESULT;
  }

  /**
   * Checks a TRX transfer or a contract call that has one signer.
   *
   * @throws SignBridgeException {@code insufficient_funds}, {@code would_revert}, {@code
   *     fee_too_low}, {@code fee_too_high} or {@code wrong_account}
   */
  public static Outcome check(TronGridClient node, TronTransaction transaction) {
    Preflight preflight = new Preflight(node, transaction);
    if (transaction.contract().type() == ContractType.TRANSFER) {
      return preflight.outcome(preflight.transfer(), Bytes.EMPTY);
    }
    preflight.requireCallValue();
    TronGridClient.DryRun run = preflight.dryRun();
    return preflight.outcome(preflight.call(run.energy()), run.output());
  }

  private Outcome outcome(TronCost cost, Bytes returned) {
    return new Outcome(cost, List.copyOf(notices), returned);
  }

  private static TronGridClient.Account payer(TronGridClient node, TronAddress owner) {
    TronGridClient.Account account =
        node.account(owner.bytes())
            .orElseThrow(
                () ->
                    new SignBridgeException(
                        ErrorCode.INSUFFICIENT_FUNDS,
                        "%s is not activated on this network, so it can send nothing, not even tokens that it holds."
                            .formatted(owner),
                        "Send it some TRX first."));
    if (!account.signsAlone()) {
      throw new SignBridgeException(
          ErrorCode.WRONG_ACCOUNT,
          "The owner permission of %s was changed, and its own key is no longer enough."
              .formatted(owner),
          "Build the transaction in a multi-signature wallet, and sign it as a file. If you made no such change, send this account nothing more.");
    }
    return account;
  }

  private TronCost transfer() {
    TronAddress to = contract.address("to_address");
    Optional<TronGridClient.Account> recipient = node.account(to.bytes());
    if (recipient.filter(TronGridClient.Account::isContract).isPresent()) {
      notePaymentToContract(to);
    }
    TronCost cost =
        recipient.isPresent()
            ? new TronCost(
                bandwidth, bandwidthSun(), 0, BigInteger.ZERO, BigInteger.ZERO, memoSun())
            : activation(to);
    requireFunds(contract.number("amount"), cost);
    return cost;
  }

  private void notePaymentToContract(TronAddress to) {
    if (prices.forbidsPayingContracts()) {
      throw new SignBridgeException(
          ErrorCode.WOULD_REVERT,
          "%s is a contract, and this network refuses plain payments to contracts.".formatted(to),
          "Check the recipient.");
    }
    if (!transaction.memo().isEmpty()) {
      // The memo is for a protocol that watches its vault from outside.
      return;
    }
    notices.add(
        new Notice(
            "contract-recipient",
            "%s is a contract. A plain payment runs none of its code, so the TRX may be stuck there."
                .formatted(to)));
  }

  /** Free bandwidth never pays for an activation. */
  private TronCost activation(TronAddress to) {
    notices.add(
        new Notice(
            "new-account",
            "%s is not activated yet. Check the address: this payment activates it."
                .formatted(to)));
    boolean staked =
        times(bandwidth, prices.activationBandwidthRate())
                .compareTo(BigInteger.valueOf(resources.stakedBandwidth()))
            <= 0;
    return new TronCost(
        bandwidth,
        BigInteger.valueOf(staked ? 0 : prices.activationBandwidth()),
        0,
        BigInteger.ZERO,
        BigInteger.valueOf(prices.activation()),
        memoSun());
  }

  /** One pool pays for all of the bytes or for none: the two are never added up. */
  private BigInteger bandwidthSun() {
    boolean covered = Math.max(resources.stakedBandwidth(), resources.freeBandwidth()) >= bandwidth;
    return covered ? BigInteger.ZERO : times(bandwidth, prices.perByte());
  }

  private BigInteger memoSun() {
    return BigInteger.valueOf(transaction.memo().isEmpty() ? 0 : prices.perMemo());
  }

  private TronCost call(long energy) {
    BigInteger worth = times(energy, prices.perEnergy());
    requireFeeLimit(energy, worth);
    TronCost cost =
        new TronCost(
            bandwidth,
            bandwidthSun(),
            energy,
            times(Math.max(0, energy - resources.energy()), prices.perEnergy()),
            BigInteger.ZERO,
            memoSun());
    BigInteger spare =
        requireFunds(contract.number("call_value"), cost)
            .add(times(Math.max(0, resources.energy() - energy), prices.perEnergy()));
    BigInteger headroom = spare.min(BigInteger.valueOf(transaction.feeLimit()).subtract(worth));
    if (headroom.compareTo(worth.divide(BigInteger.valueOf(ENERGY_MARGIN_DIVISOR))) < 0) {
      notices.add(
          new Notice(
              "thin-energy-margin",
              "The balance or the fee limit leaves less than a fifth to spare for energy. If the call needs more by the time it runs, it fails and the fee is lost."));
    }
    return cost;
  }

  /** A node refuses to try a call that pays more than the caller has. */
  private void requireCallValue() {
    long sun = contract.number("call_value");
    if (balance.compareTo(BigInteger.valueOf(sun)) < 0) {
      throw new SignBridgeException(
          ErrorCode.INSUFFICIENT_FUNDS,
          "%s has %s, which is less than %s TRX."
              .formatted(contract.owner(), Trx.ASSET.format(balance), Trx.of(sun)),
          "Pay less, leaving some TRX for fees, or add to the account.");
    }
  }

  private TronGridClient.DryRun dryRun() {
    TronAddress target = contract.address("contract_address");
    Bytes data = contract.bytes("data");
    TronGridClient.DryRun run =
        node.dryRun(contract.owner().bytes(), target.bytes(), contract.number("call_value"), data);
    // USDT returns false from a transfer that works, so false alone is no failure.
    boolean declined =
        Trc20Call.read(data).isPresent()
            && Trc20Token.at(target).isEmpty()
            && !run.emitsEvents()
            && Trc20.word(run.output()).filter(value -> value.signum() == 0).isPresent();
    if (run.failure().isPresent() || declined) {
      throw new SignBridgeException(
          ErrorCode.WOULD_REVERT,
          "The call to %s fails in a dry run: %s."
              .formatted(
                  target, run.failure().orElse("the token returns false and reports no event")),
          target.equals(SunSwapRouter.ADDRESS)
              ? "If the price has moved, prepare the swap again. Otherwise check whether a token is paused, has frozen you, or takes a fee on transfers."
              : "Check the balance, and whether the token is paused or has frozen either address.");
    }
    if (run.energy() == 0) {
      throw new SignBridgeException(
          ErrorCode.SERVICE_BAD_REPLY,
          "The TRON node's dry run does not say how much energy the call takes.",
          "Set another service.");
    }
    return run;
  }

  /** The fee limit caps all of a call's energy, also the part that the account has staked for. */
  private void requireFeeLimit(long energy, BigInteger worth) {
    String limit = Trx.of(transaction.feeLimit());
    if (transaction.feeLimit() > prices.maxFeeLimit()) {
      throw new SignBridgeException(
          ErrorCode.FEE_TOO_HIGH,
          "The fee limit of %s TRX is above the network's greatest, %s TRX."
              .formatted(limit, Trx.of(prices.maxFeeLimit())),
          "Lower feeLimitTrx, which is in TRX and not in sun.");
    }
    if (worth.compareTo(BigInteger.valueOf(transaction.feeLimit())) > 0) {
      throw new SignBridgeException(
          ErrorCode.FEE_TOO_LOW,
          "The call takes %d energy, worth %s, and the fee limit is %s TRX."
              .formatted(energy, Trx.ASSET.format(worth), limit),
          "Prepare it with a feeLimitTrx above %s. The limit must cover staked energy too."
              .formatted(Decimals.format(worth, Trx.DECIMALS)));
    }
  }

  /** Returns the sun that are left over. */
  private BigInteger requireFunds(long sun, TronCost cost) {
    BigInteger left = balance.subtract(BigInteger.valueOf(sun)).subtract(cost.totalSun());
    if (left.signum() < 0) {
      throw new SignBridgeException(
          ErrorCode.INSUFFICIENT_FUNDS,
          "%s has %s, and needs %sfees of %s."
              .formatted(
                  contract.owner(),
                  Trx.ASSET.format(balance),
                  sun == 0 ? "" : Trx.of(sun) + " TRX plus ",
                  cost.describe()),
          "Add at least %s to the account, or %s."
              .formatted(
                  Trx.ASSET.format(left.negate()),
                  sun == 0 ? "get it staked energy and bandwidth" : "send less"));
    }
    return left;
  }

  private static BigInteger times(long count, long price) {
    return BigInteger.valueOf(count).multiply(BigInteger.valueOf(price));
  }
}
