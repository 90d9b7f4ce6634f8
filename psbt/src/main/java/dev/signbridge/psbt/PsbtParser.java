package dev.signbridge.psbt;

import dev.signbridge.base.Bytes;
import dev.signbridge.psbt.PsbtException.Reason;
import dev.signbridge.psbt.internal.ByteReader;
import dev.signbridge.psbt.internal.MalformedBytesException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/** Reads the binary form of a PSBT. */
final class PsbtParser {
  static final int MAX_SIZE = 64 << 20;

  /** A block has room for fewer inputs or outputs than this. */
  static final int MAX_MAPS = 120_000;

  static final int MAX_FIELDS = 500_000;

  private final ByteReader in;

  private PsbtParser(Bytes data) {
    in = new ByteReader(data);
  }

  static Psbt parse(Bytes data) {
    if (data.size() > MAX_SIZE) {
      throw Place.GLOBAL.failure(Reason.TOO_LARGE, "it is larger than 64 MiB");
    }
    requireFewFields(new ByteReader(data));
    return new PsbtParser(data).psbt();
  }

  /** Counts before anything is stored, so that a refusal costs no memory and little time. */
  private static void requireFewFields(ByteReader in) {
    if (!in.skipIfNext(Psbt.MAGIC)) {
      return;
    }
    try {
      for (int fields = 0; in.hasMore(); ) {
        int start = in.position();
        if (in.skipSized() > 0) {
          if (++fields > MAX_FIELDS) {
            throw Place.GLOBAL.failure(
                Reason.TOO_LARGE, start, "there are over " + MAX_FIELDS + " fields");
          }
          in.skipSized();
        }
      }
    } catch (MalformedBytesException e) {
      // Parsing meets the same fault, and can name its place.
    }
  }

  private Psbt psbt() {
    if (!in.skipIfNext(Psbt.MAGIC)) {
      throw Place.GLOBAL.failure(Reason.NOT_A_PSBT, 0, "it does not start with 70736274ff");
    }
    PsbtMap global = map(Place.GLOBAL);
    long version = global.uint32(GlobalKey.VERSION).orElse(0L);
    if (version != 0 && version != 2) {
      throw Place.GLOBAL.failure(Reason.UNSUPPORTED_VERSION, "version " + version + " is unknown");
    }
    global.checkedFor((int) version);
    Psbt psbt = version == 0 ? version0(global) : version2(global);
    if (in.hasMore()) {
      throw Place.GLOBAL.failure(
          Reason.TRAILING_DATA, in.position(), in.remaining() + " bytes follow its end");
    }
    return psbt;
  }

  private Psbt version0(PsbtMap global) {
    Transaction unsigned = Psbt.embeddedTransaction(global).orElseThrow();
    List<TxIn> inputs = unsigned.inputs();
    List<TxOut> outputs = unsigned.outputs();
    return new Psbt(
        global,
        repeat(inputs.size(), i -> new PsbtInput(map(Place.input(i)), inputs.get(i))),
        repeat(outputs.size(), i -> new PsbtOutput(map(Place.output(i)), outputs.get(i))));
  }

  private Psbt version2(PsbtMap global) {
    long inputs = global.read(GlobalKey.INPUT_COUNT, ByteReader::compactSize).orElseThrow();
    long outputs = global.read(GlobalKey.OUTPUT_COUNT, ByteReader::compactSize).orElseThrow();
    return new Psbt(
        global,
        repeat(inputs, i -> new PsbtInput(map(Place.input(i)), null)),
        repeat(outputs, i -> new PsbtOutput(map(Place.output(i)), null)));
  }

  private static <T> List<T> repeat(long count, IntFunction<T> reader) {
    if (count < 0 || count > MAX_MAPS) {
      throw Place.GLOBAL.failure(
          Reason.TOO_LARGE, "it claims more than " + MAX_MAPS + " inputs or outputs");
    }
    return IntStream.range(0, (int) count).mapToObj(reader).toList();
  }

  private PsbtMap map(Place place) {
    Map<Bytes, Bytes> entries = new LinkedHashMap<>();
    for (Bytes key = item(place); !key.isEmpty(); key = item(place)) {
      int keyStart = in.position() - key.size();
      Bytes value = item(place);
      PsbtMap.checkField(place, key, keyStart, value, in.position() - value.size());
      if (entries.put(key, value) != null) {
        throw place.failure(
            Reason.DUPLICATE_KEY,
            keyStart,
            place.fieldName(PsbtMap.typeCode(key)) + " is repeated");
      }
    }
    return new PsbtMap(place, entries);
  }

  private Bytes item(Place place) {
    try {
      return in.sizedBytes();
    } catch (MalformedBytesException e) {
      throw place.failure(Reason.BROKEN_FRAMING, e.position(), e.problem());
    }
  }
}
