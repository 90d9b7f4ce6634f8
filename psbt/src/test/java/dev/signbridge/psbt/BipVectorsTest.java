package dev.signbridge.psbt;

import static dev.signbridge.psbt.Fixtures.assertFails;
import static dev.signbridge.psbt.Fixtures.bip;
import static dev.signbridge.psbt.Fixtures.each;
import static dev.signbridge.psbt.Fixtures.hex;
import static dev.signbridge.psbt.Fixtures.psbt;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import com.fasterxml.jackson.databind.JsonNode;
import dev.signbridge.psbt.PsbtException.Reason;
import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvFileSource;

/** The official vectors of BIP 174, 370 and 371. */
class BipVectorsTest {
  private static final String FAILURES = "/bip-failures.csv";

  @ParameterizedTest(name = "{0}")
  @CsvFileSource(resources = FAILURES)
  void refusesForTheStatedReason(String id, Reason reason, String naming) {
    JsonNode vector =
        refusals().filter(v -> v.get("id").asText().equals(id)).findFirst().orElseThrow();

    PsbtException failure =
        id.contains("signer")
            ? assertFails(reason, psbt(vector)::checkForSigning)
            : assertFails(reason, () -> psbt(vector));

    assertThat(failure).hasMessageContaining(naming);
  }

  @Test
  void everyRefusalHasItsReasonPinned() throws IOException {
    try (InputStream table = getClass().getResourceAsStream(FAILURES)) {
      assertThat(refusals().map(vector -> vector.get("id").asText()))
          .containsExactlyElementsOf(
              new String(table.readAllBytes(), UTF_8)
                  .lines()
                  .filter(line -> !line.startsWith("#"))
                  .map(line -> line.substring(0, line.indexOf(',')))
                  .toList());
    }
  }

  @TestFactory
  Stream<DynamicTest> validOnesComeBackByteForByte() {
    return tests(
        cases("valid"),
        vector -> {
          Psbt psbt = psbt(vector);
          assertThat(psbt.serialize()).isEqualTo(hex(vector.get("hex")));
          assertThat(psbt.toBase64()).isEqualTo(vector.get("base64").asText());
          assertThat(Psbt.parseBase64(vector.get("base64").asText())).isEqualTo(psbt);
          assertThat(Psbt.parse(psbt.toVersion2().serialize()).unsignedTransaction())
              .isEqualTo(psbt.unsignedTransaction());
          psbt.checkForSigning();
        });
  }

  @TestFactory
  Stream<DynamicTest> lockTimeIsTheStatedOne() {
    return tests(
        cases("locktime"),
        vector -> {
          Psbt psbt = psbt(vector);
          JsonNode expected = vector.get("expectedLocktime");
          if (expected.isNull()) {
            assertFails(Reason.LOCKTIME_CONFLICT, psbt::unsignedTransaction);
          } else {
            assertThat(psbt.unsignedTransaction().lockTime()).isEqualTo(expected.asLong());
          }
        });
  }

  private static Stream<JsonNode> refusals() {
    return Stream.concat(cases("invalid"), cases("failsSignerChecks"));
  }

  private static Stream<JsonNode> cases(String kind) {
    List<JsonNode> files = List.of(bip("bip174"), bip("bip370"), bip("bip371"));
    return files.stream().flatMap(file -> each(file.path(kind)));
  }

  private static Stream<DynamicTest> tests(Stream<JsonNode> vectors, Consumer<JsonNode> check) {
    return vectors.map(
        vector -> dynamicTest(vector.get("id").asText(), () -> check.accept(vector)));
  }
}
