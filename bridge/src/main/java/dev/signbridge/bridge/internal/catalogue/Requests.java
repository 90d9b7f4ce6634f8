package dev.signbridge.bridge.internal.catalogue;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.JsonNode;
import dev.signbridge.base.ErrorCode;
import dev.signbridge.base.SignBridgeException;
import java.lang.reflect.Constructor;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;

/** Makes requests from JSON, and checks them however they were made. */
public final class Requests {
  private Requests() {}

  /** Throws {@code invalid_argument} for a value outside what its {@link Argument} declares. */
  public static void check(Object request) {
    for (Parameter parameter : parameters(request.getClass())) {
      Optional<Object> value = parameter.valueIn(request);
      if (value.isEmpty() && parameter.isRequired()) {
        throw missing(parameter);
      }
      value.ifPresent(parameter::check);
    }
  }

  static List<Parameter> parameters(Class<?> type) {
    return Arrays.stream(type.getDeclaredFields())
        .filter(field -> field.isAnnotationPresent(Argument.class))
        .map(Parameter::new)
        .toList();
  }

  /** A null counts as absent, since many clients send one for what they leave out. */
  static Object read(Class<?> type, JsonNode arguments) {
    Map<String, Object> values = new HashMap<>();
    List<Parameter> parameters = parameters(type);
    for (Parameter parameter : parameters) {
      if (arguments.hasNonNull(parameter.name())) {
        values.put(parameter.name(), parameter.read(arguments.get(parameter.name())));
      } else if (parameter.isRequired()) {
        throw missing(parameter);
      }
    }
    Object request = construct(type, parameter -> requireNonNull(values.get(parameter.getName())));
    for (Parameter parameter : parameters) {
      Object value = values.get(parameter.name());
      if (value != null && !parameter.isRequired()) {
        parameter.set(request, value);
      }
    }
    return request;
  }

  /** Returns a request with nothing in it but its defaults. */
  static Object blank(Class<?> type) {
    Map<Class<?>, Object> fillers =
        Map.of(
            String.class,
            "",
            int.class,
            0,
            boolean.class,
            false,
            BigDecimal.class,
            BigDecimal.ZERO,
            List.class,
            List.of());
    return construct(type, parameter -> requireNonNull(fillers.get(parameter.getType())));
  }

  /**
   * Other constructors may be there for convenience. This is the one that takes the required
   * fields.
   */
  private static Object construct(
      Class<?> type, Function<java.lang.reflect.Parameter, Object> values) {
    List<String> required =
        parameters(type).stream()
            .filter(Parameter::isRequired)
            .map(Parameter::name)
            .sorted()
            .toList();
    Constructor<?> constructor =
        Arrays.stream(type.getConstructors())
            .filter(
                found ->
                    Arrays.stream(found.getParameters())
                        .map(p -> p.getName())
                        .sorted()
                        .toList()
                        .equals(required))
            .findFirst()
            .orElseThrow(() -> new LinkageError(type + " has no constructor of " + required));
    return Reflection.call(
        () ->
            constructor.newInstance(
                Arrays.stream(constructor.getParameters()).map(values).toArray()));
  }

  private static SignBridgeException missing(Parameter parameter) {
    return new SignBridgeException(
        ErrorCode.MISSING_ARGUMENT,
        "The argument %s is missing.".formatted(parameter.name()),
        "Add it: " + parameter.declared().value());
  }
}
