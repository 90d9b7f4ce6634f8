package dev.signbridge.testsupport;

import java.math.BigInteger;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;

/** A small ERC-20 token on anvil. */
public final class TestToken {
  /**
   * Contracts on Ethereum that Ledger has descriptors for, so that the device shows them clearly.
   */
  public static final String USDC = "0xA0b86991c6218b36c1d19D4a2e9Eb0cE3606eB48";

  public static final String USDT = "0xdAC17F958D2ee523a2206206994597C13D831ec7";

  public static final String TRANSFER_EVENT =
      "0xddf252ad1be2c89b69c2b068fc378daa952ba7f163c4a11628f55a4df523b3ef";
  public static final String APPROVAL_EVENT =
      "0x8c5be1e5ebec7d5bd14f71427d1e84f3dd0314c0f7b2291e5b200ac8c7c3b925";

  /** Ways in which real tokens depart from the standard. */
  public enum Quirk {
    /** Changes an allowance only from or to 0, and returns nothing from a change. */
    LIKE_USDT,
    BYTES32_SYMBOL,
    NO_DECIMALS,
    /** Takes a further 1% from the sender, with no event for it. */
    TAXES_SENDER,
    /** Answers a transfer with false. */
    RETURNS_FALSE,
    /** Reverts a transfer with the reason "paused". */
    PAUSED
  }

  /** A balance is in the slot of its owner's address, an allowance in the hash of both parties. */
  private static final String SOURCE =
      """
      0 CALLDATALOAD 224 SHR
      DUP1 0x313ce567 EQ @decimals JUMPI    DUP1 0x95d89b41 EQ @symbol JUMPI
      DUP1 0x70a08231 EQ @balanceOf JUMPI   DUP1 0xdd62ed3e EQ @allowance JUMPI
      DUP1 0xa9059cbb EQ @transfer JUMPI    DUP1 0x095ea7b3 EQ @approve JUMPI
      DUP1 0x23b872dd EQ @pull JUMPI
      refuse:    0 0 REVERT
      answer:    0 MSTORE 32 0 RETURN
      done:      {LIKE_USDT} @silent JUMPI  1 @answer JUMP
      silent:    STOP
      decimals:  {NO_DECIMALS} @refuse JUMPI  {decimals} @answer JUMP
      symbol:    {symbol} {BYTES32_SYMBOL} @answer JUMPI
                 64 MSTORE  32 0 MSTORE  {length} 32 MSTORE  96 0 RETURN
      balanceOf: 4 CALLDATALOAD SLOAD @answer JUMP
      allowance: 4 CALLDATALOAD 0 MSTORE  36 CALLDATALOAD 32 MSTORE  64 0 KECCAK256 SLOAD @answer JUMP
      transfer:  CALLER 128 MSTORE  4 CALLDATALOAD 160 MSTORE  36 CALLDATALOAD 192 MSTORE  @move JUMP
      pull:      4 CALLDATALOAD 128 MSTORE  36 CALLDATALOAD 160 MSTORE  68 CALLDATALOAD 192 MSTORE
                 128 MLOAD 0 MSTORE  CALLER 32 MSTORE
                 192 MLOAD 64 0 KECCAK256 SLOAD LT @refuse JUMPI
                 192 MLOAD 64 0 KECCAK256 SLOAD SUB 64 0 KECCAK256 SSTORE
      move:      {PAUSED} @paused JUMPI  0 {RETURNS_FALSE} @answer JUMPI
                 192 MLOAD {TAXES_SENDER} MUL 100 SWAP1 DIV 192 MLOAD ADD 224 MSTORE
                 224 MLOAD 128 MLOAD SLOAD LT @refuse JUMPI
                 224 MLOAD 128 MLOAD SLOAD SUB 128 MLOAD SSTORE
                 192 MLOAD 160 MLOAD SLOAD ADD 160 MLOAD SSTORE
                 160 MLOAD 128 MLOAD {Transfer} 32 192 LOG3  @done JUMP
      approve:   CALLER 0 MSTORE  4 CALLDATALOAD 32 MSTORE  64 0 KECCAK256
                 DUP1 SLOAD ISZERO 36 CALLDATALOAD ISZERO OR {LIKE_USDT} ISZERO OR ISZERO @refuse JUMPI
                 36 CALLDATALOAD DUP2 SSTORE
                 36 CALLDATALOAD 192 MSTORE  32 MLOAD CALLER {Approval} 32 192 LOG3  @done JUMP
      paused:    0x08c379a0 0 MSTORE  32 32 MSTORE  6 64 MSTORE  {reason} 96 MSTORE  100 28 REVERT
      """;

  private final Anvil anvil;
  private final String address;

  private TestToken(Anvil anvil, String address) {
    this.anvil = anvil;
    this.address = address;
  }

  /** Puts a token's code at an address. Balances that are there already stay. */
  public static TestToken install(
      Anvil anvil, String address, String symbol, int decimals, Quirk... quirks) {
    String source =
        SOURCE
            .replace("{decimals}", Integer.toString(decimals))
            .replace("{symbol}", textWord(symbol))
            .replace("{length}", Integer.toString(symbol.getBytes(StandardCharsets.UTF_8).length))
            .replace("{Transfer}", TRANSFER_EVENT)
            .replace("{Approval}", APPROVAL_EVENT)
            .replace("{reason}", textWord("paused"));
    for (Quirk quirk : Quirk.values()) {
      source = source.replace("{" + quirk + "}", List.of(quirks).contains(quirk) ? "1" : "0");
    }
    anvil.call("anvil_setCode", address, EvmAssembly.assemble(source));
    return new TestToken(anvil, address);
  }

  public static TestToken usdc(Anvil anvil) {
    return install(anvil, USDC, "USDC", 6);
  }

  public static TestToken usdt(Anvil anvil) {
    return install(anvil, USDT, "USDT", 6, Quirk.LIKE_USDT);
  }

  public String address() {
    return address;
  }

  public TestToken setBalance(String owner, long baseUnits) {
    anvil.call("anvil_setStorageAt", address, "0x" + word(owner), "0x%064x".formatted(baseUnits));
    return this;
  }

  public BigInteger balance(String owner) {
    return view("0x70a08231" + word(owner));
  }

  public BigInteger allowance(String owner, String spender) {
    return view("0xdd62ed3e" + word(owner) + word(spender));
  }

  private BigInteger view(String data) {
    return new BigInteger(
        anvil.call("eth_call", Map.of("to", address, "data", data), "latest").asText().substring(2),
        16);
  }

  private static String word(String address) {
    return "0".repeat(24) + address.substring(2);
  }

  private static String textWord(String text) {
    return "0x"
        + HexFormat.of().formatHex(Arrays.copyOf(text.getBytes(StandardCharsets.UTF_8), 32));
  }
}
