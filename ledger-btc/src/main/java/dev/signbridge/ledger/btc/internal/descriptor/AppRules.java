package dev.signbridge.ledger.btc.internal.descriptor;

import dev.signbridge.base.SignBridgeException;
import dev.signbridge.ledger.btc.AddressType;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** What the Bitcoin app asks of a template, in the three places where it checks. */
public final class AppRules {
  static final String CHANGE_IT = "Make the wallet with a policy that a Ledger supports.";

  private static final int MAX_NESTING = 16;
  private static final int MAX_TREE_DEPTH = 9;
  private static final int MAX_SCRIPT_DEPTH = 10;
  private static final int MAX_MEMORY = 896;
  private static final int MAX_STACK_ITEMS = 100;
  private static final int MAX_OPERATIONS = 201;

  /** One more key would pass the 520 bytes that a redeem script may have. */
  private static final int MAX_LEGACY_KEYS = 15;

  private static final int KEY_MEMORY = 16;
  private static final int LINK_MEMORY = 4;
  private static final int TREE_MEMORY = 8;

  private AppRules() {}

  /** The app registers no other kind. */
  public static boolean isAccount(Template template) {
    return Set.of(Fragment.PKH, Fragment.WPKH, Fragment.SH, Fragment.WSH, Fragment.TR)
        .contains(template.root().fragment());
  }

  /** Returns why the app would not register this as sane. */
  public static Optional<String> insanity(Template template) {
    List<Placeholder> keys = template.placeholders();
    for (int i = 0; i < keys.size(); i++) {
      if (keys.subList(0, i).stream().anyMatch(keys.get(i)::overlaps)) {
        return Optional.of(
            "key @%d is used twice on one branch".formatted(keys.get(i).keys().get(0)));
      }
    }
    if (!template.root().walk().allMatch(Locks::meansWhatItSays)) {
      return Optional.of(
          "older() takes 1 to 65535 blocks, or that many units of time plus 4194304");
    }
    if (template.root().walk().anyMatch(Locks::isThresholdOfMixedPart)) {
      return Optional.of("the app takes no part of a thresh with locks in both blocks and time");
    }
    return template.scripts().stream()
        .filter(script -> !script.fragment().isSorted() && script.fragment() != Fragment.WPKH)
        .flatMap(script -> insanity(script, template.isTaproot()).stream())
        .findFirst();
  }

  /** Returns why the app would give no address and no signature, though it registers the policy. */
  public static Optional<String> underivable(Template template) {
    Expression first = template.scripts().stream().findFirst().orElse(template.root());
    if (template.root().fragment() == Fragment.SH
        && (first.fragment() == Fragment.PK || first.fragment() == Fragment.PKH)) {
      return Optional.of("inside sh() the app derives only wpkh and multisig");
    }
    return template.scripts().stream().anyMatch(script -> script.depth() > MAX_SCRIPT_DEPTH)
        ? Optional.of(
            "the app derives no script of more than %d levels, wrappers included"
                .formatted(MAX_SCRIPT_DEPTH))
        : Optional.empty();
  }

  static void requireUsable(Template template) {
    if (!isAccount(template)) {
      throw Faults.unsupported("it does not start with pkh, wpkh, sh, wsh or tr", CHANGE_IT);
    }
    insanity(template)
        .ifPresent(
            fault -> {
              throw Faults.invalid(fault);
            });
    underivable(template)
        .ifPresent(
            fault -> {
              throw Faults.unsupported(fault, CHANGE_IT);
            });
    if (template.type() == AddressType.LEGACY && template.placeholders().size() > MAX_LEGACY_KEYS) {
      throw Faults.invalid("sh() holds no more than %d keys".formatted(MAX_LEGACY_KEYS));
    }
  }

  static void requireParsable(Expression root) {
    if (treeDepth(root) > MAX_TREE_DEPTH) {
      throw tooLarge("its taproot tree has more than %d levels".formatted(MAX_TREE_DEPTH));
    }
    if (nesting(root) > MAX_NESTING) {
      throw tooLarge("it is nested more than %d deep".formatted(MAX_NESTING));
    }
    int memory = root.walk().mapToInt(AppRules::memory).sum();
    if (memory > MAX_MEMORY) {
      throw tooLarge(
          "it takes %d bytes of the app's memory, which has %d".formatted(memory, MAX_MEMORY));
    }
  }

  static SignBridgeException tooLarge(String fault) {
    return Faults.unsupported(fault, "Make the wallet with a smaller policy.");
  }

  static Optional<String> insanity(Expression script, boolean tapscript) {
    Malleability malleability = Malleability.of(script);
    int items = WorstCase.stackItems(script);
    if (!Type.of(script, tapscript).is("B")) {
      return Optional.of("a whole miniscript has to be of type B");
    } else if (!malleability.signed()) {
      return Optional.of("it can be spent with no signature");
    } else if (!malleability.sound()) {
      return Optional.of("its miniscript is malleable");
    } else if (Locks.areMixed(script)) {
      return Optional.of("one way to spend it has locks in both blocks and time");
    } else if (items < 0) {
      return Optional.of("one of its scripts can never be satisfied");
    }
    return items > MAX_STACK_ITEMS || WorstCase.operations(script, tapscript) > MAX_OPERATIONS
        ? Optional.of(
            "a script takes more than %d operations or %d stack items"
                .formatted(MAX_OPERATIONS, MAX_STACK_ITEMS))
        : Optional.empty();
  }

  private static int treeDepth(Expression node) {
    boolean isTree = node.fragment() == Fragment.TR || node.fragment() == Fragment.BRANCH;
    return isTree ? 1 + node.children().stream().mapToInt(AppRules::treeDepth).max().orElse(0) : 0;
  }

  /** Wrappers do not count here, and a taproot leaf counts for itself and for its script. */
  private static int nesting(Expression node) {
    int step = node.fragment() == Fragment.TR ? 2 : 1;
    int own = node.fragment().form == Fragment.Form.WRAPPER ? 0 : step;
    return node.children().stream().mapToInt(child -> own + nesting(child)).max().orElse(0);
  }

  /** The sizes of the structures in the app's {@code wallet.h}, as built for a Nano S+. */
  private static int memory(Expression node) {
    int children = node.children().size();
    return KEY_MEMORY * node.keys().size()
        + switch (node.fragment().form) {
          case UNNAMED -> children == 0 ? 8 : TREE_MEMORY * children;
          case WRAPPER, KEY, NUMBER -> 12;
          case SCRIPTS -> children == 3 ? 16 : 12;
          case KEYS -> 16;
          case HASH -> 8 + node.hash().size();
          case THRESHOLD -> 16 + LINK_MEMORY * children;
          case TAPROOT -> 12 + TREE_MEMORY * children;
        };
  }
}
