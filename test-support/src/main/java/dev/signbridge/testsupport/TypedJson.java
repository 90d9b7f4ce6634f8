package dev.signbridge.testsupport;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Writes the JSON of typed data tersely. */
public final class TypedJson {
  private static final Pattern STRUCT = Pattern.compile("([^()]+)\\(([^)]*)\\)");

  private static final ObjectMapper MAPPER = new ObjectMapper();

  private TypedJson() {}

  /**
   * Returns a request.
   *
   * @param types as {@code encodeType} writes them, with the primary type first
   * @param domain JSON, in which single quotes stand for double ones, as they do in the message
   */
  public static String of(String types, String domain, String message) {
    ObjectNode json = MAPPER.createObjectNode();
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
    json.set("domain", parse(domain));
    json.set("message", parse(message));
    return json.toString();
  }

  /** Returns a request whose domain has only a name. */
  public static String of(String types, String message) {
    return of(types + "EIP712Domain(string name)", "{'name':'Test'}", message);
  }

  private static JsonNode parse(String singleQuoted) {
    try {
      return MAPPER.readTree(singleQuoted.replace('\'', '"'));
    } catch (JsonProcessingException e) {
      throw new IllegalArgumentException(e);
    }
  }
}
