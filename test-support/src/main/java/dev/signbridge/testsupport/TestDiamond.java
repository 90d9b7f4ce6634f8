package dev.signbridge.testsupport;

/**
 * Stands in for LI.FI's diamond on anvil. It makes the transfers of one trade whatever it is told,
 * except that a swap pays the receiver in its call data, and reverts below the minimum there.
 */
public final class TestDiamond {
  private static final String PULL =
      """
      0x23b872dd 0 MSTORE  CALLER 32 MSTORE  ADDRESS 64 MSTORE  {amount} 96 MSTORE
      0 0 100 28 0 {in} GAS CALL ISZERO @refuse JUMPI
      """;
  private static final String GUARD = "132 CALLDATALOAD {paid} LT @refuse JUMPI ";
  private static final String PAY_TOKEN =
      """
      0xa9059cbb 0 MSTORE  100 CALLDATALOAD 32 MSTORE  {paid} 64 MSTORE
      0 0 68 28 0 {out} GAS CALL ISZERO @refuse JUMPI
      """;
  private static final String PAY_COIN =
      "0 0 0 0 {paid} 100 CALLDATALOAD GAS CALL ISZERO @refuse JUMPI ";

  private TestDiamond() {}

  /** Takes the call's input, and pays so much of its output, which the diamond must hold. */
  public static void swapping(Anvil anvil, LifiCall call, long paid) {
    String pay = call.outputToken.equals(LifiCall.COIN) ? PAY_COIN : PAY_TOKEN;
    install(
        anvil,
        call,
        (GUARD + pay).replace("{paid}", Long.toString(paid)).replace("{out}", call.outputToken));
  }

  /** Takes the call's input and keeps it. */
  public static void bridging(Anvil anvil, LifiCall call) {
    install(anvil, call, "");
  }

  private static void install(Anvil anvil, LifiCall call, String payout) {
    String pull =
        call.inputToken.equals(LifiCall.COIN)
            ? ""
            : PULL.replace("{amount}", Long.toString(call.amount)).replace("{in}", call.inputToken);
    anvil.call(
        "anvil_setCode",
        LifiCall.DIAMOND,
        EvmAssembly.assemble(pull + payout + "STOP refuse: 0 0 REVERT"));
  }
}
