package dev.signbridge.bridge.tron;

import com.fasterxml.jackson.databind.JsonNode;
import dev.signbridge.bridge.Prepared;
import dev.signbridge.bridge.internal.catalogue.Inline;
import java.math.BigInteger;
import java.util.Map;
import java.util.Optional;

/**
 * A prepared TRON transaction.
 *
 * @param action {@code native_send}, {@code trc20_send}, {@code trc20_approve} or {@code
 *     sunswap_swap}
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
}
