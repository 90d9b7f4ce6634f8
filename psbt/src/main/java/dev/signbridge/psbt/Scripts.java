package dev.signbridge.psbt;

import dev.signbridge.base.Bytes;
import dev.signbridge.base.internal.Hashes;
import dev.signbridge.psbt.internal.ByteWriter;
import java.util.List;
import java.util.Optional;

/** Builds the standard output scripts. {@link ScriptType} recognises them. */
public final class Scripts {
  private Scripts() {}

  public static Bytes pkh(Bytes publicKey) {
    return ScriptType.P2PKH.script(Hashes.hash160(publicKey));
  }

  public static Bytes sh(Bytes redeemScript) {
    return ScriptType.P2SH.script(Hashes.hash160(redeemScript));
  }

  public static Bytes wpkh(Bytes publicKey) {
    return ScriptType.P2WPKH.script(Hashes.hash160(publicKey));
  }

  public static Bytes wsh(Bytes witnessScript) {
    return ScriptType.P2WSH.script(Hashes.sha256(witnessScript));
  }

  /** Takes the x-only output key, which is already tweaked. */
  public static Bytes tr(Bytes outputKey) {
    return ScriptType.P2TR.script(outputKey);
  }

  public static Bytes opReturn(Bytes data) {
    return Bytes.concat(Bytes.of(Opcode.RETURN), pushes(List.of(data)));
  }

  /** Returns what an OP_RETURN script pushes, or nothing if it holds more than data pushes. */
  public static Optional<List<Bytes>> opReturnData(Bytes script) {
    if (ScriptType.of(script) != ScriptType.OP_RETURN) {
      return Optional.empty();
    }
    return Opcode.split(script.slice(1))
        .filter(steps -> steps.stream().allMatch(Opcode::isPush))
        .map(steps -> steps.stream().map(Opcode::data).toList());
  }

  static Bytes pushes(List<Bytes> items) {
    return new ByteWriter().each(items, Opcode::writePush).toBytes();
  }
}
