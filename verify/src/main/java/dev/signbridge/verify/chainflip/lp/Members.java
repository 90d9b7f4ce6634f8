package dev.signbridge.verify.chainflip.lp;

import com.fasterxml.jackson.databind.JsonNode;
import dev.signbridge.base.internal.SafeText;
import dev.signbridge.verify.chainflip.ChainflipAsset;
import dev.signbridge.verify.chainflip.ChainflipChain;
import dev.signbridge.verify.ticks.SqrtPrice;
import java.math.BigInteger;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** A JSON object in an LP call, each of whose members has to be read. */
final class Members {
  private static final Pattern HEX = Pattern.compile("0x[0-9a-f]{1,32}");
  private static final Pattern ADDRESS = Pattern.compile("[0-9A-Za-z]{14,90}");

  /** Why a call cannot be read. */
  static final class Malformed extends RuntimeException {
    private static final long serialVersionUID = 1L;

    Malformed(String problem) {
      super(problem);
    }
  }

  private final JsonNode object;
  private final Set<String> unread = new TreeSet<>();

  private Members(JsonNode object) {
    this.object = object;
    object.fieldNames().forEachRemaining(unread::add);
  }

  /** Reads an object, and refuses it if the reader has passed over any member. */
  static <T> T read(String name, JsonNode object, Function<Members, T> reader) {
    require(object.isObject(), name);
    Members members = new Members(object);
    T read = reader.apply(members);
    if (!members.unread.isEmpty()) {
      throw new Malformed(
          "%s is not understood".formatted(SafeText.quote(members.unread.iterator().next(), 40)));
    }
    return read;
  }

  boolean has(String name) {
    return object.has(name);
  }

  <T> T object(String name, Function<Members, T> reader) {
    return read(name, take(name), reader);
  }

  String text(String name) {
    JsonNode value = take(name);
    require(value.isTextual(), name);
    return value.asText();
  }

  String oneOf(String name, String... choices) {
    String text = text(name);
    require(List.of(choices).contains(text), name);
    return text;
  }

  BigInteger unsigned(String name, int bits) {
    String text = text(name);
    require(HEX.matcher(text).matches(), name);
    BigInteger number = new BigInteger(text.substring(2), 16);
    require(number.bitLength() <= bits, name);
    return number;
  }

  int integer(String name, int least, int most) {
    JsonNode value = take(name);
    require(value.isInt() && value.intValue() >= least && value.intValue() <= most, name);
    return value.intValue();
  }

  int tick(String name) {
    return integer(name, SqrtPrice.MIN_TICK, SqrtPrice.MAX_TICK);
  }

  ChainflipChain chain(String name) {
    String text = text(name);
    return Stream.of(ChainflipChain.values())
        .filter(chain -> text.matches("[A-Z][a-z]+") && chain.chainName().equalsIgnoreCase(text))
        .findFirst()
        .orElseThrow(() -> malformed(name));
  }

  ChainflipAsset asset(String name) {
    return object(
        name,
        asset -> {
          ChainflipChain chain = asset.chain("chain");
          String symbol = asset.text("asset");
          return Stream.of(ChainflipAsset.values())
              .filter(known -> known.chain() == chain)
              .filter(known -> known.asset().symbol().toUpperCase(Locale.ROOT).equals(symbol))
              .findFirst()
              .orElseThrow(() -> malformed(name));
        });
  }

  String address(String name) {
    String text = text(name);
    require(ADDRESS.matcher(text).matches(), name);
    return text;
  }

  /** With any other wait, the server's reply would not tell what became of the call. */
  void requireFinality() {
    oneOf("wait_for", "Finalized");
  }

  static void require(boolean valid, String name) {
    if (!valid) {
      throw malformed(name);
    }
  }

  private JsonNode take(String name) {
    unread.remove(name);
    return object.path(name);
  }

  private static Malformed malformed(String name) {
    return new Malformed(name + " is missing or not valid");
  }
}
