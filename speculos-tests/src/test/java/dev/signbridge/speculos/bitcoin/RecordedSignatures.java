package dev.signbridge.speculos.bitcoin;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.signbridge.base.Bytes;
import dev.signbridge.ledger.btc.InputSignature;
import dev.signbridge.psbt.Psbt;
import dev.signbridge.psbt.SignatureHashes;
import java.util.List;

/** Compares signatures with those that the firmware gave for one of its vectors. */
public final class RecordedSignatures {
  private RecordedSignatures() {}

  /** Reads a list of {@code input}, {@code pubkey} and {@code signature}. */
  public static List<InputSignature> read(JsonNode list) {
    return list.valueStream()
        .map(
            one ->
                new InputSignature(
                    one.get("input").asInt(),
                    Bytes.parseHex(one.get("pubkey").asText()),
                    Bytes.parseHex(one.get("signature").asText())))
        .toList();
  }

  /** Schnorr signatures do not repeat, so they are verified instead. */
  public static void assertSame(JsonNode vector, List<InputSignature> signatures) {
    List<InputSignature> recorded = read(vector.get("signatures"));
    if (!vector.get("account").asText().startsWith("m/86'")) {
      assertThat(signatures).isEqualTo(recorded);
      return;
    }
    Psbt psbt = Psbt.parseBase64(vector.get("unsigned").asText());
    assertThat(signatures.stream().map(InputSignature::publicKey))
        .isEqualTo(recorded.stream().map(InputSignature::publicKey).toList());
    assertThat(signatures)
        .allMatch(one -> one.isValid(psbt.inputs().get(one.input()), SignatureHashes.of(psbt)));
  }
}
