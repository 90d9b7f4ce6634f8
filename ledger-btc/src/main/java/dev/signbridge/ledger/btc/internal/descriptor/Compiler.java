package dev.signbridge.ledger.btc.internal.descriptor;

import static org.bitcoinj.script.ScriptOpCodes.OP_0NOTEQUAL;
import static org.bitcoinj.script.ScriptOpCodes.OP_ADD;
import static org.bitcoinj.script.ScriptOpCodes.OP_BOOLAND;
import static org.bitcoinj.script.ScriptOpCodes.OP_BOOLOR;
import static org.bitcoinj.script.ScriptOpCodes.OP_CHECKLOCKTIMEVERIFY;
import static org.bitcoinj.script.ScriptOpCodes.OP_CHECKMULTISIG;
import static org.bitcoinj.script.ScriptOpCodes.OP_CHECKSEQUENCEVERIFY;
import static org.bitcoinj.script.ScriptOpCodes.OP_CHECKSIG;
import static org.bitcoinj.script.ScriptOpCodes.OP_DUP;
import static org.bitcoinj.script.ScriptOpCodes.OP_ELSE;
import static org.bitcoinj.script.ScriptOpCodes.OP_ENDIF;
import static org.bitcoinj.script.ScriptOpCodes.OP_EQUAL;
import static org.bitcoinj.script.ScriptOpCodes.OP_EQUALVERIFY;
import static org.bitcoinj.script.ScriptOpCodes.OP_FROMALTSTACK;
import static org.bitcoinj.script.ScriptOpCodes.OP_HASH160;
import static org.bitcoinj.script.ScriptOpCodes.OP_HASH256;
import static org.bitcoinj.script.ScriptOpCodes.OP_IF;
import static org.bitcoinj.script.ScriptOpCodes.OP_IFDUP;
import static org.bitcoinj.script.ScriptOpCodes.OP_NOTIF;
import static org.bitcoinj.script.ScriptOpCodes.OP_NUMEQUAL;
import static org.bitcoinj.script.ScriptOpCodes.OP_RIPEMD160;
import static org.bitcoinj.script.ScriptOpCodes.OP_SHA256;
import static org.bitcoinj.script.ScriptOpCodes.OP_SIZE;
import static org.bitcoinj.script.ScriptOpCodes.OP_SWAP;
import static org.bitcoinj.script.ScriptOpCodes.OP_TOALTSTACK;
import static org.bitcoinj.script.ScriptOpCodes.OP_VERIFY;

import dev.signbridge.base.Bytes;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.bitcoinj.script.ScriptBuilder;

/** Translates a miniscript or a sorted multisig to Script, by the table of BIP 379. */
final class Compiler {
  private static final int OP_CHECKSIGADD = 0xba;

  /** The VERIFY form of each of these is the next opcode. */
  static final Set<Integer> HAVE_VERIFY_FORM =
      Set.of(OP_EQUAL, OP_NUMEQUAL, OP_CHECKSIG, OP_CHECKMULTISIG);

  private final KeySource keys;
  private final boolean tapscript;
  private final List<Bytes> steps = new ArrayList<>();

  private Compiler(KeySource keys, boolean tapscript) {
    this.keys = keys;
    this.tapscript = tapscript;
  }

  static Bytes script(Expression node, KeySource keys, boolean tapscript) {
    return Bytes.concat(steps(node, keys, tapscript));
  }

  /** Returns each opcode with what it pushes. */
  static List<Bytes> steps(Expression node, KeySource keys, boolean tapscript) {
    return new Compiler(keys, tapscript).add(node).steps;
  }

  private Compiler add(Expression written) {
    Expression node = written.spelledOut();
    return switch (node.fragment()) {
      case FALSE -> number(0);
      case TRUE -> number(1);
      case PK_K -> push(keys.key(node.keys().get(0), tapscript));
      case PK_H ->
          op(OP_DUP, OP_HASH160).push(keys.hash(node.keys().get(0), tapscript)).op(OP_EQUALVERIFY);
      case OLDER -> number(node.number()).op(OP_CHECKSEQUENCEVERIFY);
      case AFTER -> number(node.number()).op(OP_CHECKLOCKTIMEVERIFY);
      case SHA256 -> hash(OP_SHA256, node);
      case HASH256 -> hash(OP_HASH256, node);
      case RIPEMD160 -> hash(OP_RIPEMD160, node);
      case HASH160 -> hash(OP_HASH160, node);
      case ANDOR ->
          add(node.child(0))
              .op(OP_NOTIF)
              .add(node.child(2))
              .op(OP_ELSE)
              .add(node.child(1))
              .op(OP_ENDIF);
      case AND_V -> add(node.child(0)).add(node.child(1));
      case AND_B -> add(node.child(0)).add(node.child(1)).op(OP_BOOLAND);
      case OR_B -> add(node.child(0)).add(node.child(1)).op(OP_BOOLOR);
      case OR_C -> add(node.child(0)).op(OP_NOTIF).add(node.child(1)).op(OP_ENDIF);
      case OR_D -> add(node.child(0)).op(OP_IFDUP, OP_NOTIF).add(node.child(1)).op(OP_ENDIF);
      case OR_I -> op(OP_IF).add(node.child(0)).op(OP_ELSE).add(node.child(1)).op(OP_ENDIF);
      case THRESH -> threshold(node);
      case MULTI, SORTEDMULTI, MULTI_A, SORTEDMULTI_A -> multisig(node);
      case A -> op(OP_TOALTSTACK).add(node.child(0)).op(OP_FROMALTSTACK);
      case S -> op(OP_SWAP).add(node.child(0));
      case C -> add(node.child(0)).op(OP_CHECKSIG);
      case D -> op(OP_DUP, OP_IF).add(node.child(0)).op(OP_ENDIF);
      case V -> add(node.child(0)).verify();
      case J -> op(OP_SIZE, OP_0NOTEQUAL, OP_IF).add(node.child(0)).op(OP_ENDIF);
      case N -> add(node.child(0)).op(OP_0NOTEQUAL);
      default -> throw new IllegalArgumentException(node.fragment() + " is not a script");
    };
  }

  private Compiler hash(int function, Expression node) {
    return op(OP_SIZE).number(32).op(OP_EQUALVERIFY, function).push(node.hash()).op(OP_EQUAL);
  }

  private Compiler threshold(Expression node) {
    add(node.child(0));
    node.children().stream().skip(1).forEach(child -> add(child).op(OP_ADD));
    return number(node.number()).op(OP_EQUAL);
  }

  private Compiler multisig(Expression node) {
    List<Bytes> ordered =
        keys.ordered(node, tapscript).stream().map(key -> keys.key(key, tapscript)).toList();
    if (tapscript) {
      push(ordered.get(0)).op(OP_CHECKSIG);
      ordered.stream().skip(1).forEach(key -> push(key).op(OP_CHECKSIGADD));
      return number(node.number()).op(OP_NUMEQUAL);
    }
    number(node.number());
    ordered.forEach(this::push);
    return number(ordered.size()).op(OP_CHECKMULTISIG);
  }

  private Compiler verify() {
    int last = steps.get(steps.size() - 1).at(0);
    if (!HAVE_VERIFY_FORM.contains(last)) {
      return op(OP_VERIFY);
    }
    steps.remove(steps.size() - 1);
    return op(last + 1);
  }

  private Compiler op(int... codes) {
    IntStream.of(codes).forEach(code -> steps.add(Bytes.of(code)));
    return this;
  }

  private Compiler push(Bytes data) {
    steps.add(Bytes.concat(Bytes.of(data.size()), data));
    return this;
  }

  private Compiler number(long value) {
    steps.add(Bytes.copyOf(new ScriptBuilder().number(value).build().program()));
    return this;
  }
}
