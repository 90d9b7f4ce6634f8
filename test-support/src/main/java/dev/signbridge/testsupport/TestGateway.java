package dev.signbridge.testsupport;

import java.math.BigInteger;
import java.nio.charset.StandardCharsets;
import java.util.HexFormat;

/**
 * Stands in for Chainflip's StateChainGateway on anvil, with FLIP beside it. It takes a funding of
 * at least its minimum, and pays one pending redemption to its receiver, unless it has expired.
 */
public final class TestGateway {
  public static final String ADDRESS = "0x6995Ab7c4D7F4B03f467Cf4c8E920427d9621DBd";
  public static final String FLIP = "0x826180541412D574cf1336d22c0C0a287822678A";

  /**
   * What an account was funded with is in the slot of its id, and slots 0 to 2 have the
   * redemption's amount, its receiver and whether it has expired.
   */
  private static final String SOURCE =
      """
      0 CALLDATALOAD 224 SHR
      DUP1 0x6055409b EQ @fund JUMPI  DUP1 0x4e85ba01 EQ @redeem JUMPI  DUP1 {getMinimumFunding} EQ @minimum JUMPI
      refuse:  0 0 REVERT
      minimum: {minimum} 0 MSTORE  32 0 RETURN
      fund:    {minimum} 36 CALLDATALOAD LT @refuse JUMPI
               0x23b872dd 0 MSTORE  CALLER 32 MSTORE  ADDRESS 64 MSTORE  36 CALLDATALOAD 96 MSTORE
               0 0 100 28 0 {flip} GAS CALL ISZERO @refuse JUMPI
               36 CALLDATALOAD 4 CALLDATALOAD SSTORE  STOP
      redeem:  0 SLOAD ISZERO @refuse JUMPI
               1 SLOAD 32 MSTORE  0 SLOAD 64 MSTORE  0 0 SSTORE  2 SLOAD ISZERO @pay JUMPI
               0 64 MSTORE  64 32 RETURN
      pay:     0xa9059cbb 0 MSTORE  0 0 68 28 0 {flip} GAS CALL ISZERO @refuse JUMPI  64 32 RETURN
      """;

  private final Anvil anvil;
  private final TestToken flip;

  public TestGateway(Anvil anvil, long minimum) {
    this.anvil = anvil;
    this.flip = TestToken.install(anvil, FLIP, "FLIP", 18);
    String signature =
        HexFormat.of().formatHex("getMinimumFunding()".getBytes(StandardCharsets.US_ASCII));
    String source =
        SOURCE
            .replace(
                "{getMinimumFunding}",
                anvil.call("web3_sha3", "0x" + signature).asText().substring(0, 10))
            .replace("{minimum}", Long.toString(minimum))
            .replace("{flip}", FLIP);
    anvil.call("anvil_setCode", ADDRESS, EvmAssembly.assemble(source));
  }

  public TestToken flip() {
    return flip;
  }

  public void registerRedemption(long amount, String receiver) {
    flip.setBalance(ADDRESS, amount);
    store(0, BigInteger.valueOf(amount));
    store(1, new BigInteger(receiver.substring(2), 16));
  }

  public void expireRedemption() {
    store(2, BigInteger.ONE);
  }

  private void store(int slot, BigInteger value) {
    anvil.call(
        "anvil_setStorageAt", ADDRESS, "0x%064x".formatted(slot), "0x%064x".formatted(value));
  }

  /** Takes the account in SS58. */
  public BigInteger funded(String account) {
    String slot = "0x" + ChainflipStandIn.accountHex(account);
    return new BigInteger(
        anvil.call("eth_getStorageAt", ADDRESS, slot, "latest").asText().substring(2), 16);
  }
}
