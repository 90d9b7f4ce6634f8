package dev.signbridge.bridge.internal.catalogue;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.signbridge.base.internal.Json;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.RecordComponent;
import java.lang.reflect.Type;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;

/** The JSON forms that an argument can have. */
public sealed interface ValueType {
  ObjectNode schema();

  /** Returns the value for a request's field, or nothing if the JSON has another form. */
  Optional<Object> read(JsonNode json);

  /**
   * Turns one word of a command line into JSON, leaving what does not fit for {@link #read} to
   * refuse.
   */
  JsonNode fromWord(String word);

  /** Completes "It must be …". */
  String describe();

  static ValueType of(Type type) {
    if (type instanceof ParameterizedType list && list.getRawType() == List.class) {
      return new Many(of(list.getActualTypeArguments()[0]));
    }
    Class<?> plain = (Class<?>) type;
    return plain.isRecord()
        ? new Texts(plain)
        : Arrays.stream(Scalar.values())
            .filter(scalar -> scalar.classes().contains(plain))
            .findFirst()
            .orElseThrow();
  }

  /** A single value. */
  enum Scalar implements ValueType {
    STRING("text in quotes"),
    BOOLEAN("true or false"),
    INTEGER("a whole number"),
    NUMBER("a number, with a point for any fraction");

    /** Beyond this many digits, arithmetic on a number is an attack and not a request. */
    private static final int MAX_DIGITS = 30;

    private final String description;

    Scalar(String description) {
      this.description = description;
    }

    private List<Class<?>> classes() {
      return switch (this) {
        case STRING -> List.of(String.class);
        case BOOLEAN -> List.of(boolean.class, Boolean.class);
        case INTEGER -> List.of(int.class, Integer.class);
        case NUMBER -> List.of(BigDecimal.class);
      };
    }

    @Override
    public ObjectNode schema() {
      return Json.object().put("type", name().toLowerCase(Locale.ROOT));
    }

    @Override
    public Optional<Object> read(JsonNode json) {
      return Optional.ofNullable(
          switch (this) {
            case STRING -> json.textValue();
            case BOOLEAN -> json.isBoolean() ? (Object) json.booleanValue() : null;
            case INTEGER ->
                json.canConvertToInt() && json.canConvertToExactIntegral()
                    ? (Object) json.intValue()
                    : null;
            case NUMBER -> isPlainNumber(json) ? json.decimalValue() : null;
          });
    }

    private static boolean isPlainNumber(JsonNode json) {
      return json.isNumber()
          && Double.isFinite(json.doubleValue())
          && Math.abs((long) json.decimalValue().scale()) <= MAX_DIGITS;
    }

    @Override
    public JsonNode fromWord(String word) {
      ObjectNode nodes = Json.object();
      if (this == BOOLEAN && word.matches("true|false")) {
        return nodes.booleanNode(word.equals("true"));
      }
      boolean numeric = this == INTEGER || this == NUMBER;
      return numeric && word.matches("-?[0-9]*\\.?[0-9]+")
          ? nodes.numberNode(new BigDecimal(word))
          : nodes.textNode(word);
    }

    @Override
    public String describe() {
      return description;
    }
  }

  /** A list, for which one item alone may stand. */
  record Many(ValueType item) implements ValueType {
    @Override
    public ObjectNode schema() {
      return Json.object().put("type", "array").set("items", item.schema());
    }

    @Override
    public Optional<Object> read(JsonNode json) {
      List<Optional<Object>> items =
          (json.isArray() ? json.valueStream() : Stream.of(json)).map(item::read).toList();
      return items.contains(Optional.empty())
          ? Optional.empty()
          : Optional.of(items.stream().map(Optional::orElseThrow).toList());
    }

    @Override
    public JsonNode fromWord(String word) {
      return item.fromWord(word);
    }

    @Override
    public String describe() {
      return "a list in which each item is " + item.describe();
    }
  }

  /** A record of two texts: an object in JSON, and {@code FIRST=SECOND} on a command line. */
  record Texts(Class<?> type) implements ValueType {
    public List<String> keys() {
      return Arrays.stream(type.getRecordComponents()).map(RecordComponent::getName).toList();
    }

    @Override
    public ObjectNode schema() {
      ObjectNode schema = Json.object().put("type", "object").put("additionalProperties", false);
      for (String key : keys()) {
        schema.withObjectProperty("properties").set(key, Scalar.STRING.schema());
        schema.withArrayProperty("required").add(key);
      }
      return schema;
    }

    @Override
    public Optional<Object> read(JsonNode json) {
      if (json.size() != keys().size()
          || !keys().stream().allMatch(key -> json.path(key).isTextual())) {
        return Optional.empty();
      }
      Object[] texts = keys().stream().map(key -> json.get(key).textValue()).toArray();
      return Optional.of(
          Reflection.call(
              () -> type.getConstructor(String.class, String.class).newInstance(texts)));
    }

    @Override
    public JsonNode fromWord(String word) {
      int split = word.lastIndexOf('=');
      return split < 0
          ? Scalar.STRING.fromWord(word)
          : Json.object()
              .put(keys().get(0), word.substring(0, split))
              .put(keys().get(1), word.substring(split + 1));
    }

    @Override
    public String describe() {
      return "an object with the texts %s (on a command line: %s)"
          .formatted(
              String.join(" and ", keys()), String.join("=", keys()).toUpperCase(Locale.ROOT));
    }
  }
}
