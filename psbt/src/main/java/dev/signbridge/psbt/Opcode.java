package dev.signbridge.psbt;

import dev.signbridge.base.Bytes;
import dev.signbridge.psbt.internal.ByteReader;
import dev.signbridge.psbt.internal.ByteWriter;
import dev.signbridge.psbt.internal.MalformedBytesException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** One step of a script: its opcode, the data that it pushes, and its own bytes. */
record Opcode(int code, Bytes data, Bytes encoded) {
  static final int PUSHDATA1 = 0x4c;
  static final int PUSHDATA2 = 0x4d;
  static final int PUSHDATA4 = 0x4e;
  static final int RETURN = 0x6a;
  static final int NUMEQUAL = 0x9c;
  static final int CODESEPARATOR = 0xab;
  static final int CHECKSIG = 0xac;
  static final int CHECKMULTISIG = 0xae;
  static final int CHECKSIGADD = 0xba;

  private static final int ONE = 0x51;
  private static final int SIXTEEN = 0x60;

  /** Splits a script into its steps, unless a push runs past its end. */
  static Optional<List<Opcode>> split(Bytes script) {
    ByteReader in = new ByteReader(script);
    List<Opcode> steps = new ArrayList<>();
    try {
      while (in.hasMore()) {
        int start = in.position();
        int code = in.uint8();
        Bytes data = in.bytes((int) Math.min(pushLength(code, in), Integer.MAX_VALUE));
        steps.add(new Opcode(code, data, script.slice(start, in.position())));
      }
    } catch (MalformedBytesException e) {
      return Optional.empty();
    }
    return Optional.of(steps);
  }

  /** Returns the number that OP_1 to OP_16 stand for, and 0 for any other opcode. */
  static int smallNumber(int code) {
    return code >= ONE && code <= SIXTEEN ? code - ONE + 1 : 0;
  }

  static void writePush(ByteWriter out, Bytes data) {
    if (data.size() < PUSHDATA1) {
      out.uint8(data.size());
    } else if (data.size() <= 0xff) {
      out.uint8(PUSHDATA1).uint8(data.size());
    } else if (data.size() <= 0xffff) {
      out.uint8(PUSHDATA2).uint16(data.size());
    } else {
      out.uint8(PUSHDATA4).uint32(data.size());
    }
    out.bytes(data);
  }

  /** Returns the positive number that this pushes in its shortest form, up to 32767, or else 0. */
  int count() {
    if (code == 1) {
      return data.at(0) > 16 && data.at(0) < 0x80 ? data.at(0) : 0;
    }
    if (code == 2) {
      int value = data.at(0) | data.at(1) << 8;
      return value >= 0x80 && value < 0x8000 ? value : 0;
    }
    return smallNumber(code);
  }

  boolean isPush() {
    return code <= PUSHDATA4;
  }

  private static long pushLength(int code, ByteReader in) {
    return switch (code) {
      case PUSHDATA1 -> in.uint8();
      case PUSHDATA2 -> in.uint16();
      case PUSHDATA4 -> in.uint32();
      default -> code < PUSHDATA1 ? code : 0;
    };
  }
}
