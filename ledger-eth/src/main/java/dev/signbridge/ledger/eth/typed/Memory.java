package dev.signbridge.ledger.eth.typed;

import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Estimates what typed data takes of the app's heap of 16 KiB. It errs on the high side, because an
 * app that runs out drops screens without a word.
 */
final class Memory {
  private static final int BUDGET = 14_000;
  private static final int TYPE = 32;
  private static final int MEMBER = 32;
  private static final int ARRAY_LEVEL = 16;
  private static final int RUNNING_HASH = 448;
  private static final int SCREEN = 48;

  record Depth(int structs, int arrays) {}

  private Memory() {}

  static boolean holds(StructTypes types, String primaryType, List<Step.Field> shown) {
    Depth depth = depthOf(types, primaryType);
    long bytes = (long) RUNNING_HASH * (depth.structs() + depth.arrays());
    for (String type : types.names()) {
      bytes += TYPE + text(type);
      for (Member member : types.members(type)) {
        bytes += MEMBER + text(member.name()) + (long) ARRAY_LEVEL * member.levels().size();
        bytes += member.kind() == Kind.STRUCT ? text(member.base()) : 0;
      }
    }
    for (Step.Field field : shown) {
      bytes += SCREEN + text(field.name()) + text(Display.kept(field.atom()));
    }
    return bytes <= BUDGET;
  }

  /** Returns how deep structs and arrays can lie in a type that is not recursive. */
  static Depth depthOf(StructTypes types, String type) {
    return depthOf(types, type, new HashMap<>());
  }

  private static Depth depthOf(StructTypes types, String type, Map<String, Depth> known) {
    Depth depth = known.get(type);
    if (depth == null) {
      int structs = 0;
      int arrays = 0;
      for (Member member : types.members(type)) {
        Depth inner =
            member.kind() == Kind.STRUCT ? depthOf(types, member.base(), known) : new Depth(0, 0);
        structs = Math.max(structs, inner.structs());
        arrays = Math.max(arrays, inner.arrays() + member.levels().size());
      }
      depth = new Depth(structs + 1, arrays);
      known.put(type, depth);
    }
    return depth;
  }

  /** A closing zero and a header of four bytes, rounded up to eight. */
  private static int text(String text) {
    return (text.length() + 5 + 7) & ~7;
  }
}
