package dev.signbridge.psbt;

import dev.signbridge.base.Bytes;
import dev.signbridge.base.internal.Hashes;
import dev.signbridge.psbt.PsbtException.Reason;
import dev.signbridge.psbt.internal.ByteWriter;
import dev.signbridge.psbt.internal.TaggedHash;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The digests that a transaction's signatures sign. Make one per transaction: what all inputs share
 * is hashed once, so segwit and taproot inputs cost the same however many there are.
 */
public final class SignatureHashes {
  private static final Bytes ZERO = Bytes.copyOf(new byte[32]);

  /** What a legacy SINGLE signature signs when its input has no matching output. */
  private static final Bytes ONE = Bytes.concat(Bytes.of(1), ZERO.slice(1));

  private static final long NO_CODE_SEPARATOR = 0xffffffffL;

  private final Transaction transaction;
  private final IntFunction<TxOut> spentOutputs;
  private final Bytes outPointsHash;
  private final Bytes sequencesHash;
  private final Bytes outputsHash;

  /** Only taproot needs every spent coin, so this waits until it is asked for. */
  private volatile @Nullable Bytes amountsAndScriptsHashes;

  /**
   * @param spentOutputs gives the coin that an input spends, by the input's index
   */
  public SignatureHashes(Transaction transaction, IntFunction<TxOut> spentOutputs) {
    this.transaction = transaction;
    this.spentOutputs = spentOutputs;
    outPointsHash = hash(transaction.inputs(), (out, in) -> out.bytes(in.outPoint().serialize()));
    sequencesHash = hash(transaction.inputs(), (out, in) -> out.uint32(in.sequence()));
    outputsHash = hash(transaction.outputs(), TxOut::write);
  }

  public static SignatureHashes of(Psbt psbt) {
    return new SignatureHashes(
        psbt.unsignedTransaction(), index -> psbt.inputs().get(index).requireSpentOutput());
  }

  /**
   * Returns the digest for an input of this transaction, by the rule that its script calls for. For
   * taproot that is the key path.
   *
   * @throws PsbtException if the input lacks data or fails a signer check
   */
  public Bytes forInput(PsbtInput input, int sighash) {
    Spend spend = Spend.of(input);
    SignerChecks.checkAmountIsBound(input, spend.coin());
    if (spend.coin().type() == ScriptType.P2TR) {
      return taprootKeyPath(input.index(), sighash);
    }
    return spend.type().isWitness()
        ? segwit(input.index(), spend.scriptCode(), sighash)
        : legacy(input.index(), spend.scriptCode(), sighash);
  }

  /** The original rule, which hashes a changed copy of the whole transaction for each input. */
  public Bytes legacy(int index, Bytes scriptCode, int sighash) {
    if (Sighash.isSingle(sighash) && index >= transaction.outputs().size()) {
      return ONE;
    }
    ByteWriter out = new ByteWriter().uint32(transaction.version());
    out.list(legacyInputs(index, withoutCodeSeparators(scriptCode), sighash), TxIn::write);
    if (Sighash.isSingle(sighash)) {
      out.compactSize(index + 1L);
      for (int i = 0; i < index; i++) {
        out.int64(-1).sizedBytes(Bytes.EMPTY);
      }
      TxOut.write(out, transaction.outputs().get(index));
    } else {
      out.list(Sighash.isNone(sighash) ? List.of() : transaction.outputs(), TxOut::write);
    }
    return Hashes.doubleSha256(out.uint32(transaction.lockTime()).uint32(sighash).toBytes());
  }

  /** BIP 143, for witness version 0. The script code of a P2WPKH coin is its key's P2PKH script. */
  public Bytes segwit(int index, Bytes scriptCode, int sighash) {
    TxIn input = transaction.inputs().get(index);
    boolean allInputs = !Sighash.anyoneCanPay(sighash);
    boolean allOutputs = Sighash.coversAllOutputs(sighash);
    Bytes outputs = allOutputs ? Hashes.sha256(outputsHash) : ZERO;
    if (Sighash.isSingle(sighash) && index < transaction.outputs().size()) {
      outputs = Hashes.doubleSha256(transaction.outputs().get(index).serialize());
    }
    return Hashes.doubleSha256(
        new ByteWriter()
            .uint32(transaction.version())
            .bytes(allInputs ? Hashes.sha256(outPointsHash) : ZERO)
            .bytes(allInputs && allOutputs ? Hashes.sha256(sequencesHash) : ZERO)
            .bytes(input.outPoint().serialize())
            .sizedBytes(scriptCode)
            .int64(spentOutputs.apply(index).amount())
            .uint32(input.sequence())
            .bytes(outputs)
            .uint32(transaction.lockTime())
            .uint32(sighash)
            .toBytes());
  }

  /** BIP 341, with no annex. */
  public Bytes taprootKeyPath(int index, int sighash) {
    return taproot(index, sighash, Bytes.EMPTY);
  }

  /** BIP 342, with no annex and no {@code OP_CODESEPARATOR}. */
  public Bytes taprootScriptPath(int index, Bytes leafHash, int sighash) {
    return taproot(
        index,
        sighash,
        new ByteWriter().bytes(leafHash).uint8(0).uint32(NO_CODE_SEPARATOR).toBytes());
  }

  private Bytes taproot(int index, int sighash, Bytes extension) {
    checkTaprootSighash(index, sighash);
    ByteWriter out = new ByteWriter().uint8(0).uint8(sighash);
    out.uint32(transaction.version()).uint32(transaction.lockTime());
    if (!Sighash.anyoneCanPay(sighash)) {
      out.bytes(outPointsHash).bytes(amountsAndScriptsHashes()).bytes(sequencesHash);
    }
    if (Sighash.coversAllOutputs(sighash)) {
      out.bytes(outputsHash);
    }
    out.uint8(extension.isEmpty() ? 0 : 2);
    if (Sighash.anyoneCanPay(sighash)) {
      TxIn input = transaction.inputs().get(index);
      out.bytes(input.outPoint().serialize()).bytes(spentOutputs.apply(index).serialize());
      out.uint32(input.sequence());
    } else {
      out.uint32(index);
    }
    if (Sighash.isSingle(sighash)) {
      out.bytes(Hashes.sha256(transaction.outputs().get(index).serialize()));
    }
    return TaggedHash.of("TapSighash", out.bytes(extension).toBytes());
  }

  private void checkTaprootSighash(int index, int sighash) {
    if (!Sighash.isDefined(sighash, true)) {
      throw Place.input(index)
          .failure(Reason.INVALID_SIGHASH, "taproot has no sighash type 0x%x".formatted(sighash));
    }
    if (Sighash.isSingle(sighash) && index >= transaction.outputs().size()) {
      throw Place.input(index)
          .failure(Reason.INVALID_SIGHASH, "it has sighash SINGLE but no output of the same index");
    }
  }

  private Bytes amountsAndScriptsHashes() {
    Bytes hashes = amountsAndScriptsHashes;
    if (hashes == null) {
      List<TxOut> coins =
          IntStream.range(0, transaction.inputs().size()).mapToObj(spentOutputs).toList();
      hashes =
          Bytes.concat(
              hash(coins, (out, coin) -> out.int64(coin.amount())),
              hash(coins, (out, coin) -> out.sizedBytes(coin.script())));
      amountsAndScriptsHashes = hashes;
    }
    return hashes;
  }

  private List<TxIn> legacyInputs(int index, Bytes scriptCode, int sighash) {
    List<TxIn> inputs = new ArrayList<>();
    for (int i = 0; i < transaction.inputs().size(); i++) {
      TxIn input = transaction.inputs().get(i);
      if (i == index) {
        inputs.add(new TxIn(input.outPoint(), scriptCode, input.sequence(), List.of()));
      } else if (!Sighash.anyoneCanPay(sighash)) {
        long sequence = Sighash.coversAllOutputs(sighash) ? input.sequence() : 0;
        inputs.add(TxIn.unsigned(input.outPoint(), sequence));
      }
    }
    return inputs;
  }

  private static Bytes withoutCodeSeparators(Bytes script) {
    return Opcode.split(script)
        .map(steps -> steps.stream().filter(step -> step.code() != Opcode.CODESEPARATOR))
        .map(steps -> Bytes.concat(steps.map(Opcode::encoded).toList()))
        .orElse(script);
  }

  private static <T> Bytes hash(List<T> items, BiConsumer<ByteWriter, T> encoder) {
    return Hashes.sha256(new ByteWriter().each(items, encoder).toBytes());
  }
}
