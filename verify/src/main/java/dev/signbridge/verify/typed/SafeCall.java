package dev.signbridge.verify.typed;

import com.esaulpaugh.headlong.abi.Function;
import com.esaulpaugh.headlong.abi.Tuple;
import dev.signbridge.base.Bytes;
import dev.signbridge.ledger.eth.EvmAddress;
import java.math.BigInteger;
import java.nio.BufferUnderflowException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** One call that a Safe makes. */
record SafeCall(EvmAddress to, BigInteger value, Bytes data, boolean isDelegated) {
  private static final Function MULTI_SEND = Function.parse("multiSend(bytes)");

  /**
   * MultiSend and MultiSendCallOnly from 1.1.1 to 1.5.0, as Safe's list of deployments has them.
   */
  private static final Set<EvmAddress> BATCHERS =
      Stream.of(
              "0x8D29bE29923b68abfDD21e541b9374737B49cdAD",
              "0xA238CBeb142c10Ef7Ad8442C6D1f9E89e07e7761",
              "0x998739BFdAAdde7C933B942a68053933098f9EDa",
              "0x40A2aCCbd92BCA938b02010E17A5b8929b49130D",
              "0xA1dabEF33b3B82c7814B6D82A79e50F4AC44102B",
              "0x38869bf66a61cF6bDB996A6aE40D5853Fd43B526",
              "0x9641d764fc13c8B624c04430C7356C1C7C8102e2",
              "0x218543288004CD07832472D464648173c77D7eB7",
              "0xA83c336B20401Af773B6219BA5027174338D1836")
          .map(EvmAddress::parse)
          .collect(Collectors.toUnmodifiableSet());

  /** In a batch: the operation, the address, the value and the length of the data that follows. */
  private static final int VALUE_AT = 21;

  private static final int LENGTH_AT = 53;
  private static final int DATA_AT = 85;

  /** Returns the calls of a well-formed batch for one of Safe's own batching contracts. */
  Optional<List<SafeCall>> batch() {
    return isDelegated && BATCHERS.contains(to)
        ? arguments(MULTI_SEND).flatMap(arguments -> unpack(Bytes.copyOf(arguments.<byte[]>get(0))))
        : Optional.empty();
  }

  /** Reads only the one encoding that Solidity would write. */
  Optional<Tuple> arguments(Function function) {
    if (!data.startsWith(Bytes.copyOf(function.selector()))) {
      return Optional.empty();
    }
    try {
      Tuple arguments = function.decodeCall(data.toArray());
      return Optional.of(arguments)
          .filter(read -> Bytes.copyOf(function.encodeCall(read).array()).equals(data));
    } catch (IllegalArgumentException | BufferUnderflowException malformed) {
      return Optional.empty();
    }
  }

  private static Optional<List<SafeCall>> unpack(Bytes packed) {
    List<SafeCall> calls = new ArrayList<>();
    int at = 0;
    while (at < packed.size()) {
      int left = packed.size() - at - DATA_AT;
      if (left < 0 || packed.at(at) > 1) {
        return Optional.empty();
      }
      BigInteger length = new BigInteger(1, packed.slice(at + LENGTH_AT, at + DATA_AT).toArray());
      if (length.compareTo(BigInteger.valueOf(left)) > 0) {
        return Optional.empty();
      }
      int end = at + DATA_AT + length.intValue();
      calls.add(
          new SafeCall(
              new EvmAddress(packed.slice(at + 1, at + VALUE_AT)),
              new BigInteger(1, packed.slice(at + VALUE_AT, at + LENGTH_AT).toArray()),
              packed.slice(at + DATA_AT, end),
              packed.at(at) == 1));
      at = end;
    }
    return Optional.of(calls);
  }
}
