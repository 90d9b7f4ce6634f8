package dev.signbridge.verify.lifi;

import dev.signbridge.base.Bytes;
import dev.signbridge.ledger.eth.EvmAddress;
import dev.signbridge.verify.SwapTerms;
import java.math.BigInteger;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** The decoded values of one tuple, by name. */
record Fields(Map<String, Object> values) {
  boolean has(String name) {
    return values.containsKey(name);
  }

  BigInteger number(String name) {
    return (BigInteger) get(name);
  }

  /** Returns a byte string, a word or an address. */
  Bytes bytes(String name) {
    return (Bytes) get(name);
  }

  boolean isZero(String name) {
    return new BigInteger(1, bytes(name).toArray()).signum() == 0;
  }

  EvmAddress address(String name) {
    return new EvmAddress(bytes(name));
  }

  /** Returns an address as a token term, where zero is the chain's own coin. */
  String token(String name) {
    return isZero(name) ? SwapTerms.NATIVE : address(name).toString();
  }

  String text(String name) {
    return (String) get(name);
  }

  boolean flag(String name) {
    return (Boolean) get(name);
  }

  Fields tuple(String name) {
    return (Fields) get(name);
  }

  /** Returns an array of tuples. A single tuple counts as an array of one. */
  List<Fields> tuples(String name) {
    return get(name) instanceof List<?> list
        ? list.stream().map(Fields.class::cast).toList()
        : List.of(tuple(name));
  }

  private Object get(String name) {
    return Objects.requireNonNull(values.get(name), name);
  }
}
