package dev.signbridge.ledger.btc.internal.descriptor;

import dev.signbridge.ledger.btc.AddressType;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/** A BIP-388 descriptor template that is well formed and well typed. */
public final class Template {
  public static final int MAX_LENGTH = 512;
  private static final int MAX_MULTISIG_KEYS = 16;

  private final String text;
  private final Expression root;

  private Template(String text, Expression root) {
    this.text = text;
    this.root = root;
  }

  /** Reads what the app's own parser reads. {@link AppRules} has what the app checks after that. */
  public static Template parse(String text) {
    if (text.length() > MAX_LENGTH) {
      throw AppRules.tooLarge(
          "its template has %d characters, and the app takes %d"
              .formatted(text.length(), MAX_LENGTH));
    }
    Template template = new Template(text, TemplateParser.parse(text));
    template.root.walk().forEach(node -> template.checkArguments(node));
    template.scripts().forEach(template::checkScript);
    AppRules.requireParsable(template.root);
    return template;
  }

  public Expression root() {
    return root;
  }

  /** Returns each use of a key, in the order of the text. */
  public List<Placeholder> placeholders() {
    return root.placeholders();
  }

  /** Returns the standard type whose inputs are signed in the same way. */
  public AddressType type() {
    return switch (root.fragment()) {
      case TR -> AddressType.TAPROOT;
      case WSH, WPKH -> AddressType.SEGWIT;
      case SH ->
          Set.of(Fragment.WSH, Fragment.WPKH).contains(root.child(0).fragment())
              ? AddressType.NESTED_SEGWIT
              : AddressType.LEGACY;
      default -> AddressType.LEGACY;
    };
  }

  /** Returns the taproot leaves, or else the one expression inside {@code sh} and {@code wsh}. */
  public List<Expression> scripts() {
    if (isTaproot()) {
      return root.children().stream().flatMap(Template::leaves).toList();
    }
    Expression inner = root.fragment() == Fragment.SH ? root.child(0) : root;
    return List.of(inner.fragment() == Fragment.WSH ? inner.child(0) : inner);
  }

  /** Returns the taproot leaf that uses a key. */
  public Optional<Expression> leafOf(Placeholder key) {
    return scripts().stream()
        .filter(leaf -> isTaproot() && leaf.placeholders().contains(key))
        .findFirst();
  }

  boolean isTaproot() {
    return root.fragment() == Fragment.TR;
  }

  boolean hasWitnessScript() {
    return root.walk().anyMatch(node -> node.fragment() == Fragment.WSH);
  }

  private static Stream<Expression> leaves(Expression tree) {
    return tree.fragment() == Fragment.BRANCH
        ? tree.children().stream().flatMap(Template::leaves)
        : Stream.of(tree);
  }

  private void checkArguments(Expression node) {
    Fragment.Form form = node.fragment().form;
    int count = node.keys().size() + node.children().size();
    if ((form == Fragment.Form.KEYS || form == Fragment.Form.THRESHOLD)
        && (node.number() < 1 || node.number() > count)) {
      throw Faults.invalid(
          "%s asks for %d of %d".formatted(node.fragment().word(), node.number(), count));
    }
    if (node.keys().size() > MAX_MULTISIG_KEYS) {
      throw AppRules.tooLarge("a multisig has more than %d keys".formatted(MAX_MULTISIG_KEYS));
    }
    if (!isTaproot() && node.keys().stream().anyMatch(key -> key.keys().size() > 1)) {
      throw Faults.invalid("musig is only for tr()");
    }
  }

  private void checkScript(Expression script) {
    Fragment fragment = script.fragment();
    if (fragment == (isTaproot() ? Fragment.SORTEDMULTI_A : Fragment.SORTEDMULTI)
        || (fragment == Fragment.WPKH && !isTaproot() && !hasWitnessScript())) {
      return;
    }
    Type.of(script, isTaproot());
    boolean takesMiniscript = isTaproot() || root.fragment() == Fragment.WSH;
    if (!takesMiniscript && !Set.of(Fragment.PK, Fragment.PKH, Fragment.MULTI).contains(fragment)) {
      throw Faults.unsupported(
          "the app takes miniscript only directly inside wsh() or tr()", AppRules.CHANGE_IT);
    }
  }

  @Override
  public String toString() {
    return text;
  }
}
