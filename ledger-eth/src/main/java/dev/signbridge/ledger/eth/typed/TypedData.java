package dev.signbridge.ledger.eth.typed;

import com.fasterxml.jackson.databind.JsonNode;
import dev.signbridge.base.Bytes;
import dev.signbridge.base.internal.Hashes;
import dev.signbridge.base.internal.Json;
import dev.signbridge.ledger.eth.EvmAddress;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/**
 * A request to sign typed data, as <a href="https://eips.ethereum.org/EIPS/eip-712">EIP-712</a>
 * defines it.
 */
public final class TypedData {
  private static final Set<String> METHODS =
      Set.of("eth_signTypedData", "eth_signTypedData_v3", "eth_signTypedData_v4");
  private static final Set<String> PARTS = Set.of("types", "primaryType", "domain", "message");

  private final StructTypes types;
  private final Value.Struct domain;
  private final Value.Struct message;
  private final Bytes domainHash;
  private final Bytes messageHash;
  private final Optional<EvmAddress> from;
  private final List<String> unsignedFields;
  private final List<String> unquotedNumbers;
  private final boolean hasDomainType;

  private TypedData(JsonNode json, Optional<EvmAddress> from) {
    for (String part : List.of("types", "domain", "message")) {
      if (!json.path(part).isObject()) {
        throw Faults.at(part, "is missing or not an object");
      }
    }
    if (!json.path("primaryType").isTextual()) {
      throw Faults.at("primaryType", "is missing or not a string");
    }
    String primaryType = json.get("primaryType").textValue();
    if (primaryType.equals(StructTypes.DOMAIN)) {
      throw Faults.at(
          "primaryType",
          "is the domain's own type, and a Ledger signs no domain without a message");
    }
    this.from = from;
    this.hasDomainType = json.get("types").has(StructTypes.DOMAIN);
    this.types = new StructTypes(json.get("types"), primaryType, json.get("domain"));
    ValueReader reader = new ValueReader(types);
    this.domain = reader.struct(StructTypes.DOMAIN, json.get("domain"), "domain", 0);
    this.message = reader.struct(primaryType, json.get("message"), "message", 0);
    this.domainHash = domain.word();
    this.messageHash = message.word();
    this.unquotedNumbers = reader.unquoted();
    this.unsignedFields =
        Stream.concat(
                json.properties().stream()
                    .map(Map.Entry::getKey)
                    .filter(key -> !PARTS.contains(key)),
                reader.unsigned().stream())
            .toList();
  }

  /**
   * Reads the JSON of {@code eth_signTypedData_v4}, bare or as a whole JSON-RPC request.
   *
   * @throws dev.signbridge.base.SignBridgeException {@code invalid_typed_data} or {@code
   *     invalid_address} with the place, {@code input_too_large} or {@code unreadable_input}
   */
  public static TypedData parse(String json) {
    return read(Json.parse(json));
  }

  /** Returns nothing for JSON of another kind. */
  public static Optional<TypedData> fromJson(JsonNode json) {
    boolean isTyped =
        json.has("primaryType")
            || json.has("types")
            || json.path("method").asText().startsWith("eth_signTypedData");
    return isTyped ? Optional.of(read(json)) : Optional.empty();
  }

  private static TypedData read(JsonNode json) {
    if (!json.has("method") || json.has("types")) {
      return new TypedData(json, Optional.empty());
    }
    JsonNode params = json.path("params");
    if (!METHODS.contains(json.get("method").asText()) || params.path(0).isArray()) {
      throw Faults.at(
          "method",
          "is not a request of EIP-712, such as eth_signTypedData_v4. The older list of values is not supported");
    }
    if (!params.isArray() || params.size() != 2 || !params.get(0).isTextual()) {
      throw Faults.at("params", "is not an address followed by the typed data");
    }
    JsonNode data = params.get(1);
    return new TypedData(
        data.isTextual() ? Json.parse(data.textValue()) : data,
        Optional.of(EvmAddress.parse(params.get(0).textValue())));
  }

  public Value.Struct domain() {
    return domain;
  }

  public Value.Struct message() {
    return message;
  }

  /** Returns the EIP's {@code encodeType} of the domain. */
  public String domainType() {
    return types.encode(domain.name());
  }

  /** Returns the EIP's {@code encodeType} of the message, with every type that it refers to. */
  public String messageType() {
    return types.encode(message.name());
  }

  /** Returns the domain separator. */
  public Bytes domainHash() {
    return domainHash;
  }

  public Bytes messageHash() {
    return messageHash;
  }

  /** Returns the hash that is signed. */
  public Bytes signingHash() {
    return Hashes.keccak256(Bytes.concat(Bytes.of(0x19, 0x01), domainHash, messageHash));
  }

  /** Returns the signer that a JSON-RPC request names. */
  public Optional<EvmAddress> from() {
    return from;
  }

  /** Returns the places of the JSON that no type declares, and that no signature covers. */
  public List<String> unsignedFields() {
    return unsignedFields;
  }

  /** Returns the places of numbers without quotes that JavaScript may have rounded. */
  public List<String> unquotedNumbers() {
    return unquotedNumbers;
  }

  /** Returns whether the JSON defines the domain's type, which is otherwise inferred. */
  public boolean hasDomainType() {
    return hasDomainType;
  }

  StructTypes types() {
    return types;
  }
}
