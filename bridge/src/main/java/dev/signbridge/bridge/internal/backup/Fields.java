package dev.signbridge.bridge.internal.backup;

import com.fasterxml.jackson.databind.JsonNode;
import dev.signbridge.base.ErrorCode;
import dev.signbridge.base.SignBridgeException;
import dev.signbridge.base.internal.SafeText;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;

/**
 * The members of one JSON object of a backup. One that is unknown may be a misspelt one, and is
 * refused.
 */
record Fields(JsonNode json) {
  static Fields of(JsonNode json, String... known) {
    if (!json.isObject()) {
      throw invalid("It is not a JSON object.");
    }
    json.propertyStream()
        .map(Map.Entry::getKey)
        .filter(name -> !List.of(known).contains(name))
        .findFirst()
        .ifPresent(
            name -> {
              throw invalid("The key %s is unknown.".formatted(SafeText.quote(name, 40)));
            });
    return new Fields(json);
  }

  String text(String name) {
    return optional(name).orElseThrow(() -> invalid("The key \"%s\" is missing.".formatted(name)));
  }

  Optional<String> optional(String name) {
    return json.optional(name).filter(value -> !value.isNull()).map(value -> text(value, name));
  }

  /** Reads each item of a list, and has a failure say which. */
  <T> List<T> list(String name, Function<JsonNode, T> reader) {
    JsonNode items = json.path(name);
    if (!items.isArray()) {
      throw invalid("The list \"%s\" is missing.".formatted(name));
    }
    List<T> read = new ArrayList<>();
    for (JsonNode item : items) {
      try {
        read.add(reader.apply(item));
      } catch (SignBridgeException e) {
        throw invalid("In %s[%d]: %s".formatted(name, read.size(), e.getMessage()));
      }
    }
    return read;
  }

  static String text(JsonNode value, String name) {
    if (!value.isTextual()) {
      throw invalid("The value of \"%s\" is not a string.".formatted(name));
    }
    return value.textValue();
  }

  static SignBridgeException invalid(String problem) {
    return new SignBridgeException(
        ErrorCode.INVALID_BACKUP,
        problem,
        "Nothing was restored. Use an unedited file from `signbridge export`, or pair the Ledger again.");
  }
}
