package dev.signbridge.prepare.chainflip.encoding;

import dev.signbridge.base.Bytes;
import dev.signbridge.ledger.eth.EvmAddress;
import dev.signbridge.prepare.evm.Abi;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;

/** Writes the four calls of Chainflip's Vault on an EVM chain. */
public final class VaultCallEncoder {
  private static final BigInteger MAX_AMOUNT =
      BigInteger.ONE.shiftLeft(128).subtract(BigInteger.ONE);

  private VaultCallEncoder() {}

  /**
   * Writes {@code xSwapNative}, or {@code xCallNative} for a swap with a message. The amount is the
   * transaction's value.
   *
   * @param cfParameters from {@link CfParametersEncoder}, for the same swap
   */
  public static Bytes ofCoin(SwapParameters swap, Bytes cfParameters) {
    return call(swap, "Native", "", List.of(), cfParameters);
  }

  /**
   * Writes {@code xSwapToken} or {@code xCallToken}. The Vault needs an allowance for the amount.
   */
  public static Bytes ofToken(
      SwapParameters swap, EvmAddress token, BigInteger amount, Bytes cfParameters) {
    ScaleWriter.requireWithin("The amount in base units", amount, MAX_AMOUNT);
    return call(swap, "Token", "address,uint256,", List.of(token, amount), cfParameters);
  }

  private static Bytes call(
      SwapParameters swap, String kind, String inputTypes, List<Object> input, Bytes cfParameters) {
    List<Object> arguments = new ArrayList<>();
    arguments.add((long) swap.asset().chain().id());
    arguments.add(swap.receiver().bytes().toArray());
    arguments.add((long) swap.asset().id());
    swap.message()
        .ifPresent(ccm -> arguments.addAll(List.of(ccm.message().toArray(), ccm.gasBudget())));
    arguments.addAll(input);
    arguments.add(cfParameters.toArray());
    String signature =
        swap.message().isPresent()
            ? "xCall%s(uint32,bytes,uint32,bytes,uint256,%sbytes)".formatted(kind, inputTypes)
            : "xSwap%s(uint32,bytes,uint32,%sbytes)".formatted(kind, inputTypes);
    return Abi.call(signature, arguments.toArray());
  }
}
