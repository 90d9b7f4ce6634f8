package dev.signbridge.psbt;

import dev.signbridge.base.Bytes;
import dev.signbridge.psbt.PsbtException.Reason;
import dev.signbridge.psbt.internal.ByteReader;
import dev.signbridge.psbt.internal.ByteWriter;
import java.util.List;

/** The rules that BIP 370 adds. */
final class Version2 {
  private static final int INPUTS_MODIFIABLE = 1;
  private static final int OUTPUTS_MODIFIABLE = 2;
  private static final int HAS_SIGHASH_SINGLE = 4;

  private Version2() {}

  static Psbt convert(Psbt psbt) {
    Transaction unsigned = psbt.unsignedTransaction();
    PsbtMap global =
        psbt.global()
            .without(List.of(GlobalKey.UNSIGNED_TX))
            .withUint32(GlobalKey.TX_VERSION, unsigned.version())
            .withUint32(GlobalKey.FALLBACK_LOCKTIME, unsigned.lockTime())
            .with(GlobalKey.INPUT_COUNT, count(psbt.inputs()))
            .with(GlobalKey.OUTPUT_COUNT, count(psbt.outputs()))
            .withUint32(GlobalKey.VERSION, 2);
    return new Psbt(
        global,
        psbt.inputs().stream().map(PsbtInput::toVersion2).toList(),
        psbt.outputs().stream().map(PsbtOutput::toVersion2).toList());
  }

  static Transaction unsignedTransaction(Psbt psbt) {
    return new Transaction(
        psbt.global().uint32(GlobalKey.TX_VERSION).orElseThrow(),
        psbt.inputs().stream().map(in -> TxIn.unsigned(in.outPoint(), in.sequence())).toList(),
        psbt.outputs().stream().map(PsbtOutput::txOut).toList(),
        lockTime(psbt));
  }

  /** Returns the global map with the modifiable flags that an input's new signatures leave. */
  static PsbtMap afterSigning(PsbtMap global, PsbtInput before, PsbtInput after) {
    if (global.get(GlobalKey.TX_MODIFIABLE).isEmpty()
        || before.signatureTypes().equals(after.signatureTypes())) {
      return global;
    }
    int flags = flags(global);
    for (int type : after.signatureTypes()) {
      flags &= Sighash.anyoneCanPay(type) ? ~0 : ~INPUTS_MODIFIABLE;
      flags &= Sighash.isNone(type) ? ~0 : ~OUTPUTS_MODIFIABLE;
      flags |= Sighash.isSingle(type) ? HAS_SIGHASH_SINGLE : 0;
    }
    return global.with(GlobalKey.TX_MODIFIABLE, Bytes.of(flags));
  }

  /** What either PSBT has closed stays closed. */
  static Bytes combinedFlags(PsbtMap first, PsbtMap second) {
    int modifiable = INPUTS_MODIFIABLE | OUTPUTS_MODIFIABLE;
    int both = flags(first) & flags(second);
    int either = flags(first) | flags(second);
    return Bytes.of((both & modifiable) | (either & ~modifiable));
  }

  private static int flags(PsbtMap global) {
    return global.read(GlobalKey.TX_MODIFIABLE, ByteReader::uint8).orElse(0);
  }

  /** The kind that every demanding input accepts wins, and a height wins a tie. */
  private static long lockTime(Psbt psbt) {
    List<InputKey> kinds =
        List.of(InputKey.REQUIRED_HEIGHT_LOCKTIME, InputKey.REQUIRED_TIME_LOCKTIME);
    List<PsbtMap> demanding =
        psbt.inputs().stream()
            .map(PsbtInput::fields)
            .filter(fields -> kinds.stream().anyMatch(fields::has))
            .toList();
    for (InputKey kind : kinds) {
      if (demanding.stream().allMatch(fields -> fields.has(kind))) {
        return demanding.stream()
            .flatMap(fields -> fields.uint32(kind).stream())
            .max(Long::compare)
            .or(() -> psbt.global().uint32(GlobalKey.FALLBACK_LOCKTIME))
            .orElse(0L);
      }
    }
    throw Place.GLOBAL.failure(
        Reason.LOCKTIME_CONFLICT, "one input needs a block height as lock time and another a date");
  }

  private static Bytes count(List<?> items) {
    return new ByteWriter().compactSize(items.size()).toBytes();
  }
}
