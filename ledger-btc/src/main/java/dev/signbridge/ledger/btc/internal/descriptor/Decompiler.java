package dev.signbridge.ledger.btc.internal.descriptor;

import static org.bitcoinj.script.ScriptOpCodes.OP_0;
import static org.bitcoinj.script.ScriptOpCodes.OP_0NOTEQUAL;
import static org.bitcoinj.script.ScriptOpCodes.OP_1;
import static org.bitcoinj.script.ScriptOpCodes.OP_16;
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
import static org.bitcoinj.script.ScriptOpCodes.OP_FROMALTSTACK;
import static org.bitcoinj.script.ScriptOpCodes.OP_HASH160;
import static org.bitcoinj.script.ScriptOpCodes.OP_HASH256;
import static org.bitcoinj.script.ScriptOpCodes.OP_IF;
import static org.bitcoinj.script.ScriptOpCodes.OP_IFDUP;
import static org.bitcoinj.script.ScriptOpCodes.OP_NOTIF;
import static org.bitcoinj.script.ScriptOpCodes.OP_NUMEQUAL;
import static org.bitcoinj.script.ScriptOpCodes.OP_SHA256;
import static org.bitcoinj.script.ScriptOpCodes.OP_SWAP;
import static org.bitcoinj.script.ScriptOpCodes.OP_TOALTSTACK;
import static org.bitcoinj.script.ScriptOpCodes.OP_VERIFY;

import dev.signbridge.base.Bytes;
import dev.signbridge.base.SignBridgeException;
import dev.signbridge.base.internal.Hashes;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.bitcoinj.script.Script;
import org.bitcoinj.script.ScriptChunk;
import org.bitcoinj.script.ScriptException;

/**
 * Reads a script back as miniscript, from its last opcode to its first. It skips opcodes that the
 * form implies, and holds the result to the script by compiling it again.
 */
final class Decompiler implements KeySource {
  /** The most that nodes relay in a witness script. */
  private static final int MAX_BYTES = 3_600;

  private static final int MAX_DEPTH = 64;
  private static final int HASH_BYTES = 20;
  private static final int START = -1;
  private static final Set<Integer> OPENERS =
      Set.of(START, OP_IF, OP_NOTIF, OP_ELSE, OP_TOALTSTACK, OP_SWAP);

  private final List<ScriptChunk> steps = new ArrayList<>();
  private final Map<Bytes, Bytes> keysByHash;
  private final boolean tapscript;

  /** For each placeholder, its key, or the hash of a key that is not known. */
  private final List<Bytes> keys = new ArrayList<>();

  Decompiler(Map<Bytes, Bytes> keysByHash, boolean tapscript) {
    this.keysByHash = keysByHash;
    this.tapscript = tapscript;
  }

  /** Returns the script's miniscript, if it is one whose witness nobody else can change. */
  Optional<Expression> read(Bytes script) {
    try {
      require(script.size() <= MAX_BYTES);
      Script.parse(script.toArray()).chunks().forEach(this::add);
      Expression node = sequence(0);
      return Optional.of(node)
          .filter(found -> Compiler.script(found, this, tapscript).equals(script))
          .filter(found -> AppRules.insanity(found, tapscript).isEmpty());
    } catch (ScriptException | SignBridgeException notMiniscript) {
      return Optional.empty();
    }
  }

  @Override
  public Bytes key(Placeholder placeholder) {
    Bytes key = keys.get(placeholder.key());
    return key.size() == HASH_BYTES ? Bytes.EMPTY : key;
  }

  @Override
  public Bytes key(Placeholder placeholder, boolean inTapscript) {
    return key(placeholder);
  }

  @Override
  public Bytes hash(Placeholder placeholder, boolean inTapscript) {
    Bytes key = keys.get(placeholder.key());
    return key.size() == HASH_BYTES ? key : Hashes.hash160(key);
  }

  @Override
  public String name(Placeholder placeholder) {
    return (key(placeholder).isEmpty() ? "the key with the hash " : "the key ")
        + keys.get(placeholder.key());
  }

  private void add(ScriptChunk step) {
    if (Compiler.HAVE_VERIFY_FORM.contains(step.opcode - 1)) {
      steps.add(new ScriptChunk(step.opcode - 1, null));
      steps.add(new ScriptChunk(OP_VERIFY, null));
    } else {
      steps.add(step);
    }
  }

  private Expression sequence(int depth) {
    Expression last = single(depth);
    return OPENERS.contains(peek(0))
        ? last
        : Expression.of(Fragment.AND_V, sequence(depth + 1), last);
  }

  private Expression single(int outer) {
    int depth = outer + 1;
    require(depth <= MAX_DEPTH);
    if (peek(0) == keyBytes()) {
      return Expression.ofKeys(Fragment.PK_K, 0, List.of(publicKey()));
    }
    return switch (take().opcode) {
      case OP_0 -> Expression.FALSE;
      case OP_1 -> Expression.TRUE;
      case OP_CHECKSEQUENCEVERIFY -> Expression.of(Fragment.OLDER, number(), List.of());
      case OP_CHECKLOCKTIMEVERIFY -> Expression.of(Fragment.AFTER, number(), List.of());
      case OP_CHECKSIG -> Expression.of(Fragment.C, single(depth));
      case OP_0NOTEQUAL -> Expression.of(Fragment.N, single(depth));
      case OP_VERIFY ->
          peek(2) == OP_HASH160 && peek(3) == OP_DUP
              ? keyHash()
              : Expression.of(Fragment.V, single(depth));
      case OP_EQUAL -> peek(0) == HASH_BYTES || peek(0) == 32 ? hashLock() : threshold(depth);
      case OP_CHECKMULTISIG -> multi();
      case OP_NUMEQUAL -> multiA();
      case OP_BOOLAND -> after(Fragment.AND_B, wrapped(depth), depth);
      case OP_BOOLOR -> after(Fragment.OR_B, wrapped(depth), depth);
      case OP_ENDIF -> conditional(depth);
      default -> throw unknown();
    };
  }

  private Expression conditional(int depth) {
    Expression last = sequence(depth);
    int opener = take().opcode;
    if (opener == OP_ELSE) {
      Expression first = sequence(depth);
      return take().opcode == OP_IF
          ? Expression.of(Fragment.OR_I, first, last)
          : Expression.of(Fragment.ANDOR, single(depth), last, first);
    }
    if (opener == OP_NOTIF) {
      return after(skip(OP_IFDUP) ? Fragment.OR_D : Fragment.OR_C, last, depth);
    }
    if (skip(OP_DUP)) {
      return Expression.of(Fragment.D, last);
    }
    drop(2);
    return Expression.of(Fragment.J, last);
  }

  private Expression after(Fragment fragment, Expression second, int depth) {
    return Expression.of(fragment, single(depth), second);
  }

  private Expression wrapped(int depth) {
    Fragment wrapper = skip(OP_FROMALTSTACK) ? Fragment.A : Fragment.S;
    Expression inner = sequence(depth);
    drop(1);
    return Expression.of(wrapper, inner);
  }

  private Expression threshold(int depth) {
    long needed = number();
    List<Expression> parts = new ArrayList<>();
    while (skip(OP_ADD)) {
      parts.add(0, wrapped(depth));
    }
    parts.add(0, single(depth));
    require(needed <= parts.size());
    return Expression.of(Fragment.THRESH, needed, parts);
  }

  private Expression multi() {
    List<Placeholder> signers = new ArrayList<>();
    for (long left = number(); left > 0; left--) {
      signers.add(0, publicKey());
    }
    return multisig(Fragment.MULTI, number(), signers);
  }

  private Expression multiA() {
    long needed = number();
    List<Placeholder> signers = new ArrayList<>();
    boolean isFirst = false;
    while (!isFirst) {
      isFirst = take().opcode == OP_CHECKSIG;
      signers.add(0, publicKey());
    }
    return multisig(Fragment.MULTI_A, needed, signers);
  }

  private Expression multisig(Fragment fragment, long needed, List<Placeholder> signers) {
    require(needed <= signers.size() && (tapscript || signers.size() <= 20));
    return Expression.ofKeys(fragment, needed, signers);
  }

  private Expression keyHash() {
    drop(1);
    Bytes hash = data(take());
    require(hash.size() == HASH_BYTES);
    drop(2);
    return Expression.ofKeys(Fragment.PK_H, 0, List.of(place(keysByHash.getOrDefault(hash, hash))));
  }

  private Expression hashLock() {
    Bytes hash = data(take());
    Fragment function =
        switch (take().opcode) {
          case OP_SHA256 -> Fragment.SHA256;
          case OP_HASH256 -> Fragment.HASH256;
          case OP_HASH160 -> Fragment.HASH160;
          default -> Fragment.RIPEMD160;
        };
    drop(4);
    return Expression.ofHash(function, hash);
  }

  private Placeholder publicKey() {
    require(peek(0) == keyBytes());
    return place(data(take()));
  }

  /** A key that is used twice would let its one signature serve in both places. */
  private Placeholder place(Bytes key) {
    require(!keys.contains(key));
    keys.add(key);
    return new Placeholder(List.of(keys.size() - 1), 0, 1);
  }

  private long number() {
    ScriptChunk step = take();
    if (step.opcode >= OP_1 && step.opcode <= OP_16) {
      return step.opcode - OP_1 + 1L;
    }
    require(step.opcode >= 1 && step.opcode <= Integer.BYTES);
    long value = new BigInteger(data(step).reversed().toArray()).longValue();
    require(value > 0);
    return value;
  }

  private int keyBytes() {
    return tapscript ? 32 : 33;
  }

  private int peek(int back) {
    return back < steps.size() ? steps.get(steps.size() - 1 - back).opcode : START;
  }

  private boolean skip(int opcode) {
    boolean present = peek(0) == opcode;
    drop(present ? 1 : 0);
    return present;
  }

  private void drop(int count) {
    IntStream.range(0, count).forEach(i -> take());
  }

  private ScriptChunk take() {
    require(!steps.isEmpty());
    return steps.remove(steps.size() - 1);
  }

  private static Bytes data(ScriptChunk step) {
    return step.data == null ? Bytes.EMPTY : Bytes.copyOf(step.data);
  }

  private static void require(boolean condition) {
    if (!condition) {
      throw unknown();
    }
  }

  private static SignBridgeException unknown() {
    return Faults.invalid("the script is not miniscript");
  }
}
