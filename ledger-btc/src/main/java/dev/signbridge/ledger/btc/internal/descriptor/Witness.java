package dev.signbridge.ledger.btc.internal.descriptor;

import dev.signbridge.base.Bytes;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;

/**
 * A satisfaction, or as much of one as a PSBT allows.
 *
 * @param missing what it still needs, in words
 * @param distance how far it is from complete, which is 0 if nothing is missing
 */
public record Witness(List<Bytes> stack, boolean signed, List<String> missing, int distance) {
  /** A signature or a preimage can be added to a PSBT, where a time lock needs a new one. */
  static final int ADDITION = 1;

  static final int REBUILD = 1_000;
  static final Witness IMPOSSIBLE = lacking("a script that can be satisfied", 1_000_000);

  static Witness of(boolean signed, Bytes... items) {
    return new Witness(List.of(items), signed, List.of(), 0);
  }

  static Witness lacking(String what, int distance) {
    return new Witness(List.of(), false, List.of(what), distance);
  }

  public boolean isComplete() {
    return distance == 0;
  }

  /** Returns what is missing, as the object of a sentence. */
  public String needs() {
    return String.join(", and ", missing);
  }

  Witness below(Witness above) {
    return new Witness(
        Stream.concat(stack.stream(), above.stack.stream()).toList(),
        signed || above.signed,
        Stream.concat(missing.stream(), above.missing.stream()).distinct().toList(),
        Math.min(distance + above.distance, IMPOSSIBLE.distance));
  }

  /** Anyone could put a choice that needs no signature in place of one that does, so it wins. */
  Witness or(Witness other) {
    Comparator<Witness> order =
        Comparator.comparingInt(Witness::distance)
            .thenComparing(Witness::signed)
            .thenComparingInt(way -> way.stack.stream().mapToInt(item -> 1 + item.size()).sum());
    return order.compare(this, other) <= 0 ? this : other;
  }
}
