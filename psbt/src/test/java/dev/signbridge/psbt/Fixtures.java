package dev.signbridge.psbt;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.signbridge.base.Bytes;
import dev.signbridge.psbt.PsbtException.Reason;
import dev.signbridge.testsupport.FirmwareVectors;
import dev.signbridge.testsupport.Needs;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.stream.StreamSupport;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;

/** Published vectors, the firmware's cases, and small made-up transactions. */
final class Fixtures {
  static final Bytes KEY =
      Bytes.parseHex("0279be667ef9dcbbac55a06295ce870b07029bfcdb2dce28d959f2815b16f81798");

  private Fixtures() {}

  static JsonNode bip(String file) {
    try {
      return new ObjectMapper().readTree(Needs.sharedVector("psbt/" + file + ".json").toFile());
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  static Stream<JsonNode> each(JsonNode array) {
    return StreamSupport.stream(array.spliterator(), false);
  }

  static Bytes hex(JsonNode text) {
    return Bytes.parseHex(text.asText());
  }

  static Psbt psbt(JsonNode vector) {
    return Psbt.parse(hex(vector.get("hex")));
  }

  static Psbt recorded(String name) {
    return Psbt.parseBase64(FirmwareVectors.named("bitcoin", name).get("unsigned").asText());
  }

  /** Returns a transaction that pays these coins. */
  static Transaction paying(TxOut... coins) {
    TxIn input = TxIn.unsigned(new OutPoint("11".repeat(32), 0), TxIn.FINAL_SEQUENCE);
    return new Transaction(2, List.of(input), List.of(coins), 0);
  }

  /** Returns a bare PSBT that spends these outputs of the parent and pays 600 sat. */
  static Psbt spending(Transaction parent, int... indexes) {
    List<TxIn> inputs =
        IntStream.of(indexes)
            .mapToObj(i -> TxIn.unsigned(new OutPoint(parent.txid(), i), 0))
            .toList();
    return Psbt.create(new Transaction(2, inputs, List.of(new TxOut(600, Scripts.wpkh(KEY))), 0));
  }

  /** Returns the shortest signature that has the form of one. */
  static Bytes ecdsa(int r, int sighash) {
    return Bytes.of(0x30, 6, 2, 1, r, 2, 1, 1, sighash);
  }

  static Bytes random(Random random, int size) {
    byte[] bytes = new byte[size];
    random.nextBytes(bytes);
    return Bytes.copyOf(bytes);
  }

  static PsbtException assertFails(Reason reason, ThrowingCallable action) {
    PsbtException failure = catchThrowableOfType(PsbtException.class, action);
    assertThat(failure).as("a failure for " + reason).isNotNull();
    assertThat(failure.reason()).as(failure.getMessage()).isEqualTo(reason);
    return failure;
  }
}
