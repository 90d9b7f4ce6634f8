package dev.signbridge.ledger.btc.internal;

import static org.bitcoinj.script.ScriptOpCodes.OP_0;
import static org.bitcoinj.script.ScriptOpCodes.OP_1;
import static org.bitcoinj.script.ScriptOpCodes.OP_16;
import static org.bitcoinj.script.ScriptOpCodes.OP_1NEGATE;
import static org.bitcoinj.script.ScriptOpCodes.OP_PUSHDATA1;
import static org.bitcoinj.script.ScriptOpCodes.OP_RETURN;

import dev.signbridge.base.Bytes;
import dev.signbridge.ledger.btc.Network;
import java.nio.ByteBuffer;
import java.util.HexFormat;
import java.util.Optional;

/** Spells an output script as the app does. The app refuses an output that it cannot spell. */
public final class ScriptText {
  public static final int MAX_SCRIPT_BYTES = 83;
  public static final int MAX_PUSHES = 5;

  private ScriptText() {}

  /** Returns the script's address on this network, or the pushes of a data output. */
  public static Optional<String> of(Bytes script, Network network) {
    return isData(script) ? pushes(script) : network.address(script);
  }

  public static boolean isData(Bytes script) {
    return script.startsWith(Bytes.of(OP_RETURN));
  }

  private static Optional<String> pushes(Bytes script) {
    if (script.size() > MAX_SCRIPT_BYTES) {
      return Optional.empty();
    }
    ByteBuffer rest = script.slice(1).asBuffer();
    StringBuilder text = new StringBuilder("OP_RETURN");
    for (int count = 0; rest.hasRemaining(); count++) {
      Optional<String> push = push(rest);
      if (push.isEmpty() || count == MAX_PUSHES) {
        return Optional.empty();
      }
      text.append(' ').append(push.get());
    }
    return Optional.of(text.toString());
  }

  /** Consumes one push, which has to be in its shortest form. */
  private static Optional<String> push(ByteBuffer rest) {
    int opcode = rest.get() & 0xff;
    if (opcode == OP_0) {
      return Optional.of("0");
    }
    if (opcode == OP_1NEGATE || (opcode >= OP_1 && opcode <= OP_16)) {
      return Optional.of(Integer.toString(opcode - OP_1 + 1));
    }
    if (opcode < OP_PUSHDATA1) {
      return data(rest, opcode);
    }
    int length = opcode == OP_PUSHDATA1 && rest.hasRemaining() ? rest.get() & 0xff : 0;
    return length < OP_PUSHDATA1 ? Optional.empty() : data(rest, length);
  }

  private static Optional<String> data(ByteBuffer rest, int length) {
    if (length > rest.remaining()) {
      return Optional.empty();
    }
    byte[] data = new byte[length];
    rest.get(data);
    boolean hasOpcode = length == 1 && (data[0] == (byte) 0x81 || (data[0] >= 1 && data[0] <= 16));
    return hasOpcode ? Optional.empty() : Optional.of("0x" + HexFormat.of().formatHex(data));
  }
}
