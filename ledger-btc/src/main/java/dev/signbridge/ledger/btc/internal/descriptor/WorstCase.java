package dev.signbridge.ledger.btc.internal.descriptor;

import dev.signbridge.base.Bytes;
import org.bitcoinj.script.ScriptOpCodes;

/** The most that any satisfaction of a script costs, or a negative number if it has none. */
final class WorstCase extends Satisfactions<Integer> {
  private final int perItem;
  private final int perMultisigKey;

  private WorstCase(int perItem, int perMultisigKey) {
    this.perItem = perItem;
    this.perMultisigKey = perMultisigKey;
  }

  static int stackItems(Expression script) {
    return new WorstCase(1, 0).of(script).yes();
  }

  /** Every opcode but a push counts, and so does each key of a CHECKMULTISIG that runs. */
  static long operations(Expression script, boolean tapscript) {
    Bytes anyKey = Bytes.copyOf(new byte[33]);
    return new WorstCase(0, 1).of(script).yes()
        + Compiler.steps(script, key -> anyKey, tapscript).stream()
            .filter(step -> step.at(0) > ScriptOpCodes.OP_16)
            .count();
  }

  @Override
  Integer impossible() {
    return -1;
  }

  @Override
  Integer items(Bytes... items) {
    return perItem * items.length;
  }

  @Override
  Integer stacked(Integer below, Integer above) {
    return below < 0 || above < 0 ? -1 : below + above;
  }

  @Override
  Integer better(Integer one, Integer other) {
    return Math.max(one, other);
  }

  @Override
  Integer signature(Placeholder key) {
    return perItem;
  }

  @Override
  Integer publicKey(Placeholder key) {
    return perItem;
  }

  @Override
  Integer unlocking(Expression lock) {
    return lock.hash().isEmpty() ? 0 : perItem;
  }

  @Override
  Ways<Integer> multisig(Expression node) {
    Ways<Integer> ways = super.multisig(node);
    int keys = node.fragment() == Fragment.MULTI ? perMultisigKey * node.keys().size() : 0;
    return new Ways<>(ways.yes() + keys, ways.no() + keys);
  }
}
