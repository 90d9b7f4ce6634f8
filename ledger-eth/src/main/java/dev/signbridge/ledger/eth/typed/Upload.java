package dev.signbridge.ledger.eth.typed;

import dev.signbridge.apdu.Apdu;
import dev.signbridge.base.Bytes;
import dev.signbridge.ledger.eth.internal.Protocol;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;

/** The commands that give the app the types and the values, so that it can hash them itself. */
final class Upload {
  private Upload() {}

  static List<Apdu> of(TypedData data) {
    List<Apdu> commands = new ArrayList<>();
    for (String type : data.types().names()) {
      commands.add(define(Protocol.P2_STRUCT_NAME, ascii(type)));
      data.types()
          .members(type)
          .forEach(member -> commands.add(define(Protocol.P2_STRUCT_FIELD, definition(member))));
    }
    for (Value.Struct root : List.of(data.domain(), data.message())) {
      commands.add(implement(false, Protocol.P2_STRUCT_NAME, ascii(root.name())));
      for (Step step : Step.through(root)) {
        if (step instanceof Step.Length array) {
          commands.add(implement(false, Protocol.P2_ARRAY, Bytes.of(array.length())));
        } else if (step instanceof Step.Field field) {
          addChunks(field.atom().bytes(), commands);
        }
      }
    }
    return commands;
  }

  /** The kind and two flags, a struct's name or a size, the array levels, and the member's name. */
  static Bytes definition(Member member) {
    List<Bytes> parts = new ArrayList<>();
    boolean isArray = !member.levels().isEmpty();
    parts.add(
        Bytes.of(
            member.kind().code()
                | (isArray ? Protocol.TYPE_IS_ARRAY : 0)
                | (member.size() > 0 ? Protocol.TYPE_HAS_SIZE : 0)));
    if (member.kind() == Kind.STRUCT) {
      parts.add(counted(member.base()));
    } else if (member.size() > 0) {
      parts.add(Bytes.of(member.size()));
    }
    if (isArray) {
      parts.add(Bytes.of(member.levels().size()));
      member
          .levels()
          .forEach(
              length -> parts.add(length == Member.ANY_LENGTH ? Bytes.of(0) : Bytes.of(1, length)));
    }
    parts.add(counted(member.name()));
    return Bytes.concat(parts);
  }

  static Apdu define(int p2, Bytes data) {
    return new Apdu(Protocol.CLA, Protocol.INS_DEFINE_STRUCT, 0, p2, data);
  }

  private static void addChunks(Bytes value, List<Apdu> commands) {
    Bytes framed = Bytes.concat(Bytes.of(value.size() >> 8, value.size() & 0xff), value);
    for (int start = 0; start < framed.size(); start += Apdu.MAX_DATA) {
      int end = Math.min(start + Apdu.MAX_DATA, framed.size());
      commands.add(
          implement(end < framed.size(), Protocol.P2_STRUCT_FIELD, framed.slice(start, end)));
    }
  }

  private static Apdu implement(boolean more, int p2, Bytes data) {
    return new Apdu(Protocol.CLA, Protocol.INS_IMPLEMENT_STRUCT, more ? 1 : 0, p2, data);
  }

  private static Bytes counted(String name) {
    return Bytes.concat(Bytes.of(name.length()), ascii(name));
  }

  private static Bytes ascii(String name) {
    return Bytes.copyOf(name.getBytes(StandardCharsets.US_ASCII));
  }
}
