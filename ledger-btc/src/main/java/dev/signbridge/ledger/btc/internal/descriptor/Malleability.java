package dev.signbridge.ledger.btc.internal.descriptor;

import java.util.List;

/**
 * What BIP 379 asks of a miniscript so that nobody else can change its witness.
 *
 * @param signed every satisfaction has a signature
 * @param forced every dissatisfaction has a signature
 * @param expressive there is just one dissatisfaction without a signature
 * @param sound every way to spend has a satisfaction that is not malleable
 */
record Malleability(boolean signed, boolean forced, boolean expressive, boolean sound) {
  static Malleability of(Expression written) {
    Expression node = written.spelledOut();
    List<Malleability> parts = node.children().stream().map(Malleability::of).toList();
    Malleability own =
        switch (node.fragment()) {
          case FALSE, PK_K, PK_H, MULTI, MULTI_A -> new Malleability(true, false, true, true);
          case TRUE, OLDER, AFTER -> new Malleability(false, true, false, true);
          case SHA256, HASH256, RIPEMD160, HASH160 -> new Malleability(false, false, false, true);
          case THRESH -> threshold(node.number(), parts);
          case ANDOR -> andOr(parts.get(0), parts.get(1), parts.get(2));
          case AND_V, AND_B, OR_B, OR_C, OR_D, OR_I ->
              pair(node.fragment(), parts.get(0), parts.get(1));
          default -> wrapper(node.fragment(), parts.get(0));
        };
    // The app asks more of and_n than of the andor that it stands for.
    boolean sound =
        own.sound
            && parts.stream().allMatch(Malleability::sound)
            && (written.fragment() != Fragment.AND_N || own.signed);
    return new Malleability(own.signed, own.forced, own.expressive, sound);
  }

  private static Malleability andOr(Malleability x, Malleability y, Malleability z) {
    boolean guarded = x.signed || y.forced;
    return new Malleability(
        z.signed && (x.signed || y.signed),
        z.forced && guarded,
        z.expressive && guarded,
        x.expressive && (x.signed || y.signed || z.signed));
  }

  private static Malleability pair(Fragment fragment, Malleability x, Malleability y) {
    boolean either = x.signed || y.signed;
    boolean both = x.signed && y.signed;
    return switch (fragment) {
      case AND_V -> new Malleability(either, x.signed || y.forced, false, true);
      case AND_B ->
          new Malleability(
              either,
              (x.forced && (y.forced || x.signed)) || (y.signed && y.forced),
              x.expressive && y.expressive && both,
              true);
      case OR_B -> new Malleability(both, false, true, x.expressive && y.expressive && either);
      case OR_C -> new Malleability(both, true, false, x.expressive && either);
      case OR_D -> new Malleability(both, y.forced, y.expressive, x.expressive && either);
      default ->
          new Malleability(
              both,
              x.forced && y.forced,
              (x.expressive && y.forced) || (y.expressive && x.forced),
              either);
    };
  }

  private static Malleability wrapper(Fragment fragment, Malleability x) {
    return switch (fragment) {
      case C -> new Malleability(true, x.forced, x.expressive, true);
      case D -> new Malleability(x.signed, false, true, true);
      case V -> new Malleability(x.signed, true, false, true);
      case J -> new Malleability(x.signed, false, x.forced, true);
      default -> x;
    };
  }

  private static Malleability threshold(long needed, List<Malleability> parts) {
    long unsigned = parts.stream().filter(part -> !part.signed).count();
    return new Malleability(
        unsigned < needed,
        false,
        unsigned == 0,
        unsigned <= needed && parts.stream().allMatch(Malleability::expressive));
  }
}
