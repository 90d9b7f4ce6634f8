package dev.signbridge.bridge.internal.config;

import com.fasterxml.jackson.core.JsonLocation;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.dataformat.toml.TomlMapper;
import dev.signbridge.base.ErrorCode;
import dev.signbridge.base.SignBridgeException;
import dev.signbridge.base.internal.Decimals;
import dev.signbridge.base.internal.IoErrors;
import dev.signbridge.base.internal.Json;
import dev.signbridge.base.internal.SafeText;
import dev.signbridge.bridge.internal.input.SavedText;
import java.io.IOException;
import java.io.InputStream;
import java.math.BigInteger;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;

/** A table of {@code config.toml}. Errors name the key but never its value, which may be secret. */
record Table(Path file, String prefix, JsonNode node) {
  private static final int MAX_BYTES = 1 << 20;

  /** Reads the file's top table, which is empty if there is no file. */
  static Table read(Path file) {
    Table empty = new Table(file, "", Json.object());
    // A file that is out of reach is not absent: the defaults would send txids to a public service.
    if (Files.notExists(file, LinkOption.NOFOLLOW_LINKS)) {
      return empty;
    }
    try (InputStream in = Files.newInputStream(file)) {
      byte[] content = in.readNBytes(MAX_BYTES + 1);
      if (content.length > MAX_BYTES) {
        throw empty.invalid("it is larger than 1 MiB", "Check that this is the right file.");
      }
      return new Table(file, "", new TomlMapper().readTree(empty.text(content)));
    } catch (JsonProcessingException e) {
      JsonLocation at = e.getLocation();
      String line = at == null ? "" : " near line " + at.getLineNr();
      throw empty.invalid(
          "it is not valid TOML%s (%s)".formatted(line, e.getOriginalMessage()),
          "Correct it there.");
    } catch (IOException e) {
      throw empty.invalid(IoErrors.reason(e), "Make the file readable.");
    }
  }

  private String text(byte[] content) {
    try {
      return SavedText.decode(content).replaceAll("\r\n?", "\n");
    } catch (SignBridgeException e) {
      throw invalid(e.getMessage().replaceFirst("\\.$", ""), e.fix());
    }
  }

  /** Refuses any other key, since a misspelt one would silently leave a default in force. */
  Table allowing(Collection<String> known) {
    for (String key : keys()) {
      if (!known.contains(key)) {
        throw invalid(
            "%s is not a known key".formatted(SafeText.quote(prefix + key, 80)),
            "The keys there are: %s.".formatted(String.join(", ", known)));
      }
    }
    return this;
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
      throw invalid(prefix + key + " is not true or false", "Write one of them, with no quotes.");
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
