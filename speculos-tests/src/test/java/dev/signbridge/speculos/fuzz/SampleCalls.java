package dev.signbridge.speculos.fuzz;

import com.esaulpaugh.headlong.abi.Function;
import com.esaulpaugh.headlong.abi.Tuple;
import dev.signbridge.base.Bytes;
import dev.signbridge.testsupport.LifiCall;
import dev.signbridge.testsupport.UniswapV3;
import java.util.List;
import java.util.stream.Stream;

/** Calls that no example or recording holds, as {@link Readers#callData} takes them. */
final class SampleCalls {
  private static final String OWNER = "0x5aAeb6053F3E94C9b9A09f33669435E7Ef1BeAed";
  private static final String USDC = "0xA0b86991c6218b36c1d19D4a2e9Eb0cE3606eB48";
  private static final String WETH = "0xC02aaA39b223FE8D0A0e5C4F27eAD9083C756Cc2";

  static final Bytes PARAMETERS =
      Bytes.parseHex(
          "0164000000"
              + OWNER.substring(2)
              + "01".repeat(32)
              + "00000000"
              + "11".repeat(32)
              + "0a0000");
  static final Bytes PAYLOAD =
      Bytes.parseHex("0101" + OWNER.substring(2) + "6400" + "01".repeat(16) + "ff01000200000000");

  private SampleCalls() {}

  static Stream<Bytes> all() {
    List<String> steps =
        List.of(
            call("0c49ccbe", 7, 1000, 1, 1, 2_000_000_000),
            call("fc6f7865", 7, OWNER, 9, 9),
            call("42966c68", 7),
            call("88316456", USDC, WETH, 500, 10, 20, 200, 100, 1, 1, OWNER, 2_000_000_000),
            call("219f5d17", 7, 200, 100, 1, 1, 2_000_000_000),
            call("df2ab5bb", USDC, 0, OWNER),
            call("49404b7c", 0, OWNER),
            call("12210e8a"));
    byte[][] parts =
        steps.stream().map(step -> Bytes.parseHex(step).toArray()).toArray(byte[][]::new);
    Bytes multicall =
        Bytes.copyOf(new Function("multicall(bytes[])").encodeCall(Tuple.singleton(parts)).array());
    Stream<Bytes> uniswap =
        Stream.concat(Stream.of(multicall), steps.stream().map(Bytes::parseHex))
            .map(data -> Bytes.concat(Bytes.of(1, 0), data));
    Bytes vault =
        Bytes.copyOf(
            new Function("xSwapNative(uint32,bytes,uint32,bytes)")
                .encodeCallWithArgs(4L, Bytes.parseHex(OWNER).toArray(), 6L, PARAMETERS.toArray())
                .array());
    return Stream.concat(
        uniswap,
        Stream.of(
            Bytes.concat(Bytes.of(0, 0), Bytes.parseHex(LifiCall.swap(OWNER).data())),
            Bytes.concat(Bytes.of(2, 1), vault),
            Bytes.concat(
                Bytes.of(3, 0),
                Bytes.parseHex(
                    call(
                        new Function("fundStateChainAccount(bytes32,uint256)").selectorHex(),
                        OWNER,
                        9))),
            Bytes.concat(Bytes.of(4, 0), Bytes.parseHex(call("095ea7b3", OWNER, 9)))));
  }

  private static String call(String selector, Object... arguments) {
    return selector + UniswapV3.words(arguments);
  }
}
