package dev.signbridge.ledger.eth.typed;

import dev.signbridge.base.Bytes;
import dev.signbridge.base.internal.Hashes;
import dev.signbridge.ledger.eth.EvmAddress;
import java.math.BigInteger;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.bouncycastle.util.BigIntegers;

/** One value of typed data, which has been checked against its type. */
public sealed interface Value {
  /** Returns the 32 bytes that stand for it in the encoding of what holds it. */
  Bytes word();

  /**
   * A value that holds no other.
   *
   * @param size of the type in bytes, or 0 where its name has no number
   * @param bytes as the app takes them: numbers with no leading zero, negative ones at full size
   */
  record Atom(Kind kind, int size, Bytes bytes) implements Value {
    private static final int WORD = 32;

    @Override
    public Bytes word() {
      return switch (kind) {
        case STRING, BYTES -> Hashes.keccak256(bytes);
        case FIXED_BYTES -> Bytes.copyOf(Arrays.copyOf(bytes.toArray(), WORD));
        default -> twosComplement(number(), WORD);
      };
    }

    static Bytes twosComplement(BigInteger number, int size) {
      return Bytes.copyOf(
          BigIntegers.asUnsignedByteArray(size, number.mod(BigInteger.ONE.shiftLeft(8 * size))));
    }

    public BigInteger number() {
      return kind == Kind.INT && bytes.size() == size
          ? new BigInteger(bytes.toArray())
          : new BigInteger(1, bytes.toArray());
    }

    /** Returns it as people write it. A string is not escaped. */
    public String text() {
      return switch (kind) {
        case INT, UINT -> number().toString();
        case ADDRESS -> new EvmAddress(bytes).toString();
        case BOOL -> Boolean.toString(bytes.at(0) != 0);
        case STRING -> new String(bytes.toArray(), StandardCharsets.UTF_8);
        default -> "0x" + bytes;
      };
    }
  }

  /** An array, of fixed size or not. */
  record Sequence(List<Value> elements) implements Value {
    public Sequence {
      elements = List.copyOf(elements);
    }

    @Override
    public Bytes word() {
      return Hashes.keccak256(Bytes.concat(elements.stream().map(Value::word).toList()));
    }
  }

  /**
   * An instance of a struct type.
   *
   * @param members in the order of the type
   */
  record Struct(String name, Bytes typeHash, Map<String, Value> members) implements Value {
    public Struct {
      members = Collections.unmodifiableMap(new LinkedHashMap<>(members));
    }

    @Override
    public Bytes word() {
      return Hashes.keccak256(
          Bytes.concat(
              typeHash, Bytes.concat(members.values().stream().map(Value::word).toList())));
    }

    /** Returns a member that the type is known to have. So do the methods below. */
    public Value get(String member) {
      return Objects.requireNonNull(members.get(member), member);
    }

    public BigInteger number(String member) {
      return ((Atom) get(member)).number();
    }

    public Bytes bytes(String member) {
      return ((Atom) get(member)).bytes();
    }

    public EvmAddress address(String member) {
      return new EvmAddress(bytes(member));
    }

    /** Returns the elements of an array of structs, or a single struct as the only element. */
    public List<Struct> structs(String member) {
      return get(member) instanceof Sequence array
          ? array.elements().stream().map(Struct.class::cast).toList()
          : List.of((Struct) get(member));
    }
  }
}
