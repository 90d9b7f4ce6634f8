package dev.signbridge.bridge.tron;

import com.fasterxml.jackson.databind.JsonNode;
import dev.signbridge.bridge.Prepared;
import dev.signbridge.bridge.internal.catalogue.Inline;
import dev.signbridge.bridge.internal.handle.Issued;
import dev.signbridge.ledger.tron.Contract;
import dev.signbridge.ledger.tron.ContractType;
import dev.signbridge.ledger.tron.TronTransaction;
import dev.signbridge.prepare.tron.TronCost;
import dev.signbridge.prepare.tron.TronPayments;
import dev.signbridge.prepare.tron.TronPlan;
import java.math.BigInteger;
import java.util.Collections;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;

/**
 * A prepared TRON transaction.
 *
 * @param action {@code native_send}, {@code trc20_send} or {@code trc20_approve}
 * @param rawData the bytes of {@code rawDataHex} as a node's JSON, with addresses in hex
 * @param estimatedEnergyCostSun what is burnt for energy after the account's own is used
 * @param estimatedCostSun all that is burnt: for energy, bandwidth and activation
 */
public record TronPrepared(
    @Inline Prepared prepared,
    String chain,
    String action,
    String from,
    String txID,
    JsonNode rawData,
    String rawDataHex,
    Decoded decoded,
    Optional<BigInteger> feeLimitSun,
    Optional<BigInteger> estimatedEnergyUsed,
    Optional<BigInteger> estimatedEnergyCostSun,
    long estimatedBandwidth,
    BigInteger estimatedCostSun) {

  /**
   * The request in short.
   *
   * @param parameterHex a contract call's data after its selector
   */
  public record Decoded(
      String functionName, Map<String, String> args, Optional<String> parameterHex) {}

  private static final int SELECTOR_SIZE = 4;

  static TronPrepared of(
      Issued<TronPlan> issued, String action, String function, Map<String, String> args) {
    TronTransaction transaction = issued.plan().transaction();
    TronCost cost = issued.plan().cost();
    Optional<Contract> call =
        Optional.of(transaction.contract())
            .filter(contract -> contract.type() == ContractType.TRIGGER_SMART_CONTRACT);
    return new TronPrepared(
        issued.first(),
        TronPayments.NETWORK,
        action,
        transaction.contract().owner().toString(),
        transaction.txid().toHex(),
        transaction.rawDataJson(),
        transaction.rawData().toHex(),
        new Decoded(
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
