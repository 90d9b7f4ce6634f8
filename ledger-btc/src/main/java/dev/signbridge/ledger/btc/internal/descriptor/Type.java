package dev.signbridge.ledger.btc.internal.descriptor;

import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A miniscript's type, as the letters of BIP 379: one of {@code BVKW}, and any of {@code zondu}.
 */
record Type(String letters) {
  /** Returns the type of an expression, and refuses one whose parts do not fit together. */
  static Type of(Expression written, boolean tapscript) {
    Expression node = written.spelledOut();
    List<Type> parts = node.children().stream().map(child -> of(child, tapscript)).toList();
    Rule rule = new Rule(written, parts);
    return switch (node.fragment()) {
      case FALSE -> new Type("Bzud");
      case TRUE -> new Type("Bzu");
      case PK_K -> new Type("Kondu");
      case PK_H -> new Type("Kndu");
      case OLDER, AFTER -> rule.checked(node.number() >= 1, "a lock of at least 1", "Bz");
      case SHA256, HASH256, RIPEMD160, HASH160 -> new Type("Bondu");
      case MULTI ->
          rule.checked(!tapscript, "to be outside tr(), where multi_a replaces it", "Bndu");
      case MULTI_A -> rule.checked(tapscript, "to be inside tr()", "Bdu");
      case THRESH -> rule.threshold();
      case ANDOR -> rule.andOr(parts.get(0), parts.get(1), parts.get(2));
      case AND_V, AND_B, OR_B, OR_C, OR_D, OR_I ->
          rule.pair(node.fragment(), parts.get(0), parts.get(1));
      case A, S, C, D, V, J, N -> rule.wrapper(parts.get(0), tapscript);
      default ->
          throw Faults.invalid(
              "%s cannot be part of a miniscript".formatted(node.fragment().word()));
    };
  }

  boolean is(String wanted) {
    return wanted.chars().allMatch(letter -> letters.indexOf(letter) >= 0);
  }

  private Type with(String more, boolean present) {
    return present ? new Type(letters + more) : this;
  }

  /** Adds those of these letters that all of the sources have. */
  private Type keeping(String candidates, Type... sources) {
    Type type = this;
    for (int i = 0; i < candidates.length(); i++) {
      String letter = candidates.substring(i, i + 1);
      type = type.with(letter, Stream.of(sources).allMatch(source -> source.is(letter)));
    }
    return type;
  }

  private String base() {
    return letters.substring(0, 1);
  }

  private record Rule(Expression written, List<Type> parts) {
    Type andOr(Type x, Type y, Type z) {
      return needs("Bdu")
          .alike(y, z)
          .keeping("z", x, y, z)
          .with("o", (x.is("z") && y.is("o") && z.is("o")) || (x.is("o") && y.is("z") && z.is("z")))
          .keeping("u", y, z)
          .keeping("d", z);
    }

    Type pair(Fragment fragment, Type x, Type y) {
      boolean firstNonzero = x.is("n") || (x.is("z") && y.is("n"));
      boolean onlyFirstArgument = x.is("o") && y.is("z");
      return switch (fragment) {
        case AND_V ->
            needs("V").alike(y, y).keeping("u", y).with(arity(), true).with("n", firstNonzero);
        case AND_B ->
            needs("B", "W").gives("Bu" + arity()).keeping("d", x, y).with("n", firstNonzero);
        case OR_B -> needs("Bd", "Wd").gives("Bdu" + arity());
        case OR_C -> needs("Bdu", "V").gives("V").keeping("z", x, y).with("o", onlyFirstArgument);
        case OR_D ->
            needs("Bdu", "B")
                .gives("B")
                .keeping("z", x, y)
                .with("o", onlyFirstArgument)
                .keeping("du", y);
        default ->
            alike(x, y)
                .with("o", x.is("z") && y.is("z"))
                .keeping("u", x, y)
                .with("d", x.is("d") || y.is("d"));
      };
    }

    Type wrapper(Type x, boolean tapscript) {
      return switch (written.fragment()) {
        case A -> needs("B").gives("W").keeping("du", x);
        case S -> needs("Bo").gives("W").keeping("du", x);
        case D -> needs("Vz").gives("Bond").with("u", tapscript);
        case V -> needs("B").gives("V").keeping("zon", x);
        case J -> needs("Bn").gives("Bnd").keeping("ou", x);
        case N -> needs("B").gives("Bu").keeping("zond", x);
        default -> needs("K").gives("Bu").keeping("ond", x);
      };
    }

    Type threshold() {
      return needs(
              IntStream.range(0, parts.size())
                  .mapToObj(i -> i == 0 ? "Bdu" : "Wdu")
                  .toArray(String[]::new))
          .gives("Bdu" + arity());
    }

    Type checked(boolean met, String requirement, String letters) {
      if (!met) {
        throw Faults.invalid("%s needs %s".formatted(written.fragment().word(), requirement));
      }
      return new Type(letters);
    }

    /** Returns z if the parts together take no argument, and o if they take just one. */
    private String arity() {
      List<Type> taking = parts.stream().filter(part -> !part.is("z")).toList();
      if (taking.isEmpty()) {
        return "z";
      }
      return taking.size() == 1 && taking.get(0).is("o") ? "o" : "";
    }

    private Rule needs(String... wanted) {
      for (int i = 0; i < wanted.length; i++) {
        if (!parts.get(i).is(wanted[i])) {
          throw Faults.invalid(
              "argument %d of %s has the miniscript type %s, and needs %s"
                  .formatted(i + 1, written.fragment().word(), parts.get(i).letters(), wanted[i]));
        }
      }
      return this;
    }

    private Type alike(Type one, Type other) {
      return checked(
          !one.is("W") && other.is(one.base()),
          "its branches to be of one miniscript type among B, K and V",
          one.base());
    }

    private Type gives(String letters) {
      return new Type(letters);
    }
  }
}
