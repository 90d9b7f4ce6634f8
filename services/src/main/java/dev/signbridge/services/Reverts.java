package dev.signbridge.services;

import dev.signbridge.base.Bytes;
import java.math.BigInteger;
import java.util.regex.Pattern;

/** Tells a call that the EVM ended from a node that failed, and reads why it ended. */
final class Reverts {
  private static final int EXECUTION_REVERTED = 3;
  private static final int INVALID_OPCODE = 4;

  /** Nodes have no common code for these. Old contracts refuse with an invalid opcode or jump. */
  private static final Pattern WORDS =
      Pattern.compile(
          "(?i)revert|invalid ?(fe)? ?opcode|invalid jump|out of gas|EVM error|VM execution error|gas required exceeds");

  private static final Pattern DATA = Pattern.compile("0x\\p{XDigit}{8,}");
  private static final Bytes ERROR = Bytes.parseHex("08c379a0");
  private static final Bytes PANIC = Bytes.parseHex("4e487b71");
  private static final int WORD = 32;

  private Reverts() {}

  static boolean isOne(JsonRpc.Reply reply) {
    return reply.failed()
        && (reply.code() == EXECUTION_REVERTED
            || reply.code() == INVALID_OPCODE
            || reply.says(WORDS));
  }

  /**
   * Returns the contract's own words where it gave any, and else the node's. Neither is escaped.
   */
  static String reason(JsonRpc.Reply reply) {
    return reason(reply.error().path("data").asText(), reply.message());
  }

  static String reason(String hex, String message) {
    if (!DATA.matcher(hex).matches() || hex.length() % 2 != 0) {
      return message;
    }
    Bytes data = Bytes.parseHex(hex);
    Bytes arguments = data.slice(ERROR.size());
    if (data.startsWith(ERROR)) {
      return AbiText.read(arguments).orElse(message);
    }
    if (data.startsWith(PANIC) && arguments.size() == WORD) {
      return "panic 0x" + new BigInteger(1, arguments.toArray()).toString(16);
    }
    return "custom error 0x" + data;
  }
}
