package dev.signbridge.ledger.btc.internal.descriptor;

import dev.signbridge.base.Bytes;
import dev.signbridge.base.SignBridgeException;
import dev.signbridge.base.internal.SafeText;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads the grammar of a BIP-388 template. Where a fragment may stand is left to its caller. */
final class TemplateParser {
  /** Above whatever the app takes, and low enough for the stack. */
  private static final int MAX_NESTING = 64;

  private static final Pattern WRAPPERS = Pattern.compile("[a-z]+:");
  private static final Pattern WORD = Pattern.compile("[a-z0-9_]+");
  private static final Pattern NUMBER = Pattern.compile("(?:0|[1-9][0-9]{0,9})(?![0-9])");

  private final String text;
  private int at;

  private TemplateParser(String text) {
    this.text = text;
  }

  static Expression parse(String text) {
    TemplateParser parser = new TemplateParser(text);
    Expression root = parser.script(0);
    if (parser.at < text.length()) {
      throw parser.expected("the end");
    }
    return root;
  }

  private Expression script(int depth) {
    String wrappers = find(WRAPPERS).orElse(":");
    int inner = depth + wrappers.length();
    requireShallow(inner);
    Expression node = function(inner);
    for (int i = wrappers.length() - 2; i >= 0; i--) {
      node = Expression.of(fragment(wrappers.charAt(i) + ":"), node);
    }
    return node;
  }

  private Expression function(int depth) {
    String word = find(WORD).orElseThrow(() -> expected("a script"));
    if (word.equals("0") || word.equals("1")) {
      return word.equals("0") ? Expression.FALSE : Expression.TRUE;
    }
    Fragment fragment = fragment(word);
    expect("(");
    Expression node =
        switch (fragment.form) {
          case KEY -> Expression.ofKeys(fragment, 0, List.of(placeholder()));
          case KEYS -> Expression.ofKeys(fragment, number(), rest(this::placeholder));
          case NUMBER -> Expression.of(fragment, number(), List.of());
          case HASH -> Expression.ofHash(fragment, hash(2 * fragment.hashBytes()));
          case THRESHOLD -> Expression.of(fragment, number(), rest(() -> script(depth)));
          case TAPROOT -> taproot(depth);
          default -> Expression.of(fragment, 0, several(fragment.scripts, () -> script(depth)));
        };
    expect(")");
    return node;
  }

  private Expression taproot(int depth) {
    List<Placeholder> key = List.of(placeholder());
    return new Expression(
        Fragment.TR, 0, Bytes.EMPTY, key, skip(",") ? List.of(tree(depth)) : List.of());
  }

  private Expression tree(int depth) {
    if (!skip("{")) {
      return script(depth);
    }
    requireShallow(depth);
    Expression branch = Expression.of(Fragment.BRANCH, 0, several(2, () -> tree(depth + 1)));
    expect("}");
    return branch;
  }

  private Placeholder placeholder() {
    List<Integer> keys = new ArrayList<>();
    if (skip("musig(")) {
      keys.add(keyIndex());
      keys.addAll(rest(this::keyIndex));
      expect(")");
      if (keys.size() < 2 || Set.copyOf(keys).size() < keys.size()) {
        throw Faults.invalid("musig needs two or more different keys");
      }
    } else {
      keys.add(keyIndex());
    }
    if (skip("/**")) {
      return new Placeholder(List.copyOf(keys), 0, 1);
    }
    if (!skip("/<")) {
      throw expected("/** or /<M;N>/*");
    }
    int receive = number();
    expect(";");
    int change = number();
    expect(">/*");
    if (receive == change) {
      throw Faults.invalid("a key has the same branch for receiving and for change");
    }
    return new Placeholder(List.copyOf(keys), receive, change);
  }

  private int keyIndex() {
    if (!skip("@")) {
      throw expected("a key such as @0");
    }
    return number();
  }

  private int number() {
    return find(NUMBER)
        .map(Long::parseLong)
        .filter(value -> value <= Integer.MAX_VALUE)
        .orElseThrow(() -> expected("a number below 2^31 with no leading zero"))
        .intValue();
  }

  private Bytes hash(int digits) {
    return find(Pattern.compile("[0-9a-f]{%d}".formatted(digits)))
        .map(Bytes::parseHex)
        .orElseThrow(() -> expected(digits + " lower-case hex digits"));
  }

  private <T> List<T> several(int count, Supplier<T> reader) {
    List<T> items = new ArrayList<>(List.of(reader.get()));
    while (items.size() < count) {
      expect(",");
      items.add(reader.get());
    }
    return items;
  }

  private <T> List<T> rest(Supplier<T> reader) {
    List<T> items = new ArrayList<>();
    while (skip(",")) {
      items.add(reader.get());
    }
    return items;
  }

  private Optional<String> find(Pattern token) {
    Matcher found = token.matcher(text).region(at, text.length());
    if (!found.lookingAt()) {
      return Optional.empty();
    }
    at = found.end();
    return Optional.of(found.group());
  }

  private boolean skip(String token) {
    boolean present = text.startsWith(token, at);
    at += present ? token.length() : 0;
    return present;
  }

  private void expect(String token) {
    if (!skip(token)) {
      throw expected('"' + token + '"');
    }
  }

  private SignBridgeException expected(String what) {
    return Faults.invalid(
        "%s should follow %s"
            .formatted(what, SafeText.quote(text.substring(Math.max(0, at - 30), at), 30)));
  }

  private static Fragment fragment(String word) {
    return Fragment.named(word)
        .orElseThrow(
            () ->
                Faults.invalid(
                    "%s is no part of a wallet policy".formatted(SafeText.quote(word, 20))));
  }

  private static void requireShallow(int depth) {
    if (depth > MAX_NESTING) {
      throw Faults.invalid("it is nested more than %d deep".formatted(MAX_NESTING));
    }
  }
}
