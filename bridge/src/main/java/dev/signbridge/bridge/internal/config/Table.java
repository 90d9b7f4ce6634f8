package dev.signbridge.bridge.internal.config;

import com.fasterxml.jackson.databind.JsonNode;
import dev.signbridge.base.ErrorCode;
import dev.signbridge.base.SignBridgeException;
import dev.signbridge.base.internal.Decimals;
import dev.signbridge.base.internal.SafeText;
import java.math.BigInteger;
import java.net.URI;
import java.nio.file.Path;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;

/** A table of {@code config.toml}. Errors name the key but never its value, which may be secret. */
record Table(Path file, String prefix, JsonNode node) {
  /** Refuses any other key, since a misspelt one would silently leave a default in force. */
  Table allowing(Collection<String> known) {
    for (String key : keys()) {
      if (!known.contains(key)) {
        throw invalid(
            "%s is not a known key".formatted(SafeText.quote(prefix + key, 80)),
            Spelling.nearest(key, known)
                    .map("Did you mean %s? "::formatted)
                    .or(() -> placeOf(key).map(fix -> fix + " "))
                    .orElse("")
                + "The keys there are: %s.".formatted(String.join(", ", known)));
      }
    }
    return this;
  }

  /** For a table whose keys the owner chooses, where a rule would pass for one of them. */
  Table withoutRules() {
    for (String key : keys()) {
      // Short names, such as a contact's, come too easily near a rule's.
      Optional<String> place =
          key.contains("_") || key.length() > 12 ? placeOf(key) : Optional.empty();
      if (place.isPresent()) {
        throw invalid(
            SafeText.quote(prefix + key, 80) + " is a rule in the wrong table", place.get());
      }
    }
    return this;
  }

  private static Optional<String> placeOf(String key) {
    return Spelling.nearest(key, Rules.KEYS)
        .map("Put %s directly under [rules]."::formatted)
        .or(
            () ->
                Spelling.nearest(key, LimitTables.KEYS)
                    .map("Put %s in an asset's limit, under [rules.limits.CHAIN]."::formatted));
  }

  List<String> keys() {
    return node.properties().stream().map(Map.Entry::getKey).toList();
  }

  Table table(String key) {
    JsonNode value = node.path(key);
    if (!value.isMissingNode() && !value.isObject()) {
      throw invalid(prefix + key + " is not a table", "Write it as [%s%s].".formatted(prefix, key));
    }
    return new Table(file, prefix + key + ".", value);
  }

  Optional<String> string(String key) {
    JsonNode value = node.path(key);
    if (!value.isMissingNode() && !value.isTextual()) {
      throw invalid(prefix + key + " is not text", "Put its value in double quotes.");
    }
    return Optional.ofNullable(value.textValue());
  }

  /** Reads a list of texts, or a single one. */
  Optional<List<String>> strings(String key) {
    JsonNode value = node.path(key);
    if (!value.isArray()) {
      return string(key).map(List::of);
    }
    if (!value.valueStream().allMatch(JsonNode::isTextual)) {
      throw invalid(prefix + key + " is not a list of texts", "Put each item in double quotes.");
    }
    return Optional.of(value.valueStream().map(JsonNode::textValue).toList());
  }

  Optional<Boolean> flag(String key) {
    JsonNode value = node.path(key);
    if (!value.isMissingNode() && !value.isBoolean()) {
      throw invalid(
          prefix + key + " is not true or false",
          Spelling.suggestion(value.asText(), List.of("true", "false"))
              + "Write one of them, with no quotes.");
    }
    return value.isMissingNode() ? Optional.empty() : Optional.of(value.booleanValue());
  }

  Optional<Long> number(String key, long least, long most) {
    JsonNode value = node.path(key);
    if (value.isMissingNode()) {
      return Optional.empty();
    }
    if (!value.isIntegralNumber()
        || !value.canConvertToLong()
        || value.longValue() < least
        || value.longValue() > most) {
      throw invalid(
          "%s%s is not a whole number from %d to %d".formatted(prefix, key, least, most),
          "Correct it, with no quotes.");
    }
    return Optional.of(value.longValue());
  }

  /** Reads an amount into base units. TOML's own fractions are binary, so it must be quoted. */
  Optional<BigInteger> amount(String key, int decimals) {
    JsonNode value = node.path(key);
    Optional<String> text = value.isIntegralNumber() ? Optional.of(value.asText()) : string(key);
    return text.map(amount -> within(key, () -> Decimals.parse(amount, decimals)));
  }

  /** Reports a value that another parser refuses as a fault of this key. */
  <T> T within(String key, Supplier<T> parser) {
    try {
      return parser.get();
    } catch (SignBridgeException e) {
      throw invalid(
          "at %s%s, %s".formatted(prefix, key, e.getMessage().replaceFirst("\\.$", "")), e.fix());
    }
  }

  Optional<URI> url(String key) {
    return string(key).map(text -> ServiceUrl.parse(text, prefix + key + " in " + file));
  }

  SignBridgeException invalid(String problem, String fix) {
    return new SignBridgeException(
        ErrorCode.INVALID_CONFIG, "%s cannot be used: %s.".formatted(file, problem), fix);
  }
}
