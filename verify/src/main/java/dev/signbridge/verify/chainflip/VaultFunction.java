package dev.signbridge.verify.chainflip;

import com.esaulpaugh.headlong.abi.Address;
import com.esaulpaugh.headlong.abi.Function;
import com.esaulpaugh.headlong.abi.Tuple;
import dev.signbridge.base.Bytes;
import dev.signbridge.ledger.eth.EvmAddress;
import java.math.BigInteger;
import java.nio.BufferUnderflowException;
import java.util.Optional;
import java.util.stream.Stream;

/** The functions by which Chainflip's Vault on an EVM chain starts a swap. */
enum VaultFunction {
  SWAP_NATIVE("xSwapNative(uint32,bytes,uint32,bytes)"),
  SWAP_TOKEN("xSwapToken(uint32,bytes,uint32,address,uint256,bytes)"),
  CALL_NATIVE("xCallNative(uint32,bytes,uint32,bytes,uint256,bytes)"),
  CALL_TOKEN("xCallToken(uint32,bytes,uint32,bytes,uint256,address,uint256,bytes)");

  private static final int GAS_BITS = 128;

  @SuppressWarnings("ImmutableEnumChecker") // headlong's functions are immutable.
  private final Function function;

  /** The arguments of a call. A call with no token swaps the coin that it pays. */
  record Arguments(VaultOrder order, Optional<TokenInput> token) {}

  record TokenInput(EvmAddress contract, BigInteger amount) {}

  VaultFunction(String signature) {
    this.function = Function.parse(signature);
  }

  static Optional<VaultFunction> of(Bytes data) {
    return Stream.of(values())
        .filter(known -> data.startsWith(Bytes.copyOf(known.function.selector())))
        .findFirst();
  }

  String solidityName() {
    return function.getName();
  }

  /** Throws {@code invalid_transaction}. */
  Arguments read(Bytes data, ChainflipChain source) {
    Tuple values = decode(data);
    int last = values.size() - 1;
    boolean hasMessage = this == CALL_NATIVE || this == CALL_TOKEN;
    VaultOrder order =
        VaultOrder.of(
            source,
            values.<Long>get(0),
            Bytes.copyOf(values.get(1)),
            values.<Long>get(2),
            hasMessage ? Optional.of(message(values.get(3), values.get(4))) : Optional.empty(),
            Bytes.copyOf(values.get(last)));
    if (this == SWAP_NATIVE || this == CALL_NATIVE) {
      return new Arguments(order, Optional.empty());
    }
    EvmAddress token = EvmAddress.parse(values.<Address>get(last - 2).toString());
    return new Arguments(order, Optional.of(new TokenInput(token, values.get(last - 1))));
  }

  private Tuple decode(Bytes data) {
    String problem =
        "The arguments of %s are cut short, run on, or are not in the standard encoding."
            .formatted(solidityName());
    Tuple values;
    try {
      values = function.decodeCall(data.toArray());
    } catch (IllegalArgumentException | BufferUnderflowException e) {
      throw VaultOrder.invalid(problem);
    }
    if (!data.equals(Bytes.copyOf(function.encodeCall(values).array()))) {
      throw VaultOrder.invalid(problem);
    }
    return values;
  }

  private static SwapMessage message(byte[] message, BigInteger gasBudget) {
    if (message.length > SwapMessage.MAX_SIZE || gasBudget.bitLength() > GAS_BITS) {
      throw VaultOrder.invalid("The message or its gas budget is larger than Chainflip reads.");
    }
    return new SwapMessage(Bytes.copyOf(message), gasBudget, Bytes.EMPTY);
  }
}
