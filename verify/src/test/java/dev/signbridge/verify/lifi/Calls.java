package dev.signbridge.verify.lifi;

import com.esaulpaugh.headlong.abi.ABIType;
import com.esaulpaugh.headlong.abi.Address;
import com.esaulpaugh.headlong.abi.ArrayType;
import com.esaulpaugh.headlong.abi.Function;
import com.esaulpaugh.headlong.abi.Tuple;
import com.esaulpaugh.headlong.abi.TupleType;
import dev.signbridge.base.Bytes;
import dev.signbridge.ledger.eth.EvmAddress;
import dev.signbridge.verify.Review;
import dev.signbridge.verify.SolanaAddress;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Encodes calls by position, in the order of the Solidity structs. A list is a tuple or an array,
 * and hex text is an address, a byte string or a word padded on the left.
 */
final class Calls {
  static final String ZERO = "0x0000000000000000000000000000000000000000";
  static final String NON_EVM = "0x11f111f111f111F111f111f111F111f111f111F1";
  static final String SENDER = "0x5aAeb6053F3E94C9b9A09f33669435E7Ef1BeAed";
  static final String RECEIVER = "0xfB6916095ca1df60bB79Ce92cE3Ea74c37c5d359";
  static final String STRANGER = "0xdbF03B407c01E7cD3CBea99509d93f8DDDC8C6FB";
  static final String EXCHANGE = "0xD1220A0cf47c7B9Be7A2E6BA89F429762e7b9aDb";
  static final String FORWARDER = "0xDe2b920506EE931a6A2ABDF566526220214FBbAE";
  static final String USDC = "0xA0b86991c6218b36c1d19D4a2e9Eb0cE3606eB48";
  static final String USDT = "0xdAC17F958D2ee523a2206206994597C13D831ec7";
  static final String ARBITRUM_USDC = "0xaf88d065e77c8cC2239327C5EDb3A432268e5831";
  static final String SOLANA_USDC = "EPjFWdd5AufqSSqeM2qN1xzybapC8G4wEGGkZwyTDt1v";
  static final String WALLET = "HAgk14JpMQLgt6rVgv7cBQFJWFto5Dqxi472uT3DKpqk";

  /** As {@code spl-token address} gives it. The first hash is a public key, and is passed over. */
  static final String WALLETS_USDC_ACCOUNT = "5N3f1tj9v1vc5TUZ8S7mCAnVmjVKrfnzXWhxLaxyZAgt";

  static final long ARBITRUM = 42161;
  static final long SOLANA = 1151111081099710L;
  static final long TRON = 1885080386571452L;
  static final long BITCOIN = 20000000000001L;
  static final long AMOUNT = 1_000_000;
  static final String STEP = "(address,address,address,address,uint256,bytes,bool)";
  static final String LABEL =
      "(bytes32,string,string,address,address,address,uint256,uint256,bool,bool)";

  private Calls() {}

  static Bytes encode(String signature, Object... arguments) {
    Function function = new Function(signature);
    Tuple values = (Tuple) convert(function.getInputs(), List.of(arguments));
    return Bytes.copyOf(function.encodeCall(values).array());
  }

  static List<Object> list(Object... values) {
    return List.of(values);
  }

  static Bytes key(String base58) {
    return SolanaAddress.parse(base58).bytes();
  }

  static List<Object> step(
      String target, String in, String out, long amount, Object data, boolean pulls) {
    return list(target, target, in, out, amount, data, pulls);
  }

  static List<Object> swap(String in, String out, long amount, boolean pulls) {
    return step(EXCHANGE, in, out, amount, "0x12345678", pulls);
  }

  static Bytes forward(String token, long fee) {
    List<Object> shares = list(list(STRANGER, fee));
    return token.equals(ZERO)
        ? encode("forwardNativeFees((address,uint256)[])", shares)
        : encode("forwardERC20Fees(address,(address,uint256)[])", token, shares);
  }

  /** Returns a step that pulls {@link #AMOUNT} and pays a fee from it. */
  static List<Object> fee(String token, long fee) {
    return step(FORWARDER, token, token, AMOUNT, forward(token, fee), true);
  }

  /** A bridge call from Ethereum. Until changed, it sends 1 USDC to Arbitrum with no steps. */
  static final class Bridge {
    private final String function;
    private final String type;
    private final List<Object> own;
    private final List<Object> label =
        new ArrayList<>(
            list("0x01", "label", "tests", ZERO, USDC, RECEIVER, AMOUNT, ARBITRUM, false, false));
    private List<Object> steps = List.of();
    private long value;

    Bridge(String function, String type, Object... own) {
      this.function = function;
      this.type = type;
      this.own = new ArrayList<>(List.of(own));
    }

    Bridge with(int field, Object changed) {
      own.set(field, changed);
      return this;
    }

    Bridge bridging(String token, long amount) {
      label.set(4, token);
      label.set(6, amount);
      return this;
    }

    Bridge labelled(String receiver, long chain) {
      label.set(5, receiver);
      label.set(7, chain);
      return this;
    }

    Bridge withDestinationCall() {
      label.set(9, true);
      return this;
    }

    Bridge after(Object... steps) {
      this.steps = List.of(steps);
      label.set(8, true);
      return this;
    }

    Bridge paying(long value) {
      this.value = value;
      return this;
    }

    Bytes data() {
      return steps.isEmpty()
          ? encode("startBridgeTokensVia%s(%s,%s)".formatted(function, LABEL, type), label, own)
          : encode(
              "swapAndStartBridgeTokensVia%s(%s,%s[],%s)".formatted(function, LABEL, STEP, type),
              label,
              steps,
              own);
    }

    Review review() {
      return Reviews.of(1, Reviews.DIAMOND, value, data());
    }

    @Override
    public String toString() {
      return function;
    }
  }

  private static Object convert(ABIType<?> type, Object value) {
    if (type instanceof TupleType<?> tuple) {
      List<?> fields = (List<?>) value;
      return Tuple.from(
          IntStream.range(0, fields.size())
              .mapToObj(i -> convert(tuple.get(i), fields.get(i)))
              .toArray());
    }
    if (value instanceof List<?> items) {
      ABIType<?> element = ((ArrayType<?, ?, ?>) type).getElementType();
      return items.stream().map(item -> convert(element, item)).toArray(Tuple[]::new);
    }
    String text = value.toString();
    return switch (type.clazz().getSimpleName()) {
      case "Address" -> Address.wrap(EvmAddress.parse(text).toString());
      case "Integer" -> Integer.valueOf(text);
      case "Long" -> Long.valueOf(text);
      case "BigInteger" -> new BigInteger(text);
      case "byte[]" -> {
        Bytes bytes = Bytes.parseHex(text);
        int padding = type.isDynamic() ? 0 : 32 - bytes.size();
        yield Bytes.concat(Bytes.copyOf(new byte[padding]), bytes).toArray();
      }
      default -> value;
    };
  }
}
