package dev.signbridge.cli.hwi;

import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The members of a JSON object, in order. */
record Members(Map<String, @Nullable Object> values) {
  Members() {
    this(new LinkedHashMap<>());
  }

  Members put(String name, @Nullable Object value) {
    values.put(name, value);
    return this;
  }

  Members putAll(Members more) {
    values.putAll(more.values);
    return this;
  }
}
