package dev.signbridge.ledger.tron;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.signbridge.base.internal.Json;
import java.util.List;

/** Writes {@code raw_data} as a node does by default, with addresses and bytes in hex. */
final class NodeJsonWriter {
  private NodeJsonWriter() {}

  static JsonNode rawData(TronTransaction transaction) {
    ObjectNode rawData = write(transaction.message());
    ObjectNode contract = rawData.withObjectProperty("contract");
    contract.put("type", transaction.contract().type().protocolName());
    contract.withObjectProperty("parameter").set("value", write(transaction.contract().message()));
    // The protocol has a list here, though nodes take only one.
    rawData.putArray("contract").add(contract);
    return rawData;
  }

  private static ObjectNode write(Message message) {
    ObjectNode json = Json.object();
    message.schema().stream()
        .filter(field -> message.has(field.name()))
        .forEach(field -> json.set(field.name(), value(field, message)));
    return json;
  }

  private static JsonNode value(Field field, Message message) {
    JsonNodeFactory nodes = JsonNodeFactory.instance;
    String name = field.name();
    return switch (field.kind()) {
      case NUMBER -> nodes.numberNode(message.number(name));
      case FLAG -> nodes.booleanNode(message.number(name) != 0);
      case CHOICE, STRING -> nodes.textNode(message.text(name));
      case ADDRESS, BYTES, TOKEN -> nodes.textNode(message.bytes(name).toHex());
      case MESSAGE -> {
        List<ObjectNode> members =
            message.messages(name).stream().map(NodeJsonWriter::write).toList();
        yield field.presence() == Field.Presence.REPEATED
            ? nodes.arrayNode().addAll(members)
            : members.get(0);
      }
    };
  }
}
