package dev.signbridge.verify.lifi;

import dev.signbridge.base.Bytes;
import dev.signbridge.ledger.eth.EvmAddress;
import dev.signbridge.verify.SwapTerms;
import java.math.BigInteger;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * A step that pays fees through one of LI.FI's fee contracts. The token and amounts are those of
 * the inner call, since nothing ties them to the step's own fields.
 */
record FeeCall(String token, BigInteger amount, List<EvmAddress> recipients) {
  private static final String SHARES = "(address recipient, uint256 amount)[] shares";
  private static final String SPLIT = "uint256 integratorFee, uint256 lifiFee, address integrator";
  static final List<Signature> FUNCTIONS =
      List.of(
          Signature.parse("forwardERC20Fees(address token, " + SHARES + ")"),
          Signature.parse("forwardNativeFees(" + SHARES + ")"),
          Signature.parse("collectTokenFees(address token, " + SPLIT + ")"),
          Signature.parse("collectNativeFees(" + SPLIT + ")"));

  /** Returns whether the step looks like a fee, whether or not it can be read. */
  static boolean resembles(LifiChain chain, Fields step) {
    return callsFeeContract(chain, step)
        || Signature.find(FUNCTIONS, step.bytes("data")).isPresent()
        || step.token("inputToken").equals(step.token("outputToken"));
  }

  static Optional<FeeCall> read(LifiChain chain, Fields step) {
    Bytes data = step.bytes("data");
    return Signature.find(FUNCTIONS, data)
        .filter(function -> callsFeeContract(chain, step))
        .flatMap(function -> function.readExactly(data))
        .map(call -> of(call, step.address("target")));
  }

  private static FeeCall of(Fields call, EvmAddress contract) {
    Map<EvmAddress, BigInteger> shares = new LinkedHashMap<>();
    if (call.has("shares")) {
      for (Fields share : call.tuples("shares")) {
        shares.merge(share.address("recipient"), share.number("amount"), BigInteger::add);
      }
    } else {
      shares.put(call.address("integrator"), call.number("integratorFee"));
      shares.merge(contract, call.number("lifiFee"), BigInteger::add);
    }
    shares.values().removeIf(amount -> amount.signum() == 0);
    return new FeeCall(
        call.has("token") ? call.token("token") : SwapTerms.NATIVE,
        shares.values().stream().reduce(BigInteger.ZERO, BigInteger::add),
        List.copyOf(shares.keySet()));
  }

  private static boolean callsFeeContract(LifiChain chain, Fields step) {
    return chain.lists("feeContracts", step.address("target"));
  }
}
