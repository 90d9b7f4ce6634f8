package dev.signbridge.ledger.eth.typed;

import static java.util.stream.Collectors.joining;

import com.fasterxml.jackson.databind.JsonNode;
import dev.signbridge.base.Bytes;
import dev.signbridge.base.internal.Hashes;
import dev.signbridge.base.internal.SafeText;
import java.nio.charset.StandardCharsets;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The struct types that the domain and the message can reach. Others are not signed. */
final class StructTypes {
  static final String DOMAIN = "EIP712Domain";

  private static final int MAX_TYPES = 256;
  private static final int MAX_MEMBERS = 256;

  /** The hash of each type may cover the definitions of all the others. */
  private static final int MAX_CHARACTERS = 1 << 17;

  /** Some protocols put a colon in a type's name. Nothing that could forge a definition passes. */
  private static final Pattern TYPE_NAME =
      Pattern.compile(
          "(?!(u?int|bytes?|u?fixed)[0-9x]*$|(address|bool|string)$)[A-Za-z_$][\\w$:.-]{0,254}");

  private static final Pattern MEMBER_NAME = Pattern.compile("(?! )[ -~&&[^,()]]{1,255}(?<! )");

  private static final List<Member> STANDARD_DOMAIN =
      List.of(
          new Member("name", "string", Kind.STRING, 0, List.of()),
          new Member("version", "string", Kind.STRING, 0, List.of()),
          new Member("chainId", "uint256", Kind.UINT, 32, List.of()),
          new Member("verifyingContract", "address", Kind.ADDRESS, 0, List.of()),
          new Member("salt", "bytes32", Kind.FIXED_BYTES, 32, List.of()));

  private final Map<String, List<Member>> types = new TreeMap<>();
  private final Map<String, Bytes> hashes = new HashMap<>();
  private int characters;

  /** With no type for the domain, it has the standard members that it gives, as in ethers. */
  StructTypes(JsonNode definitions, String primaryType, JsonNode domain) {
    if (!definitions.has(DOMAIN)) {
      types.put(
          DOMAIN,
          STANDARD_DOMAIN.stream().filter(member -> domain.hasNonNull(member.name())).toList());
    }
    read(definitions, DOMAIN, "types");
    read(definitions, primaryType, "primaryType");
  }

  Set<String> names() {
    return types.keySet();
  }

  List<Member> members(String type) {
    return Objects.requireNonNull(types.get(type));
  }

  /** Returns the EIP's {@code encodeType}. */
  String encode(String type) {
    return Stream.concat(
            Stream.of(type), referencedBy(type).stream().filter(other -> !other.equals(type)))
        .map(
            name ->
                members(name).stream().map(Member::encode).collect(joining(",", name + "(", ")")))
        .collect(joining());
  }

  Bytes hash(String type) {
    return hashes.computeIfAbsent(
        type,
        name -> Hashes.keccak256(Bytes.copyOf(encode(name).getBytes(StandardCharsets.US_ASCII))));
  }

  boolean isRecursive(String type) {
    return referencedBy(type).contains(type);
  }

  private SortedSet<String> referencedBy(String type) {
    SortedSet<String> found = new TreeSet<>();
    collect(type, found);
    return found;
  }

  private void collect(String type, Set<String> found) {
    for (Member member : members(type)) {
      if (member.kind() == Kind.STRUCT && found.add(member.base())) {
        collect(member.base(), found);
      }
    }
  }

  private void read(JsonNode definitions, String type, String usedAt) {
    if (types.containsKey(type)) {
      return;
    }
    if (!TYPE_NAME.matcher(type).matches()) {
      throw Faults.at(
          usedAt,
          "names %s, which is no type of EIP-712 (write uint256 for uint) and no valid name of a struct"
              .formatted(SafeText.quote(type, 60)));
    }
    if (!definitions.path(type).isArray()) {
      throw Faults.at(
          usedAt, "names the type %s, for which \"types\" has no list of members".formatted(type));
    }
    if (types.size() == MAX_TYPES) {
      throw Faults.beyond(MAX_TYPES, "types");
    }
    List<Member> members = readMembers(definitions.get(type), "types." + type);
    characters +=
        type.length() + members.stream().mapToInt(member -> member.encode().length()).sum();
    if (characters > MAX_CHARACTERS) {
      throw Faults.beyond(MAX_CHARACTERS, "characters in its types");
    }
    types.put(type, members);
    members.stream()
        .filter(member -> member.kind() == Kind.STRUCT)
        .forEach(
            member ->
                read(definitions, member.base(), "types.%s.%s".formatted(type, member.name())));
  }

  private static List<Member> readMembers(JsonNode list, String path) {
    if (list.size() > MAX_MEMBERS) {
      throw Faults.beyond(MAX_MEMBERS, "members in one type");
    }
    Map<String, Member> members = new LinkedHashMap<>();
    for (JsonNode entry : list) {
      String at = "%s[%d]".formatted(path, members.size());
      if (!entry.path("name").isTextual() || !entry.path("type").isTextual()) {
        throw Faults.at(at, "lacks a \"name\" or a \"type\"");
      }
      String name = entry.get("name").textValue();
      String type = entry.get("type").textValue();
      if (!MEMBER_NAME.matcher(name).matches()) {
        throw Faults.at(
            at,
            "needs a name of 1 to 255 printable ASCII characters, with no comma or parenthesis");
      }
      Member member =
          Member.parse(name, type)
              .orElseThrow(
                  () ->
                      Faults.at(
                          at,
                          "has the type %s, which EIP-712 does not define"
                              .formatted(SafeText.quote(type, 60))));
      if (members.put(name, member) != null) {
        throw Faults.at(at, "repeats the member " + SafeText.quote(name, 60));
      }
    }
    return List.copyOf(members.values());
  }
}
