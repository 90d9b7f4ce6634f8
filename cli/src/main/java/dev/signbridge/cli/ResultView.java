package dev.signbridge.cli;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.signbridge.base.SignBridgeException;
import dev.signbridge.base.internal.SafeText;
import dev.signbridge.bridge.internal.catalogue.ResultJson;
import dev.signbridge.bridge.internal.view.ReviewText;
import java.util.List;
import java.util.stream.Stream;

/** Prints a tool's result: its JSON, or the same keys as indented lines. */
final class ResultView {
  private static final String INDENT = "  ";

  private ResultView() {}

  static void print(Object result, Printer printer) {
    print(ResultJson.of(result), false, printer);
  }

  /** Prints what was learnt, and then throws the first failure, if there was one. */
  static void printPartial(Object result, List<SignBridgeException> failures, Printer printer) {
    if (failures.isEmpty()) {
      print(result, printer);
      return;
    }
    ObjectNode json = ResultJson.of(result).json();
    lines(json, "").forEach(printer::text);
    printer.keepForFailure(json);
    throw failures.get(0);
  }

  /** With {@code handleAlone}, stdout gets only the handle, for the next command to take. */
  static void print(ResultJson result, boolean handleAlone, Printer printer) {
    ObjectNode json = result.json();
    result
        .reviews()
        .forEach(review -> printer.notePage(ReviewText.of(review, printer.noteStyle()) + "\n"));
    if (!handleAlone) {
      printer.result(json, lines(json, "").toList());
      return;
    }
    List<String> handles = json.findValuesAsText("handle");
    printer.note(
        "Before %s, run `signbridge send` with %s."
            .formatted(
                json.path("expiresAt").asText(),
                handles.size() == 1 ? "this handle" : "each of these handles in turn"));
    printer.result(json, handles);
  }

  private static Stream<String> lines(JsonNode object, String indent) {
    return object
        .propertyStream()
        .filter(entry -> !entry.getKey().equals("review"))
        .flatMap(
            entry ->
                entry(
                    indent + SafeText.escape(entry.getKey()) + ":",
                    entry.getValue(),
                    indent + INDENT));
  }

  private static Stream<String> entry(String label, JsonNode value, String indent) {
    if (value.isValueNode()) {
      return Stream.of(label + " " + SafeText.escape(value.asText()));
    }
    Stream<String> inner =
        value.isObject()
            ? lines(value, indent)
            : value.valueStream().flatMap(item -> entry(indent + "-", item, indent + INDENT));
    return Stream.concat(Stream.of(label + (value.isEmpty() ? " none" : "")), inner);
  }
}
