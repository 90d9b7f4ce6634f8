package dev.signbridge.verify.lifi;

import static dev.signbridge.verify.lifi.Calls.AMOUNT;
import static dev.signbridge.verify.lifi.Calls.ARBITRUM_USDC;
import static dev.signbridge.verify.lifi.Calls.BITCOIN;
import static dev.signbridge.verify.lifi.Calls.EXCHANGE;
import static dev.signbridge.verify.lifi.Calls.NON_EVM;
import static dev.signbridge.verify.lifi.Calls.RECEIVER;
import static dev.signbridge.verify.lifi.Calls.SENDER;
import static dev.signbridge.verify.lifi.Calls.SOLANA;
import static dev.signbridge.verify.lifi.Calls.SOLANA_USDC;
import static dev.signbridge.verify.lifi.Calls.STEP;
import static dev.signbridge.verify.lifi.Calls.STRANGER;
import static dev.signbridge.verify.lifi.Calls.USDC;
import static dev.signbridge.verify.lifi.Calls.WALLET;
import static dev.signbridge.verify.lifi.Calls.WALLETS_USDC_ACCOUNT;
import static dev.signbridge.verify.lifi.Calls.ZERO;
import static dev.signbridge.verify.lifi.Calls.encode;
import static dev.signbridge.verify.lifi.Calls.key;
import static dev.signbridge.verify.lifi.Calls.list;

import dev.signbridge.base.Bytes;
import dev.signbridge.verify.lifi.Calls.Bridge;
import java.nio.charset.StandardCharsets;
import java.util.List;

/** An honest call for each bridge. Those with a minimum promise 0.75 USDC on Arbitrum. */
final class Samples {
  static final long MINIMUM = 750_000;
  static final String SWIFT = "0x40fFE85A28DC9993541449464d7529a922142960";
  static final String BITCOIN_ADDRESS = "bc1qw508d6qejxtdg4y5r3zarvary0c5xw7kv8f3t4";
  private static final long THREE_QUARTERS = 750_000_000_000_000_000L;

  private Samples() {}

  static Bridge across() {
    return new Bridge(
        "AcrossV4",
        "(bytes32,bytes32,bytes32,bytes32,uint256,uint128,bytes32,uint32,uint32,uint32,bytes)",
        RECEIVER,
        SENDER,
        USDC,
        ARBITRUM_USDC,
        MINIMUM,
        THREE_QUARTERS,
        "",
        1,
        2,
        3,
        "");
  }

  static Bridge allbridge() {
    return new Bridge(
        "AllBridge",
        "(bytes32,uint256,bytes32,uint256,uint8,bool)",
        RECEIVER,
        500,
        ARBITRUM_USDC,
        7,
        1,
        false);
  }

  static Bridge celer() {
    return new Bridge("CelerCircleBridge", "(uint256,uint32)", 100, 1000);
  }

  static Bridge chainflip() {
    return new Bridge(
        "Chainflip",
        "(bytes,uint32,address," + STEP + "[],uint256,bytes)",
        "",
        7,
        ZERO,
        list(),
        0,
        cfParameters("00"));
  }

  /** Version 1, with a price of 0.75 and a broker that takes 10 basis points. */
  static String cfParameters(String refundMessage) {
    String price = "00".repeat(15) + "c0" + "00".repeat(16);
    return "0164000000"
        + SENDER.substring(2)
        + price
        + refundMessage
        + "000000"
        + "11".repeat(32)
        + "0a0000";
  }

  static Bridge deBridge() {
    return new Bridge(
        "DeBridgeDln", "(bytes,bytes,bytes,uint256)", ARBITRUM_USDC, RECEIVER, SENDER, MINIMUM);
  }

  static Bridge eco() {
    return new Bridge(
        "Eco",
        "(bytes,address,uint64,bytes,bytes32,address)",
        "",
        EXCHANGE,
        9,
        ecoRoute(ecoTransfer()),
        "",
        SENDER);
  }

  static Bridge eco3() {
    return new Bridge(
        "Eco",
        "(bytes,address,uint64,uint64,bytes,bytes32,address,uint256,bytes)",
        "",
        EXCHANGE,
        9,
        42161,
        ecoRoute(ecoTransfer()),
        "",
        SENDER,
        8,
        "");
  }

  static List<Object> ecoTransfer() {
    return list(ARBITRUM_USDC, encode("transfer(address,uint256)", RECEIVER, MINIMUM), 0);
  }

  static Bytes ecoRoute(Object... calls) {
    return encode(
            "f((bytes32,uint64,address,uint256,(address,uint256)[],(address,bytes,uint256)[]))",
            list("0x01", 9, STRANGER, 0, list(list(ARBITRUM_USDC, MINIMUM)), list(calls)))
        .slice(4);
  }

  /** The Borsh form: salt, deadline, portal, value, one token, one call with four accounts. */
  static Bridge ecoToSolana(String tokenAccount) {
    String amount = "b0710b0000000000";
    String route =
        "00".repeat(80)
            + "01000000"
            + key(SOLANA_USDC)
            + amount
            + "01000000"
            + key("TokenkegQfeZyiNwAJbNbGKPFXCWuBvf9Ss623VQ5DA")
            + "9b000000"
            + "0a0000000c"
            + amount
            + "0604"
            + "04000000"
            + "22".repeat(32)
            + "0001"
            + key(SOLANA_USDC)
            + "0000"
            + key(tokenAccount)
            + "0001"
            + "33".repeat(32)
            + "0000";
    return eco()
        .labelled(NON_EVM, SOLANA)
        .with(0, ascii(WALLET))
        .with(3, route)
        .with(4, key(tokenAccount));
  }

  static Bridge gasZip() {
    return new Bridge("GasZip", "(bytes32,uint256)", RECEIVER + "00".repeat(12), 57)
        .bridging(ZERO, AMOUNT)
        .paying(AMOUNT);
  }

  static Bridge glacis() {
    return new Bridge(
        "Glacis", "(bytes32,address,uint256,bytes32)", RECEIVER, SENDER, 500, ARBITRUM_USDC);
  }

  static Bridge intent() {
    return new Bridge(
        "LiFiIntentEscrowV2",
        "(bytes32,bytes32,address,uint256,uint32,uint32,address,bytes32,bytes32,bytes32,uint128,"
            + STEP
            + "[],bytes)",
        "",
        RECEIVER,
        SENDER,
        1,
        2,
        3,
        EXCHANGE,
        STRANGER,
        STRANGER,
        ARBITRUM_USDC,
        THREE_QUARTERS,
        list(),
        "");
  }

  static Bridge mayan(String protocol, Bytes order) {
    return new Bridge(
        "Mayan",
        "(bytes32,address,bytes,address,bytes,address,uint256,address,uint256)",
        "",
        protocol,
        order,
        ZERO,
        "",
        ZERO,
        0,
        SENDER,
        AMOUNT);
  }

  static Bridge mayan() {
    return mayan(SWIFT, swiftOrder(1, SENDER, 23, ARBITRUM_USDC));
  }

  static Bytes swiftOrder(int payloadType, String trader, int chain, String token) {
    return encode(
        "createOrderWithToken(address,uint256,(uint8,bytes32,bytes32,uint16,bytes32,bytes32,uint64,uint64,uint64,uint64,uint64,uint8,uint8,bytes32),bytes)",
        USDC,
        AMOUNT,
        list(
            payloadType,
            trader,
            RECEIVER,
            chain,
            STRANGER,
            token,
            MINIMUM,
            5,
            30,
            40,
            99,
            1,
            2,
            "0x07"),
        "");
  }

  static Bridge near() {
    return new Bridge(
        "NEARIntents",
        "(bytes32,bytes32,address,bytes32,uint256,uint256,address,bytes)",
        "",
        ARBITRUM_USDC,
        STRANGER,
        "0x07",
        9,
        MINIMUM,
        SENDER,
        "");
  }

  static Bridge polymer() {
    return new Bridge(
        "PolymerCCTP",
        "(uint256,uint256,bytes32,bytes32,uint32,address,bytes)",
        200_000,
        50_000,
        "",
        "",
        1000,
        SENDER,
        "");
  }

  static Bridge polymerToSolana() {
    return polymer()
        .labelled(NON_EVM, SOLANA)
        .with(2, key(WALLET))
        .with(3, key(WALLETS_USDC_ACCOUNT));
  }

  static Bridge stargate() {
    return new Bridge(
        "Stargate",
        "(uint16,(uint32,bytes32,uint256,uint256,bytes,bytes,bytes),(uint256,uint256),address)",
        1,
        send(30110, ""),
        list(500, 0),
        SENDER);
  }

  static List<Object> send(int endpoint, String message) {
    return list(endpoint, RECEIVER, AMOUNT, MINIMUM, "", message, "");
  }

  static Bridge thorSwap(String memo) {
    return new Bridge("ThorSwap", "(address,string,uint256)", STRANGER, memo, 9)
        .labelled(NON_EVM, BITCOIN);
  }

  static Bytes ascii(String text) {
    return Bytes.copyOf(text.getBytes(StandardCharsets.US_ASCII));
  }
}
