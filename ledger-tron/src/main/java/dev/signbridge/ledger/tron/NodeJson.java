package dev.signbridge.ledger.tron;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import dev.signbridge.base.Bytes;
import dev.signbridge.base.ErrorCode;
import dev.signbridge.base.SignBridgeException;
import dev.signbridge.base.internal.SafeText;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/**
 * Reads a node's JSON. A person reads its {@code raw_data} while the device signs its {@code
 * raw_data_hex}, so the two must say the same, field by field.
 */
final class NodeJson {
  private static final Set<String> DEFAULTS = Set.of("", "0", "false");

  private final Contract contract;

  /** With {@code visible}, a node writes names as text and not as hex. */
  private final boolean visible;

  private NodeJson(Contract contract, boolean visible) {
    this.contract = contract;
    this.visible = visible;
  }

  static boolean isTransaction(JsonNode document) {
    return Stream.of("raw_data_hex", "raw_data", "txID").anyMatch(unwrap(document)::has);
  }

  static TronTransaction read(JsonNode document) {
    JsonNode json = unwrap(document);
    TronTransaction transaction = TronTransaction.parse(rawData(json.path("raw_data_hex")));
    if (json.has("txID") && !isHexOf(transaction.txid(), json.get("txID").asText())) {
      throw mismatch("txID", transaction.txid().toHex());
    }
    if (json.has("raw_data")) {
      new NodeJson(transaction.contract(), json.path("visible").asBoolean())
          .compare("raw_data", transaction.message(), json.get("raw_data"));
    }
    if (!isDefault(json.path("signature"))) {
      throw transaction.alreadySigned();
    }
    return transaction;
  }

  /** The answer to {@code triggersmartcontract} has the transaction one level down. */
  private static JsonNode unwrap(JsonNode document) {
    return document.path("transaction").isObject() ? document.get("transaction") : document;
  }

  private static Bytes rawData(JsonNode hex) {
    String fix = "Give the JSON as the node or TronWeb wrote it.";
    if (!hex.isTextual()) {
      throw new SignBridgeException(
          ErrorCode.INVALID_TRANSACTION,
          "The TRON transaction's JSON has no raw_data_hex, which holds the bytes to sign.",
          fix);
    }
    String digits = hex.textValue().replaceFirst("^0[xX]", "");
    int sound = (int) digits.chars().takeWhile(HexFormat::isHexDigit).count();
    if (sound < digits.length() || sound % 2 != 0) {
      throw new SignBridgeException(
          ErrorCode.INVALID_TRANSACTION,
          "In raw_data_hex, digit %d is missing or is not hex.".formatted(sound + 1),
          fix);
    }
    return Bytes.parseHex(digits);
  }

  private void compare(String path, Message message, JsonNode json) {
    if (!json.isObject()) {
      throw mismatch(path, "an object");
    }
    List<String> names = message.schema().stream().map(Field::name).toList();
    for (Map.Entry<String, JsonNode> member : json.properties()) {
      if (!names.contains(member.getKey()) && !isDefault(member.getValue())) {
        throw mismatch(path + "." + SafeText.quote(member.getKey(), 40), "no such field");
      }
    }
    for (Field field : message.schema()) {
      String member = path + "." + field.name();
      JsonNode claimed = json.path(field.name());
      if (field.kind() == Field.Kind.MESSAGE) {
        compareAll(member, message.messages(field.name()), claimed);
      } else if (member.endsWith(".parameter.value") && claimed.isObject()) {
        compare(member, contract.message(), claimed);
      } else if (!agrees(field, message, claimed)) {
        throw mismatch(
            member,
            message.has(field.name())
                ? SafeText.quote(message.text(field.name()), 80)
                : "no such field");
      }
    }
  }

  private void compareAll(String path, List<Message> messages, JsonNode json) {
    List<JsonNode> claimed = new ArrayList<>();
    if (json.isArray()) {
      json.forEach(claimed::add);
    } else if (json.isObject() || !isDefault(json)) {
      claimed.add(json);
    }
    if (claimed.size() != messages.size()) {
      throw mismatch(path, messages.size() + " of them");
    }
    List<Message> actual = path.endsWith(".parameters") ? inOrderOf(claimed, messages) : messages;
    for (int i = 0; i < actual.size(); i++) {
      compare(json.isArray() ? path + "[" + i + "]" : path, actual.get(i), claimed.get(i));
    }
  }

  /** A proposal's parameters are a map, which TronWeb sorts in the bytes but not in the JSON. */
  private static List<Message> inOrderOf(List<JsonNode> claimed, List<Message> entries) {
    Map<Long, Integer> positions = new HashMap<>();
    for (int i = 0; i < claimed.size(); i++) {
      positions.putIfAbsent(claimed.get(i).path("key").asLong(), i);
    }
    return entries.stream()
        .sorted(
            Comparator.comparing(
                entry -> positions.getOrDefault(entry.number("key"), claimed.size())))
        .toList();
  }

  private boolean agrees(Field field, Message message, JsonNode json) {
    String name = field.name();
    if (json.isMissingNode() || json.isNull()) {
      return message.number(name) == 0 && message.bytes(name).isEmpty();
    }
    if (json.isContainerNode()) {
      return false;
    }
    String claimed = json.asText();
    Bytes bytes = message.bytes(name);
    return switch (field.kind()) {
      case NUMBER ->
          claimed.equals(message.text(name))
              || (name.equals("type") && claimed.equals(contract.type().protocolName()));
      case FLAG, CHOICE ->
          claimed.equals(message.text(name)) || claimed.equals(Long.toString(message.number(name)));
      case STRING -> claimed.equals(message.text(name));
      case ADDRESS ->
          isHexOf(bytes, claimed) || (message.has(name) && claimed.equals(message.text(name)));
      case BYTES, TOKEN, MESSAGE ->
          isHexOf(bytes, claimed)
              || (visible && bytes.equals(Bytes.copyOf(claimed.getBytes(UTF_8))));
    };
  }

  private static boolean isHexOf(Bytes bytes, String text) {
    return text.equalsIgnoreCase(bytes.toHex()) || text.equalsIgnoreCase("0x" + bytes.toHex());
  }

  private static boolean isDefault(JsonNode json) {
    return json.isContainerNode()
        ? json.isEmpty()
        : json.isNull() || DEFAULTS.contains(json.asText());
  }

  private static SignBridgeException mismatch(String path, String actual) {
    return new SignBridgeException(
        ErrorCode.INVALID_TRANSACTION,
        "In the JSON, %s disagrees with raw_data_hex, which has %s.".formatted(path, actual),
        "Do not sign it: the JSON was edited, or its source is at fault. Have the transaction made again.");
  }
}
