package dev.signbridge.prepare.bitcoin;

import dev.signbridge.base.Bytes;
import dev.signbridge.ledger.btc.AddressType;
import dev.signbridge.psbt.ScriptType;
import dev.signbridge.psbt.TxOut;
import java.util.List;

/**
 * The size of a signed transaction that spends coins of one type. It is exact for taproot. An ECDSA
 * signature counts as 72 bytes, the most that one with a low S can have.
 *
 * @param outputBytes of all the outputs together
 */
record Sizes(AddressType type, int outputs, long outputBytes) {
  /** The outpoint, the length of the scriptSig and the sequence. */
  private static final int BARE_INPUT = 36 + 1 + 4;

  private static final int SIGNATURE_AND_KEY = 1 + 72 + 1 + 33;
  private static final int SCHNORR_SIGNATURE = 1 + 64;
  private static final int PUSHED_REDEEM_SCRIPT = 1 + 22;
  private static final int VERSION_AND_LOCK_TIME = 8;
  private static final int WITNESS_MARKER = 2;
  private static final int DUST_SAT_PER_VB = 3;

  static Sizes of(AddressType type, List<TxOut> outputs) {
    return new Sizes(
        type,
        outputs.size(),
        outputs.stream().mapToLong(output -> output.serialize().size()).sum());
  }

  /** Returns the least amount that Bitcoin Core relays in an output with this script. */
  static long dustLimit(Bytes script) {
    int toSpend = ScriptType.of(script).isWitness() ? 67 : 148;
    return DUST_SAT_PER_VB * (long) (new TxOut(0, script).serialize().size() + toSpend);
  }

  /** Returns a script of the size and kind that this type's change has. */
  Bytes changeShape() {
    return switch (type) {
      case LEGACY -> ScriptType.P2PKH.script(Bytes.copyOf(new byte[20]));
      case NESTED_SEGWIT -> ScriptType.P2SH.script(Bytes.copyOf(new byte[20]));
      case SEGWIT -> ScriptType.P2WPKH.script(Bytes.copyOf(new byte[20]));
      case TAPROOT -> ScriptType.P2TR.script(Bytes.copyOf(new byte[32]));
    };
  }

  Sizes withChange() {
    return new Sizes(
        type, outputs + 1, outputBytes + new TxOut(0, changeShape()).serialize().size());
  }

  long vsize(int inputs) {
    long frame = VERSION_AND_LOCK_TIME + countBytes(inputs) + countBytes(outputs) + outputBytes;
    return toVsize(
        4 * frame + inputs * inputWeight() + (type == AddressType.LEGACY ? 0 : WITNESS_MARKER));
  }

  long inputVsize() {
    return toVsize(inputWeight());
  }

  private long inputWeight() {
    return switch (type) {
      case LEGACY -> 4 * (BARE_INPUT + SIGNATURE_AND_KEY);
      case NESTED_SEGWIT -> 4 * (BARE_INPUT + PUSHED_REDEEM_SCRIPT) + 1 + SIGNATURE_AND_KEY;
      case SEGWIT -> 4 * BARE_INPUT + 1 + SIGNATURE_AND_KEY;
      case TAPROOT -> 4 * BARE_INPUT + 1 + SCHNORR_SIGNATURE;
    };
  }

  private static long toVsize(long weight) {
    return (weight + 3) / 4;
  }

  private static int countBytes(int count) {
    return count < 0xfd ? 1 : 3;
  }
}
