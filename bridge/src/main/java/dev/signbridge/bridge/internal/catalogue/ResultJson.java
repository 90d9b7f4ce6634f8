package dev.signbridge.bridge.internal.catalogue;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.signbridge.base.SignBridgeException;
import dev.signbridge.base.internal.Json;
import dev.signbridge.bridge.internal.view.ErrorJson;
import dev.signbridge.bridge.internal.view.ReviewJson;
import dev.signbridge.verify.Review;
import java.lang.reflect.Method;
import java.lang.reflect.RecordComponent;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.OptionalLong;

/** Writes a result as JSON. Big integers become decimal strings, and what is empty is left out. */
public final class ResultJson {
  private static final ObjectNode NODES = Json.object();

  private final List<Review> reviews = new ArrayList<>();
  private final ObjectNode json;

  private ResultJson(Object result) {
    this.json = record(result);
  }

  public static ResultJson of(Object result) {
    return new ResultJson(result);
  }

  public ObjectNode json() {
    return json;
  }

  /** Returns the reviews in the result, in order, to be printed for people too. */
  public List<Review> reviews() {
    return List.copyOf(reviews);
  }

  static String nameOf(Enum<?> constant) {
    return constant.name().toLowerCase(Locale.ROOT);
  }

  private ObjectNode record(Object record) {
    ObjectNode object = Json.object();
    for (RecordComponent component : record.getClass().getRecordComponents()) {
      Method accessor = component.getAccessor();
      accessor.setAccessible(true);
      Optional<?> value = present(Reflection.call(() -> accessor.invoke(record)));
      if (component.isAnnotationPresent(Inline.class)) {
        value.ifPresent(inner -> object.setAll(record(inner)));
      } else {
        value.ifPresent(inner -> object.set(component.getName(), node(inner)));
      }
    }
    return object;
  }

  private static Optional<?> present(Object value) {
    if (value instanceof OptionalInt number) {
      return number.stream().boxed().findFirst();
    }
    if (value instanceof OptionalLong number) {
      return number.stream().boxed().findFirst();
    }
    return value instanceof Optional<?> optional ? optional : Optional.of(value);
  }

  private JsonNode node(Object value) {
    if (value instanceof Review review) {
      reviews.add(review);
      return ReviewJson.of(review);
    }
    if (value instanceof SignBridgeException error) {
      return ErrorJson.of(error);
    }
    if (value instanceof List<?> list) {
      return NODES.arrayNode().addAll(list.stream().map(this::node).toList());
    }
    if (value instanceof Map<?, ?> map) {
      ObjectNode object = Json.object();
      map.forEach((key, item) -> object.set(key.toString(), node(item)));
      return object;
    }
    return value instanceof Record ? record(value) : scalar(value);
  }

  static JsonNode scalar(Object value) {
    if (value instanceof Boolean flag) {
      return NODES.booleanNode(flag);
    }
    if (value instanceof Integer || value instanceof Long) {
      return NODES.numberNode(((Number) value).longValue());
    }
    if (value instanceof BigDecimal number) {
      // Without this, 10 would be written as 1E+1.
      return com.fasterxml.jackson.databind.node.DecimalNode.valueOf(
          new BigDecimal(number.stripTrailingZeros().toPlainString()));
    }
    return value instanceof JsonNode json
        ? json
        : NODES.textNode(value instanceof Enum<?> constant ? nameOf(constant) : value.toString());
  }
}
