package dev.signbridge.bridge.internal.catalogue;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.signbridge.base.ErrorCode;
import dev.signbridge.base.SignBridgeException;
import dev.signbridge.base.internal.Json;
import dev.signbridge.base.internal.SafeText;
import dev.signbridge.bridge.Listener;
import dev.signbridge.bridge.SignBridge;
import dev.signbridge.bridge.internal.config.ToolGroup;
import dev.signbridge.bridge.internal.rules.ToolAccess;
import java.lang.reflect.Method;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;

/** One tool: what it takes, what it gives, and how to call it with JSON. */
public final class ToolEntry {
  private final Function<SignBridge, ?> group;
  private final Method method;
  private final Tool declared;
  private final Optional<Class<?>> request;

  ToolEntry(Function<SignBridge, ?> group, Method method) {
    this.group = group;
    this.method = method;
    this.declared = requireNonNull(method.getAnnotation(Tool.class));
    this.request =
        Arrays.stream(method.getParameterTypes())
            .filter(type -> type != Listener.class)
            .findFirst();
  }

  public String name() {
    return declared.name();
  }

  public Tool declared() {
    return declared;
  }

  /** Returns the group that the owner must enable before an agent gets this tool. */
  public Optional<ToolGroup> optIn() {
    return Stream.of(
            method.getAnnotation(OptIn.class),
            method.getDeclaringClass().getAnnotation(OptIn.class))
        .filter(Objects::nonNull)
        .map(OptIn::value)
        .findFirst();
  }

  public List<Parameter> parameters() {
    return request.map(Requests::parameters).orElse(List.of());
  }

  public Optional<JsonNode> defaultOf(Parameter parameter) {
    return request
        .filter(type -> !parameter.isRequired() && parameter.type() instanceof ValueType.Scalar)
        .flatMap(type -> parameter.valueIn(Requests.blank(type)))
        .map(ResultJson::scalar);
  }

  public ObjectNode inputSchema() {
    ObjectNode schema = Json.object().put("type", "object").put("additionalProperties", false);
    ObjectNode properties = schema.putObject("properties");
    for (Parameter parameter : parameters()) {
      ObjectNode property = parameter.schema();
      defaultOf(parameter).ifPresent(value -> property.set("default", value));
      properties.set(parameter.name(), property);
      if (parameter.isRequired()) {
        schema.withArrayProperty("required").add(parameter.name());
      }
    }
    return schema;
  }

  public ObjectNode outputSchema() {
    return ResultSchema.of(method.getReturnType());
  }

  public ResultJson call(SignBridge bridge, JsonNode arguments, Listener listener) {
    if (!bridge.offers(name())) {
      throw ToolAccess.refusal(optIn().orElseThrow());
    }
    refuseUnknown(arguments);
    Object[] values =
        Arrays.stream(method.getParameterTypes())
            .map(type -> type == Listener.class ? listener : Requests.read(type, arguments))
            .toArray();
    return ResultJson.of(Reflection.call(() -> method.invoke(group.apply(bridge), values)));
  }

  /** A misspelt argument would otherwise leave its default silently in force. */
  private void refuseUnknown(JsonNode arguments) {
    List<String> known = parameters().stream().map(Parameter::name).toList();
    for (Map.Entry<String, JsonNode> given : arguments.properties()) {
      if (!known.contains(given.getKey())) {
        throw new SignBridgeException(
            ErrorCode.UNKNOWN_ARGUMENT,
            "%s has no argument %s.".formatted(name(), SafeText.quote(given.getKey(), 60)),
            known.isEmpty()
                ? "It takes none."
                : "It takes %s.".formatted(String.join(", ", known)));
      }
    }
  }
}
