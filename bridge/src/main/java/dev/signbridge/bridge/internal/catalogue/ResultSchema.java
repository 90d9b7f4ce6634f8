package dev.signbridge.bridge.internal.catalogue;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.signbridge.base.SignBridgeException;
import dev.signbridge.base.internal.Json;
import dev.signbridge.verify.Review;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.RecordComponent;
import java.lang.reflect.Type;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.time.Instant;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.OptionalLong;
import java.util.Set;

/**
 * The JSON Schema of what {@link ResultJson} writes. It allows further keys, which later releases
 * may add.
 */
final class ResultSchema {
  private static final Map<Class<?>, String> TYPES =
      Map.ofEntries(
          Map.entry(String.class, "string"),
          Map.entry(BigInteger.class, "string"),
          Map.entry(Instant.class, "string"),
          Map.entry(boolean.class, "boolean"),
          Map.entry(Boolean.class, "boolean"),
          Map.entry(int.class, "integer"),
          Map.entry(Integer.class, "integer"),
          Map.entry(OptionalInt.class, "integer"),
          Map.entry(long.class, "integer"),
          Map.entry(Long.class, "integer"),
          Map.entry(OptionalLong.class, "integer"),
          Map.entry(BigDecimal.class, "number"),
          Map.entry(Map.class, "object"),
          Map.entry(JsonNode.class, "object"),
          Map.entry(Review.class, "object"),
          Map.entry(SignBridgeException.class, "object"));
  private static final Set<Class<?>> OPTIONAL =
      Set.of(Optional.class, OptionalInt.class, OptionalLong.class);

  private final Set<Class<?>> enclosing = new HashSet<>();

  private ResultSchema() {}

  static ObjectNode of(Class<?> result) {
    return new ResultSchema().schema(result);
  }

  private ObjectNode schema(Type type) {
    if (type instanceof ParameterizedType generic) {
      Type item = generic.getActualTypeArguments()[0];
      if (generic.getRawType() == List.class) {
        return typed("array").set("items", schema(item));
      }
      return schema(generic.getRawType() == Optional.class ? item : generic.getRawType());
    }
    Class<?> plain = (Class<?>) type;
    if (plain.isEnum()) {
      ObjectNode schema = typed("string");
      Arrays.stream(plain.getEnumConstants())
          .forEach(
              constant ->
                  schema.withArrayProperty("enum").add(ResultJson.nameOf((Enum<?>) constant)));
      return schema;
    }
    return plain.isRecord()
        ? record(plain)
        : typed(requireNonNull(TYPES.get(plain), () -> "No JSON form for " + plain));
  }

  /** A record inside itself, such as the next step of a chain, is just an object. */
  private ObjectNode record(Class<?> type) {
    ObjectNode schema = typed("object");
    if (enclosing.add(type)) {
      Arrays.stream(type.getRecordComponents()).forEach(component -> add(component, schema));
      enclosing.remove(type);
    }
    return schema;
  }

  private void add(RecordComponent component, ObjectNode schema) {
    ObjectNode own = schema(component.getGenericType());
    boolean inline = component.isAnnotationPresent(Inline.class);
    if (inline) {
      schema.withObjectProperty("properties").setAll(own.withObjectProperty("properties"));
    } else {
      schema.withObjectProperty("properties").set(component.getName(), own);
    }
    if (!OPTIONAL.contains(component.getType())) {
      ArrayNode required = schema.withArrayProperty("required");
      if (inline) {
        own.path("required").forEach(required::add);
      } else {
        required.add(component.getName());
      }
    }
  }

  private static ObjectNode typed(String type) {
    return Json.object().put("type", type);
  }
}
