package dev.signbridge.ledger.btc.internal.descriptor;

import dev.signbridge.base.Bytes;
import java.util.List;
import java.util.stream.Stream;

/**
 * A node of a template.
 *
 * @param number a threshold or a time lock
 */
public record Expression(
    Fragment fragment, long number, Bytes hash, List<Placeholder> keys, List<Expression> children) {
  static final Expression FALSE = of(Fragment.FALSE);
  static final Expression TRUE = of(Fragment.TRUE);

  static Expression of(Fragment fragment, Expression... children) {
    return of(fragment, 0, List.of(children));
  }

  static Expression of(Fragment fragment, long number, List<Expression> children) {
    return new Expression(fragment, number, Bytes.EMPTY, List.of(), List.copyOf(children));
  }

  static Expression ofKeys(Fragment fragment, long threshold, List<Placeholder> keys) {
    return new Expression(fragment, threshold, Bytes.EMPTY, List.copyOf(keys), List.of());
  }

  static Expression ofHash(Fragment fragment, Bytes hash) {
    return new Expression(fragment, 0, hash, List.of(), List.of());
  }

  Expression child(int index) {
    return children.get(index);
  }

  /** Returns this node and all below it, in the order of the text. */
  Stream<Expression> walk() {
    return Stream.concat(Stream.of(this), children.stream().flatMap(Expression::walk));
  }

  public List<Placeholder> placeholders() {
    return walk().flatMap(node -> node.keys.stream()).toList();
  }

  int depth() {
    return 1 + children.stream().mapToInt(Expression::depth).max().orElse(0);
  }

  /** Returns what this node is short for in BIP 379, or else itself. */
  Expression spelledOut() {
    return switch (fragment) {
      case PK -> of(Fragment.C, ofKeys(Fragment.PK_K, 0, keys));
      case PKH -> of(Fragment.C, ofKeys(Fragment.PK_H, 0, keys));
      case AND_N -> of(Fragment.ANDOR, child(0), child(1), FALSE);
      case T -> of(Fragment.AND_V, child(0), TRUE);
      case L -> of(Fragment.OR_I, FALSE, child(0));
      case U -> of(Fragment.OR_I, child(0), FALSE);
      default -> this;
    };
  }
}
