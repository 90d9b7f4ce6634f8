package dev.signbridge.psbt;

import dev.signbridge.base.Bytes;
import dev.signbridge.psbt.PsbtException.Reason;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.Set;
import java.util.stream.Stream;

/** BIP 174's input finalizer, for single keys and multisig, and its extractor. */
final class Finalizer {
  private static final Set<InputKey> CLEARED =
      EnumSet.complementOf(
          EnumSet.of(
              InputKey.NON_WITNESS_UTXO,
              InputKey.WITNESS_UTXO,
              InputKey.PREVIOUS_TXID,
              InputKey.OUTPUT_INDEX,
              InputKey.SEQUENCE,
              InputKey.REQUIRED_TIME_LOCKTIME,
              InputKey.REQUIRED_HEIGHT_LOCKTIME,
              InputKey.PROPRIETARY));

  private Finalizer() {}

  static PsbtInput finalizeInput(PsbtInput input) {
    if (input.isFinalized()) {
      return input;
    }
    Spend spend = Spend.of(input);
    return finalizeWith(input, stack(spend));
  }

  static PsbtInput finalizeWith(PsbtInput input, List<Bytes> stack) {
    Spend spend = Spend.of(input);
    checkSighashTypes(input);
    List<Bytes> scriptSig = new ArrayList<>(spend.type().isWitness() ? List.of() : stack);
    if (spend.isWrapped()) {
      scriptSig.add(spend.program());
    }
    PsbtMap fields = input.fields().without(CLEARED);
    if (!scriptSig.isEmpty()) {
      fields = fields.with(InputKey.FINAL_SCRIPTSIG, Scripts.pushes(scriptSig));
    }
    if (spend.type().isWitness()) {
      fields = fields.with(InputKey.FINAL_SCRIPTWITNESS, TxIn.serializeWitness(stack));
    }
    return input.withFields(fields);
  }

  static TxIn signedInput(PsbtInput input) {
    if (!input.isFinalized()) {
      throw input.failure(Reason.NOT_FINALIZED, "it is not finalized");
    }
    return new TxIn(
        input.outPoint(),
        input.fields().get(InputKey.FINAL_SCRIPTSIG).orElse(Bytes.EMPTY),
        input.sequence(),
        input.fields().read(InputKey.FINAL_SCRIPTWITNESS, TxIn::readWitness).orElse(List.of()));
  }

  private static void checkSighashTypes(PsbtInput input) {
    OptionalInt wanted = input.sighashType();
    for (int type : input.signatureTypes()) {
      if (wanted.orElse(type) != type) {
        throw input.failure(
            Reason.SIGHASH_MISMATCH,
            "it asks for sighash 0x%x, but a signature has 0x%x"
                .formatted(wanted.getAsInt(), type));
      }
    }
  }

  private static List<Bytes> stack(Spend spend) {
    if (spend.coin().type() == ScriptType.P2TR) {
      return new TaprootFinalizer(spend).stack();
    }
    Bytes script = spend.scriptCode();
    List<Bytes> stack =
        new ArrayList<>(
            ScriptType.of(script) == ScriptType.P2PKH
                ? singleKeyStack(spend.input(), script)
                : multisigStack(
                    spend.input(), Multisig.parse(script).orElseThrow(spend::unsupported)));
    if (spend.type() == ScriptType.P2WSH) {
      stack.add(script);
    }
    return stack;
  }

  private static List<Bytes> singleKeyStack(PsbtInput input, Bytes script) {
    return input.partialSignatures().entrySet().stream()
        .filter(signed -> Scripts.pkh(signed.getKey()).equals(script))
        .map(signed -> List.of(signed.getValue(), signed.getKey()))
        .findFirst()
        .orElseThrow(() -> unsigned(input));
  }

  private static List<Bytes> multisigStack(PsbtInput input, Multisig multisig) {
    Map<Bytes, Bytes> byKey = input.partialSignatures();
    List<Bytes> signatures =
        multisig.keys().stream()
            .flatMap(key -> Stream.ofNullable(byKey.get(key)))
            .limit(multisig.threshold())
            .toList();
    if (signatures.size() < multisig.threshold()) {
      throw tooFew(input, signatures.size(), multisig.threshold());
    }
    // CHECKMULTISIG pops one item more than it uses.
    return Stream.concat(Stream.of(Bytes.EMPTY), signatures.stream()).toList();
  }

  static PsbtException tooFew(PsbtInput input, long present, int needed) {
    return input.failure(
        Reason.MISSING_SIGNATURE,
        "it has %d of the %d signatures it needs".formatted(present, needed));
  }

  static PsbtException unsigned(PsbtInput input) {
    return input.failure(Reason.MISSING_SIGNATURE, "it has no signature by the coin's key");
  }
}
