package dev.signbridge.services;

import com.fasterxml.jackson.databind.JsonNode;
import dev.signbridge.base.Bytes;
import dev.signbridge.base.SignBridgeException;
import java.math.BigInteger;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** A part of an answer from Chainflip, which writes a number bare, in hex or in decimal text. */
record ChainflipValue(JsonNode json, Function<String, SignBridgeException> invalid) {
  private static final Pattern HEX_NUMBER = Pattern.compile("0x\\p{XDigit}{1,64}");
  private static final Pattern DECIMAL = Pattern.compile("[0-9]{1,78}");
  private static final Pattern HEX_BYTES = Pattern.compile("0x\\p{XDigit}*");
  private static final Pattern WORD = Pattern.compile("[0-9A-Za-z_]{1,130}");

  static ChainflipValue ask(JsonRpc rpc, String method, Object... parameters) {
    return of(rpc, rpc.ask(method, parameters));
  }

  static ChainflipValue of(JsonRpc rpc, JsonRpc.Reply reply) {
    return new ChainflipValue(rpc.resultOf(reply), found -> rpc.badReply(reply.method(), found));
  }

  ChainflipValue field(String name) {
    require(json.isObject());
    return new ChainflipValue(json.path(name), invalid);
  }

  Optional<ChainflipValue> optional(String name) {
    return field(name).ifPresent();
  }

  Optional<ChainflipValue> ifPresent() {
    return json.isNull() || json.isMissingNode() ? Optional.empty() : Optional.of(this);
  }

  /** Returns the fields that are not null. */
  Map<String, ChainflipValue> fields() {
    require(json.isObject());
    Map<String, ChainflipValue> fields = new LinkedHashMap<>();
    json.fieldNames()
        .forEachRemaining(name -> optional(name).ifPresent(value -> fields.put(name, value)));
    return fields;
  }

  List<ChainflipValue> items() {
    require(json.isArray());
    return json.valueStream().map(item -> new ChainflipValue(item, invalid)).toList();
  }

  ChainflipValue item(int index) {
    require(json.isArray());
    return new ChainflipValue(json.path(index), invalid);
  }

  /** Looks an asset up in a map of chains to symbols to values. */
  Optional<ChainflipValue> of(Chainflip.AssetId asset) {
    return optional(asset.chain()).flatMap(chain -> chain.optional(asset.asset()));
  }

  /** Reads {@code chain} and {@code asset}, which may have other fields beside them. */
  Chainflip.AssetId asset() {
    return new Chainflip.AssetId(field("chain").word(), field("asset").word());
  }

  BigInteger amount() {
    String text = json.asText();
    if (json.isTextual() && HEX_NUMBER.matcher(text).matches()) {
      return new BigInteger(text.substring(2), 16);
    }
    require((json.isTextual() || json.isIntegralNumber()) && DECIMAL.matcher(text).matches());
    return new BigInteger(text);
  }

  long count(long max) {
    BigInteger number = amount();
    require(number.compareTo(BigInteger.valueOf(max)) <= 0);
    return number.longValue();
  }

  long u32() {
    return count(0xffff_ffffL);
  }

  int tick() {
    require(json.isInt() && Math.abs(json.longValue()) <= Chainflip.MAX_TICK);
    return json.intValue();
  }

  boolean flag() {
    require(json.isBoolean());
    return json.booleanValue();
  }

  /** Reads a name, an account, an address or a hash, none of which needs escaping. */
  String word() {
    require(json.isTextual() && WORD.matcher(json.asText()).matches());
    return json.asText();
  }

  <E extends Enum<E>> E oneOf(Class<E> names) {
    String word = word();
    return Stream.of(names.getEnumConstants())
        .filter(name -> name.name().equalsIgnoreCase(word))
        .findFirst()
        .orElseThrow(this::failure);
  }

  Bytes hex() {
    String text = json.asText();
    require(json.isTextual() && HEX_BYTES.matcher(text).matches() && text.length() % 2 == 0);
    return Bytes.parseHex(text);
  }

  /** Reads an address of the form {@code {"Eth": [a number for each byte]}}. */
  Bytes taggedAddress() {
    Collection<ChainflipValue> tagged = fields().values();
    require(tagged.size() == 1);
    return Bytes.of(
        tagged.iterator().next().items().stream()
            .mapToInt(code -> (int) code.count(0xff))
            .toArray());
  }

  void require(boolean valid) {
    if (!valid) {
      throw failure();
    }
  }

  SignBridgeException failure() {
    return invalid.apply(
        json.isMissingNode()
            ? "a field is missing"
            : json.isTextual() ? json.asText() : json.toString());
  }
}
