package dev.signbridge.bridge.internal.catalogue;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.signbridge.base.ErrorCode;
import dev.signbridge.base.SignBridgeException;
import dev.signbridge.base.internal.SafeText;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/** One argument of a tool. */
public final class Parameter {
  private static final int MAX_TEXT = 10_000;

  private final Field field;
  private final Argument declared;
  private final ValueType type;

  Parameter(Field field) {
    field.setAccessible(true);
    this.field = field;
    this.declared = requireNonNull(field.getAnnotation(Argument.class));
    this.type = ValueType.of(field.getGenericType());
  }

  public String name() {
    return field.getName();
  }

  public Argument declared() {
    return declared;
  }

  public ValueType type() {
    return type;
  }

  public boolean isRequired() {
    return Modifier.isFinal(field.getModifiers());
  }

  ObjectNode schema() {
    ObjectNode schema = type.schema();
    boolean list = type instanceof ValueType.Many;
    if (declared.min() != Long.MIN_VALUE) {
      schema.put(list ? "minItems" : "minimum", declared.min());
    }
    if (declared.max() != Long.MAX_VALUE) {
      schema.put(list ? "maxItems" : "maximum", declared.max());
    }
    Arrays.stream(declared.choices())
        .forEach(choice -> schema.withArrayProperty("enum").add(choice));
    if (type.equals(new ValueType.Many(ValueType.Scalar.STRING))) {
      schema.putArray("type").add("string").add("array");
    }
    return schema.put("description", declared.value());
  }

  Object read(JsonNode json) {
    return type.read(json).orElseThrow(() -> invalid(json, type.describe()));
  }

  Optional<Object> valueIn(Object request) {
    return Reflection.call(() -> Optional.ofNullable(field.get(request)));
  }

  void set(Object request, Object value) {
    Reflection.call(
        () -> {
          field.set(request, value);
          return request;
        });
  }

  void check(Object value) {
    if (value instanceof String text) {
      checkText(text);
    } else if (value instanceof List<?> list && !isInRange(BigDecimal.valueOf(list.size()))) {
      throw invalid(list.size() + " items", "a list with a length " + range());
    } else if (value instanceof Number number && !isInRange(new BigDecimal(number.toString()))) {
      throw invalid(value, range());
    }
  }

  private void checkText(String text) {
    if (text.length() > MAX_TEXT) {
      throw invalid(text, "at most %d characters long".formatted(MAX_TEXT));
    }
    List<String> choices = List.of(declared.choices());
    if (!choices.isEmpty() && !choices.contains(text)) {
      throw invalid(text, "one of " + String.join(", ", choices));
    }
  }

  private boolean isInRange(BigDecimal number) {
    return number.compareTo(BigDecimal.valueOf(declared.min())) >= 0
        && number.compareTo(BigDecimal.valueOf(declared.max())) <= 0;
  }

  private String range() {
    return "from "
        + (declared.min() == Long.MIN_VALUE ? 0 : declared.min())
        + (declared.max() == Long.MAX_VALUE ? " up" : " to " + declared.max());
  }

  private SignBridgeException invalid(Object value, String expected) {
    String shown =
        value instanceof JsonNode json && json.isTextual() ? json.textValue() : value.toString();
    return new SignBridgeException(
        ErrorCode.INVALID_ARGUMENT,
        "The argument %s cannot be %s.".formatted(name(), SafeText.quote(shown, 60)),
        "It must be %s.".formatted(expected));
  }
}
