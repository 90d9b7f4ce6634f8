package dev.signbridge.virtual.internal.eth;

import dev.signbridge.apdu.StatusWord;
import dev.signbridge.base.Bytes;
import dev.signbridge.base.internal.Hashes;
import dev.signbridge.ledger.eth.internal.Protocol;
import dev.signbridge.psbt.internal.ByteReader;
import dev.signbridge.psbt.internal.MalformedBytesException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/** The struct types that a host has defined for typed data. */
final class StructDefinitions {
  static final int STRUCT = 0;
  static final int INT = 1;
  static final int ADDRESS = 3;
  static final int BOOL = 4;
  static final int STRING = 5;
  static final int FIXED_BYTES = 6;
  static final int BYTES = 7;
  static final int ANY_LENGTH = -1;

  private static final List<String> KINDS =
      List.of("", "int", "uint", "address", "bool", "string", "bytes", "bytes");

  /** A member. Its array levels are as they are written, so the outermost comes last. */
  record Field(int kind, String type, int size, List<Integer> levels, String name) {}

  private final Map<String, List<Field>> structs = new HashMap<>();
  private @Nullable List<Field> latest;

  void addStruct(Bytes name) {
    latest = new ArrayList<>();
    structs.putIfAbsent(text(name), latest);
  }

  void addField(Bytes definition) throws Refused {
    if (latest == null) {
      throw new Refused(StatusWord.INVALID_DATA);
    }
    try {
      latest.add(read(new ByteReader(definition)));
    } catch (MalformedBytesException e) {
      throw new Refused(StatusWord.INVALID_DATA);
    }
  }

  List<Field> fields(String struct) throws Refused {
    Refused.unless(structs.containsKey(struct));
    return Objects.requireNonNull(structs.get(struct));
  }

  Bytes typeHash(String struct) throws Refused {
    Set<String> others = new TreeSet<>();
    gather(struct, others);
    others.remove(struct);
    StringBuilder type = new StringBuilder(describe(struct));
    for (String other : others) {
      type.append(describe(other));
    }
    return Hashes.keccak256(Bytes.copyOf(type.toString().getBytes(StandardCharsets.ISO_8859_1)));
  }

  static String text(Bytes name) {
    return new String(name.toArray(), StandardCharsets.ISO_8859_1);
  }

  private void gather(String struct, Set<String> others) throws Refused {
    for (Field field : fields(struct)) {
      if (field.kind() == STRUCT && others.add(field.type())) {
        gather(field.type(), others);
      }
    }
  }

  private String describe(String struct) throws Refused {
    java.util.StringJoiner members = new java.util.StringJoiner(",", struct + "(", ")");
    for (Field field : fields(struct)) {
      StringBuilder type = new StringBuilder(field.type());
      field
          .levels()
          .forEach(length -> type.append(length == ANY_LENGTH ? "[]" : "[" + length + "]"));
      members.add(type + " " + field.name());
    }
    return members.toString();
  }

  private static Field read(ByteReader in) throws Refused {
    int flags = in.uint8();
    int kind = flags & 0x0f;
    boolean hasSize = (flags & Protocol.TYPE_HAS_SIZE) != 0;
    Refused.unless(kind < KINDS.size() && !(hasSize && kind == STRUCT));
    int size = hasSize ? in.uint8() : 0;
    String type = kind == STRUCT ? text(in.bytes(in.uint8())) : KINDS.get(kind);
    if (hasSize) {
      type += kind == FIXED_BYTES ? size : Byte.SIZE * size;
    }
    List<Integer> levels = new ArrayList<>();
    for (int left = (flags & Protocol.TYPE_IS_ARRAY) == 0 ? 0 : in.uint8(); left > 0; left--) {
      int isFixed = in.uint8();
      Refused.unless(isFixed <= 1);
      levels.add(isFixed == 1 ? in.uint8() : ANY_LENGTH);
    }
    String name = text(in.bytes(in.uint8()));
    Refused.unless(!in.hasMore());
    return new Field(kind, type, size, levels, name);
  }
}
