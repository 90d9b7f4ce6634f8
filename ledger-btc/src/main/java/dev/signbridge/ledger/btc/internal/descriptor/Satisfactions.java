package dev.signbridge.ledger.btc.internal.descriptor;

import dev.signbridge.base.Bytes;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/**
 * The canonical satisfactions and dissatisfactions of BIP 379.
 *
 * @param <T> a witness, or a measure of one
 */
abstract class Satisfactions<T> {
  private static final Bytes ONE = Bytes.of(1);
  private static final Bytes WRONG_PREIMAGE = Bytes.copyOf(new byte[32]);

  /** How to make an expression true, and how to make it false. */
  record Ways<T>(T yes, T no) {}

  abstract T impossible();

  abstract T items(Bytes... items);

  /** Returns the first with the second on top of it. */
  abstract T stacked(T below, T above);

  abstract T better(T one, T other);

  abstract T signature(Placeholder key);

  abstract T publicKey(Placeholder key);

  /** Returns what meets a time lock or a hash lock. */
  abstract T unlocking(Expression lock);

  List<Placeholder> ordered(Expression multisig) {
    return multisig.keys();
  }

  Ways<T> of(Expression written) {
    Expression node = written.spelledOut();
    List<Ways<T>> parts = node.children().stream().map(this::of).toList();
    return switch (node.fragment()) {
      case FALSE -> new Ways<>(impossible(), items());
      case TRUE -> new Ways<>(items(), impossible());
      case PK_K -> new Ways<>(signature(node.keys().get(0)), items(Bytes.EMPTY));
      case PK_H -> {
        T key = publicKey(node.keys().get(0));
        yield new Ways<>(
            stacked(signature(node.keys().get(0)), key), stacked(items(Bytes.EMPTY), key));
      }
      case OLDER, AFTER -> new Ways<>(unlocking(node), impossible());
      case SHA256, HASH256, RIPEMD160, HASH160 ->
          new Ways<>(unlocking(node), items(WRONG_PREIMAGE));
      case MULTI, SORTEDMULTI, MULTI_A, SORTEDMULTI_A -> multisig(node);
      case THRESH -> threshold(node.number(), parts);
      case ANDOR ->
          new Ways<>(
              better(
                  stacked(parts.get(1).yes(), parts.get(0).yes()),
                  stacked(parts.get(2).yes(), parts.get(0).no())),
              stacked(parts.get(2).no(), parts.get(0).no()));
      case AND_V, AND_B, OR_B, OR_C, OR_D, OR_I ->
          pair(node.fragment(), parts.get(0), parts.get(1));
      case D -> new Ways<>(stacked(parts.get(0).yes(), items(ONE)), items(Bytes.EMPTY));
      case V -> new Ways<>(parts.get(0).yes(), impossible());
      case J -> new Ways<>(parts.get(0).yes(), items(Bytes.EMPTY));
      default -> parts.get(0);
    };
  }

  Ways<T> multisig(Expression node) {
    List<Placeholder> keys = new ArrayList<>(ordered(node));
    if (node.fragment() == Fragment.MULTI_A || node.fragment() == Fragment.SORTEDMULTI_A) {
      return threshold(node.number(), signatures(keys, items(Bytes.EMPTY)));
    }
    // CHECKMULTISIG wants the first key's signature lowest, and one item more than it uses.
    Collections.reverse(keys);
    T signed = threshold(node.number(), signatures(keys, items())).yes();
    return new Ways<>(
        stacked(items(Bytes.EMPTY), signed),
        items(Collections.nCopies((int) node.number() + 1, Bytes.EMPTY).toArray(Bytes[]::new)));
  }

  private List<Ways<T>> signatures(List<Placeholder> keys, T leftOut) {
    return keys.stream().map(key -> new Ways<>(signature(key), leftOut)).toList();
  }

  private Ways<T> pair(Fragment fragment, Ways<T> x, Ways<T> y) {
    T both = stacked(y.yes(), x.yes());
    T neither = stacked(y.no(), x.no());
    T second = stacked(y.yes(), x.no());
    return switch (fragment) {
      case AND_V -> new Ways<>(both, impossible());
      case AND_B -> new Ways<>(both, neither);
      case OR_B -> new Ways<>(better(stacked(y.no(), x.yes()), second), neither);
      case OR_C, OR_D -> new Ways<>(better(x.yes(), second), neither);
      default -> new Ways<>(selected(x.yes(), y.yes()), selected(x.no(), y.no()));
    };
  }

  private T selected(T first, T second) {
    return better(stacked(first, items(ONE)), stacked(second, items(Bytes.EMPTY)));
  }

  private Ways<T> threshold(long needed, List<Ways<T>> parts) {
    // Entry n satisfies exactly n of the parts so far.
    List<T> best = List.of(items());
    for (Ways<T> part : parts) {
      List<T> next = new ArrayList<>();
      for (int n = 0; n <= best.size(); n++) {
        next.add(
            better(
                n < best.size() ? stacked(part.no(), best.get(n)) : impossible(),
                n > 0 ? stacked(part.yes(), best.get(n - 1)) : impossible()));
      }
      best = next;
    }
    return new Ways<>(best.get((int) needed), best.get(0));
  }
}
