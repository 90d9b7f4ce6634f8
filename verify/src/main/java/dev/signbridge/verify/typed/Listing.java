package dev.signbridge.verify.typed;

import dev.signbridge.base.internal.SafeText;
import dev.signbridge.ledger.eth.typed.Value;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.regex.Pattern;

/** Lists every value under its path, such as {@code message.to[0].wallet}. */
final class Listing {
  private static final Pattern PLAIN_NAME = Pattern.compile("\\w+");

  private Listing() {}

  static Map<String, String> of(String path, Value value) {
    Map<String, String> rows = new LinkedHashMap<>();
    add(path, value, rows);
    return rows;
  }

  private static void add(String path, Value value, Map<String, String> rows) {
    if (value instanceof Value.Atom atom) {
      rows.put(path, atom.text());
    } else if (value instanceof Value.Struct struct) {
      struct.members().forEach((name, member) -> add(path + step(name), member, rows));
    } else if (value instanceof Value.Sequence array) {
      if (array.elements().isEmpty()) {
        rows.put(path, "[]");
      }
      for (int i = 0; i < array.elements().size(); i++) {
        add(path + "[" + i + "]", array.elements().get(i), rows);
      }
    }
  }

  /** A name with a dot in it must not take the row of another value. */
  private static String step(String name) {
    return PLAIN_NAME.matcher(name).matches()
        ? "." + name
        : "[" + SafeText.quote(name, name.length()) + "]";
  }
}
