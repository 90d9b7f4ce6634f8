package dev.signbridge.bridge.evm;

import dev.signbridge.bridge.Prepared;
import dev.signbridge.bridge.internal.catalogue.Inline;
import java.math.BigInteger;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * A prepared EVM transaction.
 *
 * @param to what the transaction calls: for a token, its contract
 * @param value in wei
 * @param preSignHash the hash that the device signs
 * @param gasCostNative in whole coins, if all of the gas is used and the base fee stays
 * @param simulation with {@code gasEstimate}, empty for a step that depends on the one before it,
 *     if the node lacks {@code eth_simulateV1}
 * @param recipient who is paid or approved
 * @param next the step to send once this one is mined
 */
public record PreparedEvm(
    @Inline Prepared prepared,
    String chain,
    String from,
    String to,
    BigInteger value,
    String data,
    Decoded decoded,
    String preSignHash,
    Pinned pinned,
    String gasCostNative,
    Optional<BigInteger> gasEstimate,
    Optional<Simulated> simulation,
    Recipient recipient,
    Optional<TokenClass> tokenClass,
    Optional<PreparedEvm> next) {

  /** The call as it was read back from the bytes, with its amount in whole coins or tokens. */
  public record Decoded(String functionName, Map<String, String> args) {}

  /**
   * A simulation that fails is an error, so {@code ok} is always true.
   *
   * @param balanceChanges with {@code approvals}, those of the whole chain of steps, before gas;
   *     empty if the node lacks {@code eth_simulateV1}
   */
  public record Simulated(
      boolean ok,
      String returnData,
      Optional<List<BalanceChange>> balanceChanges,
      Optional<List<Approval>> approvals) {}

  /** By how many base units a balance grows or shrinks. */
  public record BalanceChange(String asset, Optional<String> contract, BigInteger amount) {}

  /** What a spender may still take after the last step, in base units. */
  public record Approval(String asset, String contract, String spender, BigInteger amount) {}

  /**
   * Where an address came from.
   *
   * @param source {@code literal} or {@code contact}
   * @param label the owner's name for the address, however it was given
   * @param warnings that the address looks like another that the owner knows
   */
  public record Recipient(String source, Optional<String> label, List<String> warnings) {}

  /** What is unusual about a token. */
  public record TokenClass(List<String> flags, List<String> warnings) {}
}
