package dev.signbridge.ledger.eth.typed;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Reads the domain and the message against their types, and notes what is left out. */
final class ValueReader {
  private static final int MAX_NESTING = 32;
  private static final int MAX_VALUES = 20_000;
  private static final int MAX_BYTES = 1 << 20;

  /** The review names each value by its whole path, which repeats every name above it. */
  private static final int MAX_PATH_CHARACTERS = 4 << 20;

  /** JavaScript holds whole numbers exactly up to this many bits. */
  private static final int EXACT_BITS = 53;

  private final StructTypes types;
  private final List<String> unsigned = new ArrayList<>();
  private final List<String> unquoted = new ArrayList<>();
  private int values;
  private long bytes;
  private long pathCharacters;

  ValueReader(StructTypes types) {
    this.types = types;
  }

  List<String> unsigned() {
    return List.copyOf(unsigned);
  }

  List<String> unquoted() {
    return List.copyOf(unquoted);
  }

  Value.Struct struct(String type, JsonNode json, String path, int depth) {
    if (!json.isObject()) {
      throw Faults.at(path, "is not an object, as its type %s demands".formatted(type));
    }
    Map<String, Value> members = new LinkedHashMap<>();
    for (Member member : types.members(type)) {
      members.put(
          member.name(),
          value(
              member,
              member.levels().size(),
              json.path(member.name()),
              path + "." + member.name(),
              depth + 1));
    }
    json.properties().stream()
        .map(Map.Entry::getKey)
        .filter(key -> !members.containsKey(key))
        .forEach(key -> unsigned.add(counted(path + "." + key)));
    return new Value.Struct(type, types.hash(type), members);
  }

  private Value value(Member member, int levels, JsonNode json, String path, int depth) {
    if (depth > MAX_NESTING) {
      throw Faults.beyond(MAX_NESTING, "levels of nesting");
    }
    if (++values > MAX_VALUES) {
      throw Faults.beyond(MAX_VALUES, "values");
    }
    counted(path);
    if (json.isMissingNode() || json.isNull()) {
      throw Faults.at(path, "is missing or null, and EIP-712 has no optional members");
    }
    if (levels > 0) {
      return array(member, levels, json, path, depth);
    }
    return member.kind() == Kind.STRUCT
        ? struct(member.base(), json, path, depth)
        : atom(member, json, path);
  }

  private Value array(Member member, int levels, JsonNode json, String path, int depth) {
    if (!json.isArray()) {
      throw Faults.at(path, "is not an array");
    }
    int length = member.levels().get(levels - 1);
    if (length != Member.ANY_LENGTH && length != json.size()) {
      throw Faults.at(
          path, "has a length of %d, and its type demands %d".formatted(json.size(), length));
    }
    List<Value> elements = new ArrayList<>();
    for (JsonNode element : json) {
      elements.add(
          value(member, levels - 1, element, path + "[" + elements.size() + "]", depth + 1));
    }
    return new Value.Sequence(elements);
  }

  private Value atom(Member member, JsonNode json, String path) {
    Value.Atom atom = Atoms.read(member, json, path);
    bytes += atom.bytes().size();
    if (bytes > MAX_BYTES) {
      throw Faults.beyond(MAX_BYTES, "bytes of values");
    }
    if (json.isNumber() && atom.number().abs().bitLength() > EXACT_BITS) {
      unquoted.add(path);
    }
    return atom;
  }

  private String counted(String path) {
    pathCharacters += path.length();
    if (pathCharacters > MAX_PATH_CHARACTERS) {
      throw Faults.beyond(MAX_PATH_CHARACTERS, "characters in the paths of its values");
    }
    return path;
  }
}
