package dev.signbridge.ledger.eth;

import com.fasterxml.jackson.databind.JsonNode;
import dev.signbridge.base.Bytes;
import dev.signbridge.base.SignBridgeException;
import dev.signbridge.base.internal.SafeText;
import java.math.BigInteger;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** The values of one JSON object, as Ethereum's tools write them. A null counts as absent. */
final class JsonFields {
  private static final Pattern QUANTITY = Pattern.compile("0[xX]([0-9a-fA-F]{1,64})|[0-9]{1,78}");

  private final JsonNode object;
  private final String prefix;

  /** {@code prefix} leads to the object in messages, as in {@code accessList[0].}. */
  JsonFields(JsonNode object, String prefix) {
    this.object = object;
    this.prefix = prefix;
  }

  boolean has(String key) {
    return object.hasNonNull(key);
  }

  void requireOnly(Set<String> known) {
    for (Map.Entry<String, JsonNode> field : object.properties()) {
      if (has(field.getKey()) && !known.contains(field.getKey())) {
        throw invalid(field.getKey(), "is not a key that SignBridge knows, and may matter");
      }
    }
  }

  /** Returns whichever of two names for one value is in use. */
  String either(String key, String alias) {
    if (has(key) && has(alias) && !object.get(key).equals(object.get(alias))) {
      throw invalid(alias, "differs from \"%s\"".formatted(key));
    }
    return has(alias) ? alias : key;
  }

  BigInteger quantity(String key) {
    Matcher quantity = QUANTITY.matcher(text(key));
    if (!quantity.matches()) {
      throw invalid(key, "is not a whole number below 2^256, in decimal or as 0x and hex");
    }
    String hex = quantity.group(1);
    return hex == null ? new BigInteger(quantity.group()) : new BigInteger(hex, 16);
  }

  String text(String key) {
    JsonNode value = required(key);
    return value.isTextual() ? value.textValue() : value.toString();
  }

  EvmAddress address(String key) {
    String text = text(key);
    try {
      return EvmAddress.parse(text);
    } catch (SignBridgeException e) {
      throw new SignBridgeException(
          e.code(),
          "In the JSON's \"%s%s\": %s".formatted(prefix, key, e.getMessage()),
          e.fix(),
          e);
    }
  }

  Bytes bytes(String key) {
    return hex(required(key), key);
  }

  List<Bytes> byteStrings(String key) {
    return elements(key, this::hex);
  }

  /** Returns the value's own fields, if it is an object. */
  Optional<JsonFields> object(String key) {
    return Optional.of(required(key))
        .filter(JsonNode::isObject)
        .map(value -> new JsonFields(value, prefix + key + "."));
  }

  List<JsonFields> objects(String key) {
    return elements(key, (element, name) -> new JsonFields(element, prefix + name + "."));
  }

  SignBridgeException invalid(String key, String problem) {
    return Rejections.invalid(
        "In the JSON, %s %s.".formatted(SafeText.quote(prefix + key, 60), problem));
  }

  private <T> List<T> elements(String key, BiFunction<JsonNode, String, T> reader) {
    JsonNode array = required(key);
    if (!array.isArray()) {
      throw invalid(key, "is not an array");
    }
    return IntStream.range(0, array.size())
        .mapToObj(i -> reader.apply(array.get(i), "%s[%d]".formatted(key, i)))
        .toList();
  }

  private Bytes hex(JsonNode value, String name) {
    if (!value.isTextual()) {
      throw invalid(name, "is not a string of hex");
    }
    try {
      return Bytes.parseHex(value.textValue());
    } catch (IllegalArgumentException e) {
      throw invalid(name, "is not whole bytes of hex");
    }
  }

  private JsonNode required(String key) {
    if (!has(key)) {
      throw invalid(key, "is missing, and no node is asked for it");
    }
    return object.get(key);
  }
}
