package dev.signbridge.prepare.evm;

import dev.signbridge.base.Bytes;
import dev.signbridge.base.ErrorCode;
import dev.signbridge.base.SignBridgeException;
import dev.signbridge.ledger.eth.Erc20Call;
import dev.signbridge.services.EvmCall;
import dev.signbridge.services.EvmClient;
import dev.signbridge.services.EvmTrace;
import java.math.BigInteger;
import java.util.Optional;

/** A call that succeeded on the latest block. */
public record Simulation(Bytes returnData, long gasEstimate) {
  private static final long GAS_OF_A_PLAIN_PAYMENT = 21_000;

  /**
   * @throws SignBridgeException {@code would_revert}, also where a token answers false
   */
  static Simulation run(EvmClient node, EvmCall call) {
    return new Simulation(returned(call, node.call(call)), valueOf(node.estimateGas(call)));
  }

  /** A refund of up to a fifth (EIP-3529) is taken off the gas used, but not off the gas needed. */
  static Simulation of(EvmCall call, EvmTrace trace) {
    return new Simulation(returned(call, trace.outcome()), trace.gasUsed() + trace.gasUsed() / 4);
  }

  private static Bytes returned(EvmCall call, EvmCall.Outcome<Bytes> outcome) {
    Bytes returned = valueOf(outcome);
    // USDT and other early tokens return nothing at all.
    if (Erc20Call.read(call.data()).isPresent()
        && !returned.isEmpty()
        && !Abi.firstWord(returned).equals(Optional.of(BigInteger.ONE))) {
      throw wouldRevert("The token would answer false: the fee would be paid, and nothing done.");
    }
    return returned;
  }

  /** What runs code gets a quarter more, since the state may change. Unused gas costs nothing. */
  long gasLimit() {
    return gasEstimate == GAS_OF_A_PLAIN_PAYMENT ? gasEstimate : gasEstimate + gasEstimate / 4;
  }

  private static <T> T valueOf(EvmCall.Outcome<T> outcome) {
    return outcome
        .value()
        .orElseThrow(
            () ->
                wouldRevert("The transaction would revert: %s.".formatted(outcome.revertReason())));
  }

  private static SignBridgeException wouldRevert(String message) {
    return new SignBridgeException(
        ErrorCode.WOULD_REVERT,
        message,
        "Check the addresses and the amount, and whether the contract is paused or bars one of them.");
  }
}
