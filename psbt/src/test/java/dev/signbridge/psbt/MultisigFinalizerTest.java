package dev.signbridge.psbt;

import static dev.signbridge.psbt.Fixtures.assertFails;
import static org.assertj.core.api.Assertions.assertThat;

import dev.signbridge.base.Bytes;
import dev.signbridge.psbt.PsbtException.Reason;
import dev.signbridge.psbt.internal.Curve;
import dev.signbridge.psbt.internal.TaggedHash;
import dev.signbridge.testsupport.CoreInterpreter;
import java.math.BigInteger;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.bitcoinj.crypto.ECKey;
import org.bitcoinj.script.ScriptBuilder;
import org.bitcoinj.script.ScriptOpCodes;
import org.bouncycastle.crypto.params.ECPrivateKeyParameters;
import org.bouncycastle.crypto.signers.BIP340Signer;
import org.junit.jupiter.api.Test;

/** Scripts are built with bitcoinj, and Bitcoin Core's interpreter judges the spends. */
class MultisigFinalizerTest {
  private static final List<ECKey> KEYS =
      IntStream.rangeClosed(1, 20)
          .mapToObj(n -> ECKey.fromPrivate(BigInteger.valueOf(1000 + n)))
          .toList();
  private static final Bytes INTERNAL_KEY = xOnly(19);
  private static final Bytes TWO_OF_THREE = multi(2, 3);
  private static final Bytes MULTI_A = multiA(2, 3);
  private static final Bytes PK =
      Bytes.copyOf(
          new ScriptBuilder()
              .data(xOnly(5).toArray())
              .op(ScriptOpCodes.OP_CHECKSIG)
              .build()
              .program());

  /** A coin, what a wallet says of it, and who signs. */
  private record Case(
      Bytes coin, UnaryOperator<PsbtInput> update, Optional<Bytes> leaf, List<Integer> signers) {}

  @Test
  void coreAcceptsEveryKind() {
    List<Integer> seventeen = IntStream.range(1, 18).boxed().toList();
    List<Case> cases =
        List.of(
            new Case(TWO_OF_THREE, input -> input, Optional.empty(), List.of(2, 0)),
            new Case(
                Scripts.sh(TWO_OF_THREE),
                input -> input.withRedeemScript(TWO_OF_THREE),
                Optional.empty(),
                List.of(2, 1)),
            wsh(TWO_OF_THREE, List.of(2, 1, 0)),
            wsh(multi(17, 20), seventeen),
            new Case(
                Scripts.sh(Scripts.wsh(TWO_OF_THREE)),
                input ->
                    input
                        .withRedeemScript(Scripts.wsh(TWO_OF_THREE))
                        .withWitnessScript(TWO_OF_THREE),
                Optional.empty(),
                List.of(0, 2)),
            taproot(PK, MULTI_A, List.of(5)),
            taproot(MULTI_A, PK, List.of(0, 2)),
            taproot(MULTI_A, PK, List.of(1, 2)),
            taproot(MULTI_A, PK, List.of(0, 1, 2)),
            taproot(multiA(17, 19), PK, seventeen));

    Transaction spend = Psbt.parse(signed(cases).serialize()).finalizeInputs().extract();

    List<String> coins = cases.stream().map(one -> "10000:" + one.coin().toHex()).toList();
    assertThat(new CoreInterpreter().verdicts(spend.serialize().toHex(), coins))
        .isEqualTo(Collections.nCopies(cases.size(), "True"));
  }

  @Test
  void tooFewSignaturesAreCounted() {
    for (Case one : List.of(wsh(TWO_OF_THREE, List.of(1)), taproot(MULTI_A, PK, List.of(1)))) {
      assertThat(assertFails(Reason.MISSING_SIGNATURE, signed(List.of(one))::finalizeInputs))
          .hasMessageContaining("1 of the 2 signatures");
    }
  }

  @Test
  void aSignatureOfAnotherKeyIsNamed() {
    Psbt psbt =
        signed(List.of(wsh(TWO_OF_THREE, List.of(0, 1)), taproot(MULTI_A, PK, List.of(0, 1))));
    for (InputKey type : List.of(InputKey.PARTIAL_SIG, InputKey.TAP_SCRIPT_SIG)) {
      int index = type == InputKey.PARTIAL_SIG ? 0 : 1;
      List<Map.Entry<Bytes, Bytes>> both =
          List.copyOf(psbt.inputs().get(index).fields().all(type).entrySet());
      Psbt swapped =
          psbt.updateInput(
              index, input -> input.with(type, both.get(1).getKey(), both.get(0).getValue()));

      PsbtException failure = assertFails(Reason.INVALID_SIGNATURE, swapped::finalizeInputs);
      assertThat(failure.input()).hasValue(index);
      assertThat(failure).hasMessageContaining(xOnly(1).toHex());
      assertThat(swapped.canFinalize()).isFalse();
    }
  }

  @Test
  void aLeafOfAnotherTreeIsRefused() {
    Case elsewhere = taproot(MULTI_A, PK, List.of(0, 1));
    Case forged =
        new Case(
            taproot(MULTI_A, MULTI_A, List.of()).coin(),
            elsewhere.update(),
            elsewhere.leaf(),
            elsewhere.signers());

    assertFails(Reason.LEAF_SCRIPT_MISMATCH, signed(List.of(forged))::finalizeInputs);
  }

  private static Psbt signed(List<Case> cases) {
    Transaction parent =
        Fixtures.paying(
            cases.stream().map(one -> new TxOut(10_000, one.coin())).toArray(TxOut[]::new));
    Psbt psbt =
        Fixtures.spending(parent, IntStream.range(0, cases.size()).toArray())
            .updateInputs(
                input ->
                    cases.get(input.index()).update().apply(input.withPreviousTransaction(parent)));
    SignatureHashes hashes = SignatureHashes.of(psbt);
    return psbt.updateInputs(
        unsigned -> {
          Case one = cases.get(unsigned.index());
          PsbtInput input = unsigned;
          for (int signer : one.signers()) {
            input =
                one.leaf().isPresent()
                    ? withSchnorr(input, signer, one.leaf().get(), hashes)
                    : withEcdsa(input, signer, hashes);
          }
          return input;
        });
  }

  private static PsbtInput withEcdsa(PsbtInput input, int signer, SignatureHashes hashes) {
    byte[] der =
        KEYS.get(signer)
            .sign(org.bitcoinj.base.Sha256Hash.wrap(hashes.forInput(input, Sighash.ALL).toArray()))
            .encodeToDER();
    return input.withPartialSignature(
        Bytes.copyOf(KEYS.get(signer).getPubKey()),
        Bytes.concat(Bytes.copyOf(der), Bytes.of(Sighash.ALL)));
  }

  private static PsbtInput withSchnorr(
      PsbtInput input, int signer, Bytes leaf, SignatureHashes hashes) {
    BIP340Signer schnorr = new BIP340Signer();
    schnorr.init(
        true,
        new ECPrivateKeyParameters(KEYS.get(signer).getPrivKey(), ECKey.ecDomainParameters()));
    schnorr.update(hashes.taprootScriptPath(input.index(), leaf, Sighash.DEFAULT).toArray(), 0, 32);
    return input.with(
        InputKey.TAP_SCRIPT_SIG,
        Bytes.concat(xOnly(signer), leaf),
        Bytes.copyOf(schnorr.generateSignature()));
  }

  private static Case wsh(Bytes script, List<Integer> signers) {
    return new Case(
        Scripts.wsh(script), input -> input.withWitnessScript(script), Optional.empty(), signers);
  }

  private static Case taproot(Bytes spent, Bytes other, List<Integer> signers) {
    Bytes[] sorted =
        Stream.of(leafHash(spent), leafHash(other))
            .sorted(Comparator.comparing(Bytes::toHex))
            .toArray(Bytes[]::new);
    Bytes root = TaggedHash.of("TapBranch", Bytes.concat(sorted));
    Bytes key =
        Curve.add(INTERNAL_KEY, TaggedHash.of("TapTweak", Bytes.concat(INTERNAL_KEY, root)))
            .orElseThrow();
    Bytes control = Bytes.concat(Bytes.of(0xc0 | (key.at(0) & 1)), INTERNAL_KEY);
    return new Case(
        Scripts.tr(key.slice(1)),
        input ->
            input
                .with(
                    InputKey.TAP_LEAF_SCRIPT,
                    Bytes.concat(control, leafHash(spent)),
                    Bytes.concat(other, Bytes.of(0xc0)))
                .with(
                    InputKey.TAP_LEAF_SCRIPT,
                    Bytes.concat(control, leafHash(other)),
                    Bytes.concat(spent, Bytes.of(0xc0))),
        Optional.of(leafHash(spent)),
        signers);
  }

  private static Bytes leafHash(Bytes script) {
    return new TapLeaf(Bytes.EMPTY, script, 0xc0).hash();
  }

  private static Bytes multi(int threshold, int keys) {
    ScriptBuilder script = new ScriptBuilder().number(threshold);
    KEYS.subList(0, keys).forEach(key -> script.data(key.getPubKey()));
    return Bytes.copyOf(script.number(keys).op(ScriptOpCodes.OP_CHECKMULTISIG).build().program());
  }

  private static Bytes multiA(int threshold, int keys) {
    ScriptBuilder script = new ScriptBuilder();
    IntStream.range(0, keys)
        .forEach(
            key ->
                script.data(xOnly(key).toArray()).op(key == 0 ? ScriptOpCodes.OP_CHECKSIG : 0xba));
    return Bytes.copyOf(script.number(threshold).op(ScriptOpCodes.OP_NUMEQUAL).build().program());
  }

  private static Bytes xOnly(int key) {
    return Bytes.copyOf(KEYS.get(key).getPubKey()).slice(1);
  }
}
