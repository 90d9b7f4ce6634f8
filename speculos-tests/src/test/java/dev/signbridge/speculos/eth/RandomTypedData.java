package dev.signbridge.speculos.eth;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.signbridge.base.Bytes;
import dev.signbridge.base.internal.Json;
import dev.signbridge.testsupport.TypedJson;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Seeded requests with every kind of type, and numbers at the ends of their ranges. */
final class RandomTypedData {
  private static final int[] LENGTHS = {
    0, 1, 5, 20, 31, 32, 33, 188, 189, 253, 254, 379, 380, 508, 509
  };

  private record Type(String name, Supplier<JsonNode> values) {}

  private final Random random;
  private final boolean isSmall;
  private final ObjectNode nodes = Json.object();
  private final List<String> definitions = new ArrayList<>();
  private final List<Type> structs = new ArrayList<>();

  /**
   * Small requests have short values and plain text, so that their screens can be paged through.
   */
  RandomTypedData(Random random, boolean isSmall) {
    this.random = random;
    this.isSmall = isSmall;
  }

  String next() {
    Type primary = struct(0);
    List<String> members = new ArrayList<>(List.of("string name"));
    ObjectNode domain = nodes.objectNode().put("name", "App " + random.nextInt(100));
    if (random.nextBoolean()) {
      members.add("uint256 chainId");
      domain.put("chainId", 1 + random.nextInt(200));
    }
    if (random.nextBoolean()) {
      members.add("address verifyingContract");
      domain.put("verifyingContract", hex(20));
    }
    if (random.nextInt(4) == 0) {
      members.add("bytes32 salt");
      domain.put("salt", hex(32));
    }
    Collections.reverse(definitions);
    return TypedJson.of(
        String.join("", definitions) + "EIP712Domain(" + String.join(",", members) + ")",
        domain.toString(),
        primary.values().get().toString());
  }

  private Type struct(int depth) {
    Map<String, Type> members = new LinkedHashMap<>();
    for (int left = 1 + random.nextInt(isSmall ? 3 : 5); left > 0; left--) {
      Type type = depth < 3 && random.nextInt(5) < 2 ? innerStruct(depth) : atom();
      for (int levels = 0; levels < 3 && random.nextInt(5) < (levels == 0 ? 2 : 1); levels++) {
        type = array(type);
      }
      members.put("m" + members.size(), type);
    }
    String name =
        (char) ((random.nextBoolean() ? 'A' : 'a') + random.nextInt(26)) + "S" + definitions.size();
    definitions.add(
        name
            + members.entrySet().stream()
                .map(member -> member.getValue().name() + " " + member.getKey())
                .collect(Collectors.joining(",", "(", ")")));
    Type struct =
        new Type(
            name,
            () -> {
              ObjectNode value = nodes.objectNode();
              members.forEach((member, type) -> value.set(member, type.values().get()));
              return value;
            });
    structs.add(struct);
    return struct;
  }

  private Type innerStruct(int depth) {
    return !structs.isEmpty() && random.nextInt(4) == 0
        ? structs.get(random.nextInt(Math.min(2, structs.size())))
        : struct(depth + 1);
  }

  private Type array(Type element) {
    int fixed = random.nextInt(3) == 0 ? 1 + random.nextInt(2) : 0;
    return new Type(
        element.name() + (fixed > 0 ? "[" + fixed + "]" : "[]"),
        () ->
            nodes
                .arrayNode()
                .addAll(
                    Stream.generate(element.values())
                        .limit(fixed > 0 ? fixed : random.nextInt(3))
                        .toList()));
  }

  private Type atom() {
    int size = random.nextBoolean() ? 1 << random.nextInt(6) : 1 + random.nextInt(32);
    return switch (random.nextInt(7)) {
      case 0 -> new Type("uint" + 8 * size, () -> number(magnitude(8 * size)));
      case 1 ->
          new Type(
              "int" + 8 * size,
              () ->
                  number(
                      random.nextBoolean()
                          ? magnitude(8 * size - 1)
                          : magnitude(8 * size - 1).not()));
      case 2 -> new Type("address", () -> nodes.textNode(hex(20)));
      case 3 -> new Type("bool", () -> nodes.booleanNode(random.nextBoolean()));
      case 4 -> new Type("bytes" + size, () -> nodes.textNode(hex(size)));
      case 5 -> new Type("bytes", () -> nodes.textNode(hex(length())));
      default -> new Type("string", () -> nodes.textNode(text()));
    };
  }

  private BigInteger magnitude(int bits) {
    return switch (random.nextInt(4)) {
      case 0 -> BigInteger.ZERO;
      case 1 -> BigInteger.ONE.shiftLeft(bits).subtract(BigInteger.ONE);
      default -> new BigInteger(1 + random.nextInt(bits), random);
    };
  }

  private JsonNode number(BigInteger number) {
    if (number.bitLength() < 50 && random.nextBoolean()) {
      return nodes.numberNode(number);
    }
    return nodes.textNode(
        number.signum() >= 0 && random.nextBoolean()
            ? "0x" + number.toString(16)
            : number.toString());
  }

  private int length() {
    return LENGTHS[random.nextInt(isSmall ? 7 : LENGTHS.length)];
  }

  private String text() {
    int[] alphabet = (isSmall ? "abcXYZ019-" : "abcXYZ019 \né€😀").codePoints().toArray();
    int[] text = random.ints(length(), 0, alphabet.length).map(i -> alphabet[i]).toArray();
    return new String(text, 0, text.length);
  }

  private String hex(int size) {
    byte[] bytes = new byte[size];
    random.nextBytes(bytes);
    return "0x" + Bytes.copyOf(bytes);
  }
}
