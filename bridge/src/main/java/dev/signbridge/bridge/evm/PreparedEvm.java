package dev.signbridge.bridge.evm;

import dev.signbridge.base.internal.Decimals;
import dev.signbridge.bridge.Prepared;
import dev.signbridge.bridge.internal.catalogue.Inline;
import dev.signbridge.bridge.internal.handle.Issued;
import dev.signbridge.ledger.eth.Erc20Call;
import dev.signbridge.ledger.eth.EvmTransaction;
import dev.signbridge.prepare.evm.Erc20;
import dev.signbridge.prepare.evm.EvmPlan;
import dev.signbridge.prepare.evm.EvmWallet;
import dev.signbridge.verify.Output;
import dev.signbridge.verify.Review;
import java.math.BigInteger;
import java.util.Collections;
import java.util.LinkedHashMap;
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
 * @param simulation with {@code gasEstimate}, empty for a step that depends on the one before it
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

  /** A simulation that fails is an error, so {@code ok} is always true. */
  public record Simulated(boolean ok, String returnData) {}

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

  /** Describes one step, and through {@code next} those after it. */
  static PreparedEvm of(Issued<EvmPlan> issued, int index, EvmWallet wallet, Recipient recipient) {
    Prepared prepared = issued.steps().get(index);
    EvmPlan.Step step = issued.plan().steps().get(index);
    EvmTransaction transaction = EvmTransaction.parse(step.draft().unsigned());
    return new PreparedEvm(
        prepared,
        wallet.network(),
        wallet.address().toString(),
        transaction.to().orElseThrow().toString(),
        transaction.value(),
        "0x" + transaction.data(),
        decoded(prepared.review().outputs().get(0), transaction),
        "0x" + transaction.signingHash(),
        Pinned.of(transaction),
        Pinned.likelyCost(transaction),
        step.simulation().map(run -> BigInteger.valueOf(run.gasEstimate())),
        step.simulation().map(run -> new Simulated(true, "0x" + run.returnData())),
        recipient,
        tokenClass(prepared.review()),
        index + 1 < issued.steps().size()
            ? Optional.of(of(issued, index + 1, wallet, recipient))
            : Optional.empty());
  }

  private static Decoded decoded(Output output, EvmTransaction transaction) {
    Map<String, String> args = new LinkedHashMap<>();
    args.put(output.role() == Output.Role.SPENDER ? "spender" : "to", output.address());
    args.put(
        "amount",
        output.amount().equals(Erc20Call.UNLIMITED)
            ? "unlimited"
            : Decimals.format(output.amount(), output.asset().decimals().orElseThrow()));
    args.put("symbol", output.asset().symbol());
    return new Decoded(
        Erc20Call.Kind.of(transaction.data()).map(Erc20Call.Kind::id).orElse("nativeTransfer"),
        Collections.unmodifiableMap(args));
  }

  private static Optional<TokenClass> tokenClass(Review review) {
    return review.notices().stream()
        .filter(notice -> notice.code().equals(Erc20.REBASING_NOTICE))
        .findFirst()
        .map(notice -> new TokenClass(List.of("rebasing"), List.of(notice.message())));
  }
}
