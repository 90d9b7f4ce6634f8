package dev.signbridge.verify.uniswap;

import com.esaulpaugh.headlong.abi.Function;
import com.esaulpaugh.headlong.abi.Tuple;
import dev.signbridge.base.Bytes;
import dev.signbridge.ledger.eth.EvmAddress;
import dev.signbridge.verify.SwapTerms;
import java.math.BigInteger;
import java.nio.BufferUnderflowException;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;

/**
 * One call to the manager.
 *
 * @param arguments numbers in decimal, and addresses with their checksum
 */
record Step(Action action, Map<String, String> arguments) {
  /** Returns nothing unless the data is exactly the usual encoding of the action's arguments. */
  static Optional<Step> read(Action action, Bytes data) {
    Function function = action.function();
    Tuple values;
    try {
      values = function.decodeCall(data.toArray());
    } catch (IllegalArgumentException | BufferUnderflowException malformed) {
      return Optional.empty();
    }
    if (!Bytes.copyOf(function.encodeCall(values).array()).equals(data)) {
      return Optional.empty();
    }
    Tuple flat = values.size() == 1 && values.get(0) instanceof Tuple struct ? struct : values;
    Map<String, String> arguments = new LinkedHashMap<>();
    for (int i = 0; i < flat.size(); i++) {
      Object value = flat.get(i);
      arguments.put(action.arguments().get(i), value.toString());
    }
    return Optional.of(new Step(action, Collections.unmodifiableMap(arguments)));
  }

  boolean is(Action... any) {
    return List.of(any).contains(action);
  }

  BigInteger number(String name) {
    return new BigInteger(Objects.requireNonNull(arguments.get(name)));
  }

  EvmAddress address(String name) {
    return EvmAddress.parse(Objects.requireNonNull(arguments.get(name)));
  }

  Optional<EvmAddress> receiver() {
    return Optional.ofNullable(arguments.get(SwapTerms.RECEIVER)).map(EvmAddress::parse);
  }

  /** Returns nothing while the sender is unknown. */
  Optional<EvmAddress> receiverOtherThan(Optional<EvmAddress> sender) {
    return receiver().filter(to -> !to.equals(sender.orElse(to)));
  }

  /** To {@code collect}, the zero address means the manager. */
  boolean collectsTo(EvmAddress manager) {
    return is(Action.COLLECT) && (paysZero() || receiver().equals(Optional.of(manager)));
  }

  boolean paysZero() {
    return isZero(SwapTerms.RECEIVER);
  }

  boolean isZero(String address) {
    return new BigInteger(address(address).bytes().toArray()).signum() == 0;
  }
}
