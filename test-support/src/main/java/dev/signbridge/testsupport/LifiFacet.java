package dev.signbridge.testsupport;

import static dev.signbridge.testsupport.AbiWords.bytes;
import static dev.signbridge.testsupport.AbiWords.text;
import static dev.signbridge.testsupport.AbiWords.tuple;

import java.math.BigInteger;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** The diamond's bridges, each with its selectors and its own argument as its contract has them. */
public enum LifiFacet {
  ACROSS("across", "a1f1ce43", "1794958f"),
  ALLBRIDGE("allbridge", "6a51e9a9", "63267469"),
  CELER("celercircle", "e0a4201c", "4f3b0759"),
  CHAINFLIP("chainflip", "0ad553b3", "ee3314a1"),
  DEBRIDGE("debridge", "4004633e", "2c7d2db0"),
  GAS_ZIP("gasZipBridge", "fc5f1003", "606326ff"),
  GLACIS("glacis", "6f9206ba", "9c4b6dd9"),
  MAYAN("mayan", "b4875292", "80c65808"),
  POLYMER("polymer", "f434d6ca", "17917a4e"),
  STARGATE("stargateV2", "14d53077", "a6010a66"),
  THORSWAP("thorswap", "2541ec57", "ad673d88"),
  ECO("eco", "7e56b7b0", "9e75aa95"),
  INTENTS("lifiIntents", "7dbcf1d9", "6d21c5df"),
  GARDEN("garden", "5f9af35d", "76ad76fe"),
  LAYERSWAP("layerswap", "ee9e98e0", "4c279d6b"),
  NEAR("near", "5cf8113b", "3110c7b9"),
  RELAY("relaydepository", "092e8fa4", "a3443faa"),
  SYMBIOSIS("symbiosis", "e23b7a08", "c46059b2"),
  UNIT("unit", "64261d58", "21a3af52");

  private static final String MAYAN_SWIFT = "0x40fFE85A28DC9993541449464d7529a922142960";
  private static final long DEADLINE = 4_000_000_000L;

  private final String tool;
  private final String plain;
  private final String afterSteps;

  LifiFacet(String tool, String plain, String afterSteps) {
    this.tool = tool;
    this.plain = plain;
    this.afterSteps = afterSteps;
  }

  String tool() {
    return tool;
  }

  String selector(boolean hasSteps) {
    return hasSteps ? afterSteps : plain;
  }

  Object argument(LifiCall call) {
    String to = call.receiver;
    String nonEvm = call.chain.isEvm() ? "0x00" : to;
    String refund = call.refundAddress;
    String token = call.outputToken;
    String other = LifiCall.THIRD_PARTY;
    boolean paysStablecoin = token.equals(call.chain.stablecoin);
    BigInteger multiplier = perUnit(call, BigInteger.TEN.pow(18));
    byte[] none = new byte[0];
    byte[] signature = new byte[65];
    return switch (this) {
      case ACROSS ->
          tuple(
              to,
              refund,
              call.bridgedToken(),
              token,
              call.minimum,
              multiplier,
              0,
              1,
              DEADLINE,
              0,
              none);
      case ALLBRIDGE -> tuple(to, call.bridgeFee, token, 7, 1, true);
      case CELER -> tuple(call.bridgeFee, 1000);
      case CHAINFLIP ->
          tuple(
              call.chain.isEvm() ? none : bytes(to),
              call.chain.chainflipUsdc - (paysStablecoin ? 0 : 1),
              0,
              List.of(),
              0,
              chainflipParameters(call));
      case DEBRIDGE -> tuple(bytes(token), bytes(to), bytes(refund), call.minimum);
      case GAS_ZIP -> tuple(to + "0".repeat(66 - to.length()), call.chain.gasZip);
      case GLACIS -> tuple(to, refund, call.nativeFee, token);
      case MAYAN -> tuple(nonEvm, MAYAN_SWIFT, mayanOrder(call), 0, none, 0, 0, refund, call.net());
      case POLYMER ->
          tuple(0, call.net() - call.minimum, nonEvm, call.tokenAccount, 1000, refund, none);
      case STARGATE ->
          tuple(
              paysStablecoin ? 1 : 2,
              tuple(call.chain.layerZero, to, call.net(), call.minimum, none, none, none),
              tuple(call.nativeFee, 0),
              refund);
      case THORSWAP ->
          tuple(
              call.vault,
              text(
                  "=:%s.%s:%s/%s:%d%s"
                      .formatted(
                          call.chain.thorchain,
                          paysStablecoin ? "USDC" : "ETH",
                          to,
                          refund,
                          call.minimum * 100,
                          call.memoSuffix)),
              DEADLINE);
      case ECO -> tuple(none, other, DEADLINE, ecoRoute(call), 0, refund);
      case INTENTS ->
          tuple(
              0,
              to,
              refund,
              7,
              DEADLINE,
              DEADLINE,
              other,
              other,
              other,
              token,
              multiplier,
              List.of(),
              none);
      case GARDEN -> tuple(other, refund, 7200, 7, nonEvm);
      case LAYERSWAP -> tuple(7, other, refund, nonEvm, signature, DEADLINE);
      case NEAR -> tuple(nonEvm, other, 7, DEADLINE, call.minimum, refund, signature);
      case RELAY -> tuple(7, refund);
      case SYMBIOSIS ->
          tuple(
              refund,
              nonEvm,
              none,
              none,
              0,
              0,
              List.of(call.bridgedToken()),
              other,
              signature,
              false,
              0,
              0,
              none,
              0,
              DEADLINE,
              none);
      case UNIT -> tuple(other, signature, DEADLINE);
    };
  }

  /**
   * Version 0 in SCALE: retry blocks, refund address, price, no chunks, no boost, broker, no fees.
   */
  private static byte[] chainflipParameters(LifiCall call) {
    byte[] price = bytes("%064x".formatted(perUnit(call, BigInteger.ONE.shiftLeft(128))));
    String littleEndian =
        IntStream.range(0, 32)
            .mapToObj(i -> "%02x".formatted(price[31 - i]))
            .collect(Collectors.joining());
    return bytes(
        "00"
            + "64000000"
            + call.refundAddress
            + littleEndian
            + "0000"
            + "07".repeat(32)
            + "0000"
            + "00");
  }

  private static byte[] mayanOrder(LifiCall call) {
    Object terms =
        tuple(
            1,
            call.refundAddress,
            call.receiver,
            call.chain.wormhole,
            0,
            call.outputToken,
            call.minimum,
            0,
            call.bridgeFee,
            0,
            DEADLINE,
            0,
            2,
            7);
    return bytes(AbiWords.call("a3a30834", call.bridgedToken(), call.net(), terms, new byte[0]));
  }

  private static byte[] ecoRoute(LifiCall call) {
    byte[] transfer = bytes(AbiWords.call("a9059cbb", call.receiver, call.minimum));
    return bytes(
        AbiWords.call(
            "",
            tuple(
                7,
                DEADLINE,
                LifiCall.THIRD_PARTY,
                0,
                List.of(tuple(call.outputToken, call.minimum)),
                List.of(tuple(call.outputToken, transfer, 0)))));
  }

  /** Returns the minimum for each unit that is bridged, in fixed point and rounded down. */
  private static BigInteger perUnit(LifiCall call, BigInteger one) {
    return one.multiply(BigInteger.valueOf(call.minimum)).divide(BigInteger.valueOf(call.net()));
  }
}
