package dev.signbridge.ledger.eth.typed;

import java.util.ArrayList;
import java.util.List;

/** What the app meets as it goes through a struct, in order. */
sealed interface Step {
  /** The start of a struct. The host sends nothing for it. */
  record Open(Value.Struct struct, boolean isInner) implements Step {}

  record Length(int length) implements Step {}

  /** A single value. The elements of an array all have its name. */
  record Field(String name, Value.Atom atom) implements Step {}

  static List<Step> through(Value.Struct root) {
    List<Step> steps = new ArrayList<>();
    walk(root.name(), root, steps);
    return steps;
  }

  private static void walk(String name, Value value, List<Step> steps) {
    if (value instanceof Value.Struct struct) {
      steps.add(new Open(struct, !steps.isEmpty()));
      struct.members().forEach((member, inner) -> walk(member, inner, steps));
    } else if (value instanceof Value.Sequence array) {
      steps.add(new Length(array.elements().size()));
      array.elements().forEach(element -> walk(name, element, steps));
    } else {
      steps.add(new Field(name, (Value.Atom) value));
    }
  }
}
