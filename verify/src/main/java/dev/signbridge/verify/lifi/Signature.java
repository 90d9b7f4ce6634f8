package dev.signbridge.verify.lifi;

import com.esaulpaugh.headlong.abi.Tuple;
import com.esaulpaugh.headlong.abi.TupleType;
import dev.signbridge.base.Bytes;
import dev.signbridge.base.internal.Hashes;
import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Optional;

/** A function with named arguments. It reads only the one encoding that Solidity would write. */
record Signature(String name, Layout arguments, Bytes selector) {
  static final int SELECTOR_SIZE = 4;

  /** The arguments of a call, and whatever follows them. */
  record Decoded(Fields fields, Bytes trailing) {}

  static Signature parse(String text) {
    int open = text.indexOf('(');
    String name = text.substring(0, open);
    Layout arguments = Layout.parse(text.substring(open));
    Bytes canonical = Bytes.copyOf((name + arguments.type()).getBytes(StandardCharsets.US_ASCII));
    return new Signature(name, arguments, Hashes.keccak256(canonical).slice(0, SELECTOR_SIZE));
  }

  static Optional<Signature> find(List<Signature> known, Bytes call) {
    return known.stream().filter(function -> call.startsWith(function.selector)).findFirst();
  }

  /** Returns nothing if the call is another function's, malformed, or followed by more bytes. */
  Optional<Fields> readExactly(Bytes call) {
    return call.startsWith(selector)
        ? readExactly(arguments, call.slice(SELECTOR_SIZE))
        : Optional.empty();
  }

  static Optional<Fields> readExactly(Layout layout, Bytes data) {
    return read(layout, data).filter(read -> read.trailing().isEmpty()).map(Decoded::fields);
  }

  Decoded read(Bytes call) {
    return read(arguments, call.slice(SELECTOR_SIZE))
        .orElseThrow(
            () ->
                Unreadable.callData(
                    "The arguments of %s are cut short or not in the standard encoding, so the contract may read them differently."
                        .formatted(name)));
  }

  private static Optional<Decoded> read(Layout layout, Bytes data) {
    TupleType<Tuple> type = TupleType.parse(layout.type());
    Tuple values;
    try {
      values = type.decode(ByteBuffer.wrap(data.toArray()));
    } catch (IllegalArgumentException | BufferUnderflowException e) {
      return Optional.empty();
    }
    Bytes canonical = Bytes.copyOf(type.encode(values).array());
    return data.startsWith(canonical)
        ? Optional.of(new Decoded(layout.name(values), data.slice(canonical.size())))
        : Optional.empty();
  }
}
