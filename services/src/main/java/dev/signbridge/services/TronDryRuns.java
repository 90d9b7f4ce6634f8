package dev.signbridge.services;

import dev.signbridge.base.Bytes;
import java.math.BigInteger;
import java.nio.charset.StandardCharsets;
import java.util.Optional;

/**
 * Tells a call that fails from a node that fails, in a reply to {@code triggerconstantcontract}.
 */
final class TronDryRuns {
  /** The selector of Error(string), and the offset of its text. */
  private static final Bytes REASON = Bytes.parseHex("08c379a0" + "00".repeat(31) + "20");

  private static final int WORD = 32;

  private TronDryRuns() {}

  static TronGridClient.DryRun read(TronReply reply) {
    if (!reply.text("/result/result").equals("true")) {
      reply.require(reply.has("/result/code"), "has no result");
      return failure(refusal(reply));
    }
    // A revert comes with "result": true, and shows only in a message and the transaction's status.
    if (reply.has("/result/message") || reply.text("/transaction/ret/0/ret").equals("FAILED")) {
      return failure(reason(reply).orElse("the contract gives no reason"));
    }
    return new TronGridClient.DryRun(
        reply.hex("/constant_result/0"),
        reply.number("/energy_used"),
        reply.has("/logs/0"),
        Optional.empty());
  }

  /**
   * The virtual machine's exceptions come by class name. Running out of time is the node's fault.
   */
  private static String refusal(TronReply reply) {
    String message = reply.message("/result/message");
    if (message.contains("Smart contract is not exist")) {
      return "there is no contract at that address";
    }
    if (message.contains("Program$") && !message.contains("OutOfTime")) {
      return reply.quote(message);
    }
    throw reply.failed(reply.quote(message));
  }

  private static Optional<String> reason(TronReply reply) {
    Bytes output = reply.has("/constant_result/0") ? reply.hex("/constant_result/0") : Bytes.EMPTY;
    int start = REASON.size() + WORD;
    if (!output.startsWith(REASON) || output.size() < start) {
      return Optional.empty();
    }
    BigInteger claimed = new BigInteger(1, output.slice(REASON.size(), start).toArray());
    int length = claimed.min(BigInteger.valueOf(output.size() - (long) start)).intValue();
    return Optional.of(
        reply.quote(
            new String(output.slice(start, start + length).toArray(), StandardCharsets.UTF_8)));
  }

  private static TronGridClient.DryRun failure(String reason) {
    return new TronGridClient.DryRun(Bytes.EMPTY, 0, false, Optional.of(reason));
  }
}
