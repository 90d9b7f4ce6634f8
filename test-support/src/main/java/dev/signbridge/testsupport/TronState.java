package dev.signbridge.testsupport;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;

/**
 * The accounts behind {@link TronGridStandIn}, charged in the order that java-tron charges them.
 */
final class TronState {
  static final long FREE_BANDWIDTH = 600;

  static final class Holder {
    long balance;
    long freeBandwidth = FREE_BANDWIDTH;
    long stakedBandwidth;
    long energy;
    String controller;

    Holder(String address) {
      controller = address;
    }
  }

  record Refusal(String code, String message) {}

  final Map<String, Holder> holders = new HashMap<>();
  final Map<String, TronContract> contracts = new HashMap<>();
  final Map<String, Long> parameters =
      new TreeMap<>(
          Map.of(
              "getTransactionFee",
              1000L,
              "getEnergyFee",
              100L,
              "getCreateAccountFee",
              100_000L,
              "getCreateNewAccountFeeInSystemContract",
              1_000_000L,
              "getCreateNewAccountBandwidthRate",
              1L,
              "getMemoFee",
              1_000_000L,
              "getMaxFeeLimit",
              15_000_000_000L,
              "getForbidTransferToContract",
              0L));

  /** Returns an account, and activates it if need be. */
  Holder holder(String address) {
    return holders.computeIfAbsent(TronSigned.hexOf(address), Holder::new);
  }

  Optional<Refusal> refusal(TronSigned transaction) {
    Holder owner = holders.get(transaction.owner());
    if (owner == null) {
      return invalid("account [%s] does not exist".formatted(transaction.owner()));
    }
    if (!transaction.signer().equals(owner.controller)) {
      return Optional.of(
          new Refusal("SIGERROR", "Validate signature error: it is not contained of permission."));
    }
    long left = owner.balance - bandwidthFee(transaction, owner);
    if (left < 0) {
      return Optional.of(new Refusal("BANDWITH_ERROR", "Account resource insufficient error."));
    }
    if (transaction.isCall() && !contracts.containsKey(transaction.target())) {
      return invalid("No contract or not a smart contract");
    }
    if (transaction.target().equals(transaction.owner())) {
      return invalid("Cannot transfer TRX to yourself.");
    }
    return left < transaction.sun() + activationFee(transaction) + memoFee(transaction)
        ? invalid("Validate TransferContract error, balance is not sufficient.")
        : Optional.empty();
  }

  /** Applies a transaction, and fills in its {@code TransactionInfo}. */
  void execute(TronSigned transaction, ObjectNode info) {
    Holder owner = holder(transaction.owner());
    ObjectNode receipt = info.putObject("receipt");
    long fee = bandwidthFee(transaction, owner);
    if (fee > 0) {
      receipt.put("net_fee", fee);
    } else if (owner.stakedBandwidth >= transaction.bandwidth()) {
      owner.stakedBandwidth -= transaction.bandwidth();
    } else {
      owner.freeBandwidth -= transaction.bandwidth();
    }
    fee += activationFee(transaction) + memoFee(transaction);
    owner.balance -= fee + transaction.sun();
    holder(transaction.target()).balance += transaction.sun();
    if (transaction.isCall()) {
      fee += call(transaction, owner, info);
    }
    if (fee > 0) {
      info.put("fee", fee);
    }
  }

  private long call(TronSigned transaction, Holder owner, ObjectNode info) {
    long price = price("getEnergyFee");
    long limit = Math.min(owner.energy + owner.balance / price, transaction.feeLimit() / price);
    TronContract.Execution run =
        Objects.requireNonNull(contracts.get(transaction.target()))
            .run(transaction.owner(), transaction.sun(), transaction.data());
    long used = Math.min(limit, run.energy());
    long staked = Math.min(used, owner.energy);
    owner.energy -= staked;
    owner.balance -= (used - staked) * price;
    String result = run.energy() > limit ? "OUT_OF_ENERGY" : run.reverts() ? "REVERT" : "SUCCESS";
    info.withObjectProperty("receipt").put("energy_usage_total", used).put("result", result);
    if (result.equals("SUCCESS")) {
      run.effect().ifPresent(Runnable::run);
    } else {
      info.put("result", "FAILED");
    }
    return (used - staked) * price;
  }

  private long bandwidthFee(TronSigned transaction, Holder owner) {
    if (owner.stakedBandwidth >= transaction.bandwidth()) {
      return 0;
    }
    if (!holders.containsKey(transaction.target())) {
      return price("getCreateAccountFee");
    }
    return owner.freeBandwidth >= transaction.bandwidth()
        ? 0
        : transaction.bandwidth() * price("getTransactionFee");
  }

  private long activationFee(TronSigned transaction) {
    return holders.containsKey(transaction.target())
        ? 0
        : price("getCreateNewAccountFeeInSystemContract");
  }

  private long memoFee(TronSigned transaction) {
    return transaction.hasMemo() ? price("getMemoFee") : 0;
  }

  private long price(String name) {
    return Objects.requireNonNull(parameters.get(name));
  }

  private static Optional<Refusal> invalid(String message) {
    return Optional.of(
        new Refusal("CONTRACT_VALIDATE_ERROR", "Contract validate error : " + message));
  }
}
