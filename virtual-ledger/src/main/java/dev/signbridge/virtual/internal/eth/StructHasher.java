package dev.signbridge.virtual.internal.eth;

import dev.signbridge.base.Bytes;
import dev.signbridge.base.internal.Hashes;
import dev.signbridge.virtual.internal.eth.StructDefinitions.Field;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Deque;
import java.util.List;
import java.util.Optional;

/**
 * Hashes one struct from the lengths and values that a host streams. It follows the EIP, where the
 * firmware errs.
 */
final class StructHasher {
  private static final int WORD = 32;
  private static final int MAX_STRUCTS = 16;
  private static final int MAX_ARRAYS = 8;

  /** What comes next: a value of this member, inside all but so many of its array levels. */
  private record Slot(Field field, int levels) {}

  /** A struct or array that is not complete. */
  private record Open(boolean isStruct, Deque<Slot> slots, List<Bytes> words) {}

  private final StructDefinitions definitions;
  private final Deque<Open> open = new ArrayDeque<>();
  private Optional<Bytes> hash = Optional.empty();

  StructHasher(StructDefinitions definitions, String root) throws Refused {
    this.definitions = definitions;
    openStruct(root);
    settle();
  }

  /** Returns the hash once the struct is complete. */
  Optional<Bytes> hash() {
    return hash;
  }

  /** Returns the member whose single value is due. */
  Field due() throws Refused {
    Slot slot = next();
    Refused.unless(slot.levels() == 0);
    return slot.field();
  }

  void length(int length) throws Refused {
    Slot slot = next();
    Refused.unless(slot.levels() > 0);
    int fixed = slot.field().levels().get(slot.levels() - 1);
    Refused.unless(fixed == StructDefinitions.ANY_LENGTH || fixed == length);
    Refused.unless(open.stream().filter(level -> !level.isStruct()).count() < MAX_ARRAYS);
    open.push(
        new Open(
            false,
            new ArrayDeque<>(
                Collections.nCopies(length, new Slot(slot.field(), slot.levels() - 1))),
            new ArrayList<>()));
    settle();
  }

  void value(Bytes value) throws Refused {
    fill(word(due(), value));
    settle();
  }

  private Slot next() throws Refused {
    Refused.unless(!open.isEmpty());
    return open.element().slots().element();
  }

  private void settle() throws Refused {
    while (!open.isEmpty()) {
      if (open.element().slots().isEmpty()) {
        fill(Hashes.keccak256(Bytes.concat(open.pop().words())));
      } else if (next().levels() == 0 && next().field().kind() == StructDefinitions.STRUCT) {
        openStruct(next().field().type());
      } else {
        return;
      }
    }
  }

  private void fill(Bytes word) {
    if (open.isEmpty()) {
      hash = Optional.of(word);
    } else {
      open.element().slots().remove();
      open.element().words().add(word);
    }
  }

  private void openStruct(String name) throws Refused {
    Deque<Slot> slots = new ArrayDeque<>();
    definitions.fields(name).forEach(field -> slots.add(new Slot(field, field.levels().size())));
    Refused.unless(!slots.isEmpty() && open.stream().filter(Open::isStruct).count() < MAX_STRUCTS);
    open.push(new Open(true, slots, new ArrayList<>(List.of(definitions.typeHash(name)))));
  }

  private static Bytes word(Field field, Bytes value) throws Refused {
    int kind = field.kind();
    if (kind == StructDefinitions.STRING || kind == StructDefinitions.BYTES) {
      return Hashes.keccak256(value);
    }
    Refused.unless(
        switch (kind) {
          case StructDefinitions.ADDRESS -> value.size() == 20;
          case StructDefinitions.BOOL -> value.size() == 1;
          default -> value.size() <= WORD && (kind != StructDefinitions.INT || !value.isEmpty());
        });
    byte[] padding = new byte[WORD - value.size()];
    if (kind == StructDefinitions.INT && value.size() == field.size() && value.at(0) >= 0x80) {
      Arrays.fill(padding, (byte) 0xff);
    }
    return kind == StructDefinitions.FIXED_BYTES
        ? Bytes.concat(value, Bytes.copyOf(padding))
        : Bytes.concat(Bytes.copyOf(padding), value);
  }
}
