package dev.signbridge.services;

import com.fasterxml.jackson.databind.JsonNode;
import dev.signbridge.base.Bytes;
import java.math.BigInteger;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;

/** A part of a node's answer, read by the patterns of the specification's base types. */
record EvmValue(JsonRpc rpc, String method, JsonNode json) {
  private static final Pattern QUANTITY = Pattern.compile("0x(0|[1-9a-fA-F]\\p{XDigit}{0,63})");
  private static final Pattern DATA = Pattern.compile("0x\\p{XDigit}*");
  private static final int ADDRESS_SIZE = 20;

  EvmValue field(String name) {
    require(json.isObject());
    return new EvmValue(rpc, method, json.path(name));
  }

  List<EvmValue> items() {
    require(json.isArray());
    return json.valueStream().map(item -> new EvmValue(rpc, method, item)).toList();
  }

  List<EvmValue> items(int count) {
    require(json.size() == count);
    return items();
  }

  Optional<EvmValue> ifPresent() {
    return json.isNull() || json.isMissingNode() ? Optional.empty() : Optional.of(this);
  }

  BigInteger quantity(int maxBits) {
    require(json.isTextual() && QUANTITY.matcher(json.asText()).matches());
    BigInteger number = new BigInteger(json.asText().substring(2), 16);
    require(number.bitLength() <= maxBits);
    return number;
  }

  Bytes data() {
    require(
        json.isTextual()
            && DATA.matcher(json.asText()).matches()
            && json.asText().length() % 2 == 0);
    return Bytes.parseHex(json.asText());
  }

  Bytes address() {
    Bytes address = data();
    require(address.size() == ADDRESS_SIZE);
    return address;
  }

  private void require(boolean valid) {
    if (!valid) {
      throw rpc.badReply(
          method,
          json.isMissingNode()
              ? "a field is missing"
              : json.isTextual() ? json.asText() : json.toString());
    }
  }
}
