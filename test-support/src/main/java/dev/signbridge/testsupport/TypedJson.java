package dev.signbridge.testsupport;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.signbridge.base.internal.Json;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Writes the JSON of typed data tersely. */
public final class TypedJson {
  private static final Pattern STRUCT = Pattern.compile("([^()]+)\\(([^)]*)\\)");

  private TypedJson() {}

  /**
   * Returns a request.
   *
   * @param types as {@code encodeType} writes them, with the primary type first
   * @param domain JSON, in which single quotes stand for double ones, as they do in the message
   */
  public static String of(String types, String domain, String message) {
    ObjectNode json = Json.object();
    STRUCT
        .matcher(types)
        .results()
        .forEach(
            struct -> {
              json.putIfAbsent("primaryType", json.textNode(struct.group(1)));
              ArrayNode members = json.withObjectProperty("types").putArray(struct.group(1));
              Stream.of(struct.group(2).split(",", -1))
                  .filter(member -> !member.isEmpty())
                  .map(member -> member.split(" ", 2))
                  .forEach(
                      member -> members.addObject().put("name", member[1]).put("type", member[0]));
            });
    json.set("domain", Json.parse(domain.replace('\'', '"')));
    json.set("message", Json.parse(message.replace('\'', '"')));
    return json.toString();
  }

  /** Returns a request whose domain has only a name. */
  public static String of(String types, String message) {
    return of(types + "EIP712Domain(string name)", "{'name':'Test'}", message);
  }
}
