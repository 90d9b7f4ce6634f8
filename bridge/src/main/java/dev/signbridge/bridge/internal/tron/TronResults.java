package dev.signbridge.bridge.internal.tron;

import dev.signbridge.bridge.Prepared;
import dev.signbridge.bridge.tron.TronPrepared;
import dev.signbridge.ledger.tron.Contract;
import dev.signbridge.ledger.tron.ContractType;
import dev.signbridge.ledger.tron.TronTransaction;
import dev.signbridge.prepare.tron.TronCost;
import dev.signbridge.prepare.tron.TronDrafter;
import dev.signbridge.prepare.tron.TronPlan;
import java.math.BigInteger;
import java.util.Collections;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;

/** Makes the result of a tool that prepares a TRON transaction. */
public final class TronResults {
  private static final int SELECTOR_SIZE = 4;

  private TronResults() {}

  public static TronPrepared of(
      Prepared prepared, TronPlan plan, String action, String function, Map<String, String> args) {
    TronTransaction transaction = plan.transaction();
    TronCost cost = plan.cost();
    Optional<Contract> call =
        Optional.of(transaction.contract())
            .filter(contract -> contract.type() == ContractType.TRIGGER_SMART_CONTRACT);
    return new TronPrepared(
        prepared,
        TronDrafter.NETWORK,
        action,
        transaction.contract().owner().toString(),
        transaction.txid().toHex(),
        transaction.rawDataJson(),
        transaction.rawData().toHex(),
        new TronPrepared.Decoded(
            function,
            Collections.unmodifiableMap(new TreeMap<>(args)),
            call.map(contract -> contract.bytes("data").slice(SELECTOR_SIZE).toHex())),
        call.map(unused -> BigInteger.valueOf(transaction.feeLimit())),
        call.map(unused -> BigInteger.valueOf(cost.energy())),
        call.map(unused -> cost.energySun()),
        cost.bandwidth(),
        cost.totalSun());
  }
}
