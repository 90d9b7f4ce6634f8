package dev.signbridge.psbt;

import static dev.signbridge.psbt.Fixtures.assertFails;
import static dev.signbridge.psbt.RandomPsbts.compactSize;
import static dev.signbridge.psbt.RandomPsbts.field;
import static org.assertj.core.api.Assertions.assertThat;

import dev.signbridge.base.Bytes;
import dev.signbridge.base.ErrorCode;
import dev.signbridge.base.SignBridgeException;
import dev.signbridge.psbt.PsbtException.Reason;
import dev.signbridge.testsupport.Failures;
import dev.signbridge.testsupport.FirmwareVectors;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ParserPropertiesTest {
  private final Random random = new Random(174);

  @Test
  void unknownFieldsKeepTheirBytesAndOrder() {
    for (int round = 0; round < 300; round++) {
      Transaction unsigned = RandomPsbts.unsignedTransaction(random);
      Bytes binary = RandomPsbts.withUnknownFields(unsigned, random);
      Psbt psbt = Psbt.parse(binary);

      assertThat(psbt.unsignedTransaction()).isEqualTo(unsigned);
      assertThat(psbt.serialize()).isEqualTo(binary);
      assertThat(
              psbt.updateInputs(input -> input.withSighashType(Sighash.ALL))
                  .updateInputs(input -> input.without(InputKey.SIGHASH_TYPE))
                  .serialize())
          .isEqualTo(binary);
    }
  }

  @Test
  void unknownFieldsOutliveEveryRole() {
    for (int round = 0; round < 100; round++) {
      Transaction unsigned = RandomPsbts.unsignedTransaction(random);
      Psbt original = Psbt.parse(RandomPsbts.withUnknownFields(unsigned, random));
      Psbt signed =
          Psbt.create(unsigned)
              .updateInputs(
                  input ->
                      input
                          .withWitnessUtxo(new TxOut(1, Scripts.wpkh(Fixtures.KEY)))
                          .withPartialSignature(Fixtures.KEY, Fixtures.ecdsa(1, Sighash.ALL)));

      Psbt done =
          Psbt.parse(
              signed
                  .toVersion2()
                  .combine(original)
                  .updateInputs(Finalizer::finalizeInput)
                  .serialize());

      Map<Bytes, Bytes> global =
          original.global().without(List.of(GlobalKey.UNSIGNED_TX)).entries();
      assertThat(done.global().entries()).containsAllEntriesOf(global);
      for (PsbtInput input : original.inputs()) {
        assertThat(done.inputs().get(input.index()).fields().entries())
            .containsAllEntriesOf(input.fields().entries());
      }
      for (PsbtOutput output : original.outputs()) {
        assertThat(done.outputs().get(output.index()).fields().entries())
            .containsAllEntriesOf(output.fields().entries());
      }
    }
  }

  @Test
  void everyTruncationIsRefusedWithItsPosition() {
    for (Bytes whole : samples()) {
      for (int size = 0; size < whole.size(); size += 1 + random.nextInt(23)) {
        Bytes cut = whole.slice(0, size);
        Reason reason = size < Psbt.MAGIC.size() ? Reason.NOT_A_PSBT : Reason.BROKEN_FRAMING;

        assertThat(assertFails(reason, () -> Psbt.parse(cut))).hasMessageContaining("at byte");
      }
      assertThat(
              assertFails(Reason.TRAILING_DATA, () -> Psbt.parse(Bytes.concat(whole, Bytes.of(0)))))
          .hasMessageContaining("at byte " + whole.size());
    }
  }

  @Test
  void aMutantIsRefusedOrKeptExactlyAndBreaksNoRole() {
    List<Bytes> samples = samples();
    int accepted = 0;
    for (int round = 0; round < 3_000; round++) {
      accepted += survives(mutate(samples.get(random.nextInt(samples.size())))) ? 1 : 0;
    }
    assertThat(accepted).isBetween(500, 2_700);
  }

  @ParameterizedTest
  @ValueSource(strings = {"feffffff7f", "feffffffff", "ffffffffffffffff7f", "ffffffffffffffffff"})
  void aHugeLengthAnywhereAllocatesNothing(String length) {
    Bytes whole = Fixtures.recorded("fee of a fifth of the inputs").toVersion2().serialize();
    for (int at = Psbt.MAGIC.size(); at < whole.size(); at++) {
      Bytes huge = Bytes.parseHex(length);
      assertThat(survives(Bytes.concat(whole.slice(0, at), huge, whole.slice(at + 1)))).isFalse();
      if (at + huge.size() <= whole.size()) {
        survives(Bytes.concat(whole.slice(0, at), huge, whole.slice(at + huge.size())));
      }
    }
  }

  @Test
  void refusesHugeCountsAndSizes() {
    Bytes manyInputs =
        Bytes.concat(
            Psbt.MAGIC,
            field(Bytes.of(2), Bytes.of(2, 0, 0, 0)),
            field(Bytes.of(4), compactSize(Long.MAX_VALUE)),
            field(Bytes.of(5), compactSize(0)),
            field(Bytes.of(0xfb), Bytes.of(2, 0, 0, 0)),
            Bytes.of(0));

    assertFails(Reason.TOO_LARGE, () -> Psbt.parse(manyInputs));
    assertFails(Reason.TOO_LARGE, () -> Psbt.parse(Bytes.copyOf(new byte[(64 << 20) + 1])));
  }

  @Test
  void refusesAnUnknownVersionALongFormLengthAndOtherText() {
    Bytes version1 =
        Bytes.concat(Psbt.MAGIC, field(Bytes.of(0xfb), Bytes.of(1, 0, 0, 0)), Bytes.of(0));

    assertFails(Reason.UNSUPPORTED_VERSION, () -> Psbt.parse(version1));
    assertFails(Reason.BROKEN_FRAMING, () -> Psbt.parse(Bytes.parseHex("70736274fffd0100f00000")));
    assertFails(Reason.NOT_A_PSBT, () -> Psbt.parseBase64("not base64!"));
  }

  @Test
  void aMutatedTransactionIsRefusedWithItsPositionOrKeptExactly() {
    Bytes signed =
        Fixtures.hex(
            FirmwareVectors.named("bitcoin", "nested segwit, three recipients").get("signed"));
    for (int round = 0; round < 3_000; round++) {
      Bytes mutant = mutate(signed);
      try {
        assertThat(Transaction.parse(mutant).serialize()).isEqualTo(mutant);
      } catch (SignBridgeException e) {
        assertThat(e).hasMessageContaining("at byte");
      }
    }
  }

  /** Returns whether it parses. Any exception but a {@link PsbtException} fails the test. */
  private static boolean survives(Bytes binary) {
    Psbt psbt;
    try {
      psbt = Psbt.parse(binary);
    } catch (PsbtException e) {
      return false;
    }
    assertThat(psbt.serialize()).isEqualTo(binary);
    List<Runnable> roles =
        List.of(
            psbt::checkForSigning,
            psbt::xpubs,
            () -> psbt.combine(psbt.toVersion2()),
            () -> psbt.hydrate(txid -> Optional.empty()),
            () -> psbt.finalizeInputs().extract(),
            () -> psbt.inputs().forEach(PsbtInput::derivations),
            () -> psbt.outputs().forEach(PsbtOutput::derivations),
            () -> psbt.inputs().forEach(in -> SignatureHashes.of(psbt).forInput(in, Sighash.ALL)));
    for (Runnable role : roles) {
      try {
        role.run();
      } catch (PsbtException e) {
        assertThat(e).hasMessageStartingWith("PSBT");
      }
    }
    return true;
  }

  private Bytes mutate(Bytes original) {
    int at = random.nextInt(original.size());
    int removed = random.nextInt(4) == 0 ? Math.min(random.nextInt(4), original.size() - at) : 1;
    int added = random.nextInt(4) == 0 ? random.nextInt(4) : 1;
    return Bytes.concat(
        original.slice(0, at), Fixtures.random(random, added), original.slice(at + removed));
  }

  private static List<Bytes> samples() {
    return FirmwareVectors.cases("bitcoin").stream()
        .map(recorded -> Psbt.parseBase64(recorded.get("unsigned").asText()))
        .flatMap(psbt -> Stream.of(psbt.serialize(), psbt.toVersion2().serialize()))
        .toList();
  }

  @Test
  void fieldsAreCountedBeforeAnyIsRead() {
    Bytes fields = Bytes.concat(Psbt.MAGIC, Bytes.parseHex("01f000".repeat(500_001)));

    Failures.assertFails(ErrorCode.INPUT_TOO_LARGE, () -> Psbt.parse(fields));
  }
}
