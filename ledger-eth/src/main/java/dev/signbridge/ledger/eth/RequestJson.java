package dev.signbridge.ledger.eth;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.signbridge.base.SignBridgeException;
import dev.signbridge.base.internal.SafeText;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/** Reads the JSON of {@code eth_signTransaction}, with the spellings of ethers and viem. */
final class RequestJson {
  private static final Set<String> KEYS =
      Set.of(
          "type",
          "chainId",
          "nonce",
          "from",
          "to",
          "value",
          "data",
          "input",
          "gas",
          "gasLimit",
          "gasPrice",
          "maxFeePerGas",
          "maxPriorityFeePerGas",
          "accessList",
          "authorizationList");
  private static final List<String> TELLING_KEYS =
      List.of(
          "chainId", "nonce", "gas", "gasLimit", "gasPrice", "maxFeePerGas", "to", "from", "raw");
  private static final List<String> SIGNATURE_KEYS = List.of("r", "s", "sig", "signature", "raw");

  /** An unsigned transaction may be written with r and s of zero, as in EIP-155. */
  private static final List<String> BLANK_SIGNATURE_KEYS =
      List.of("r", "s", "v", "yParity", "hash");

  private static final Set<String> METHODS = Set.of("eth_signTransaction", "eth_sendTransaction");

  private RequestJson() {}

  static Optional<TransactionRequest> read(JsonNode json) {
    JsonNode params = METHODS.contains(json.path("method").asText()) ? json.path("params") : json;
    JsonNode object = params.isArray() && params.size() == 1 ? params.get(0) : params;
    JsonFields fields = new JsonFields(object, "");
    if (TELLING_KEYS.stream().noneMatch(fields::has)) {
      return Optional.empty();
    }
    boolean blankSignature =
        Stream.of("r", "s").allMatch(key -> object.path(key).asText().matches("(0x)?0+"));
    if (blankSignature) {
      fields = new JsonFields(((ObjectNode) object).deepCopy().without(BLANK_SIGNATURE_KEYS), "");
    }
    if (SIGNATURE_KEYS.stream().anyMatch(fields::has)) {
      throw Rejections.alreadySigned();
    }
    TransactionType type = type(fields);
    fields.requireOnly(KEYS);
    Optional<EvmAddress> from = Optional.of("from").filter(fields::has).map(fields::address);
    return Optional.of(new TransactionRequest(transaction(type, fields), from));
  }

  private static TransactionType type(JsonFields fields) {
    if (!fields.has("type")) {
      if (!authorizations(fields).isEmpty()) {
        return TransactionType.EIP7702;
      }
      if (fields.has("maxFeePerGas") || fields.has("maxPriorityFeePerGas")) {
        return TransactionType.EIP1559;
      }
      return fields.has("accessList") ? TransactionType.EIP2930 : TransactionType.LEGACY;
    }
    String name = fields.text("type");
    return Stream.of(TransactionType.values())
        .filter(type -> name.equals(type.id()) || name.matches("(0x0?)?" + type.number()))
        .findFirst()
        .orElseThrow(() -> Rejections.unsupportedType(SafeText.quote(name, 20)));
  }

  private static EvmTransaction transaction(TransactionType type, JsonFields fields) {
    if (!fields.has("chainId")) {
      throw Rejections.noChainId();
    }
    EvmTransaction.Builder builder =
        EvmTransaction.builder(Rejections.requireChainId(fields.quantity("chainId")))
            .nonce(fields.quantity("nonce"))
            .gasLimit(fields.quantity(fields.either("gas", "gasLimit")));
    setFees(builder, type, fields);
    if (fields.has("to")) {
      builder.to(fields.address("to"));
    }
    if (fields.has("value")) {
      builder.value(fields.quantity("value"));
    }
    String data = fields.either("data", "input");
    if (fields.has(data)) {
      builder.data(fields.bytes(data));
    }
    List<AccessListEntry> accessList = fields.has("accessList") ? accessList(fields) : List.of();
    if (type != TransactionType.LEGACY) {
      builder.accessList(accessList);
    } else if (!accessList.isEmpty()) {
      throw doesNotBelong(fields, "accessList", type);
    }
    List<SignedAuthorization> authorizations = authorizations(fields);
    if (type == TransactionType.EIP7702 && authorizations.isEmpty()) {
      throw fields.invalid(
          "authorizationList", "needs at least one entry in a transaction of type 4");
    }
    if (type != TransactionType.EIP7702 && !authorizations.isEmpty()) {
      throw doesNotBelong(fields, "authorizationList", type);
    }
    return builder.authorizations(authorizations).build();
  }

  private static List<SignedAuthorization> authorizations(JsonFields fields) {
    return fields.has("authorizationList")
        ? fields.objects("authorizationList").stream().map(AuthorizationJson::read).toList()
        : List.of();
  }

  private static void setFees(
      EvmTransaction.Builder builder, TransactionType type, JsonFields fields) {
    List<String> foreign =
        type.hasPriorityFee()
            ? List.of("gasPrice")
            : List.of("maxFeePerGas", "maxPriorityFeePerGas");
    for (String key : foreign) {
      if (fields.has(key)) {
        throw doesNotBelong(fields, key, type);
      }
    }
    if (type.hasPriorityFee()) {
      builder.fees(fields.quantity("maxFeePerGas"), fields.quantity("maxPriorityFeePerGas"));
    } else {
      builder.gasPrice(fields.quantity("gasPrice"));
    }
  }

  private static List<AccessListEntry> accessList(JsonFields fields) {
    List<AccessListEntry> entries = new ArrayList<>();
    for (JsonFields entry : fields.objects("accessList")) {
      entry.requireOnly(Set.of("address", "storageKeys"));
      entries.add(new AccessListEntry(entry.address("address"), entry.byteStrings("storageKeys")));
    }
    return entries;
  }

  private static SignBridgeException doesNotBelong(
      JsonFields fields, String key, TransactionType type) {
    return fields.invalid(key, "does not belong in a transaction of type " + type.id());
  }
}
