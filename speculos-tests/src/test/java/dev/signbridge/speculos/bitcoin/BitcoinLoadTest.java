package dev.signbridge.speculos.bitcoin;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import com.fasterxml.jackson.databind.JsonNode;
import dev.signbridge.base.Bytes;
import dev.signbridge.ledger.btc.AddressType;
import dev.signbridge.psbt.Psbt;
import dev.signbridge.speculos.harness.Runs;
import dev.signbridge.speculos.harness.Scenario;
import dev.signbridge.testsupport.FirmwareVectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;

/** Live cases whose recordings would be too long to keep. */
class BitcoinLoadTest {
  @TestFactory
  Stream<DynamicTest> takesNoMoreExchangesThanATrimmedPsbt() {
    return FirmwareVectors.cases("bitcoin-load").stream()
        .map(vector -> dynamicTest(vector.get("name").asText(), () -> Runs.live(load(vector))));
  }

  @Test
  void sixteenOutputsAndTenOfChangeFitOneReview() {
    Payment payment =
        Payment.mainnet()
            .spend(AddressType.SEGWIT, 27_000)
            .repeat(16, p -> p.pay(1_000))
            .repeat(10, p -> p.change(AddressType.SEGWIT, 1_000));
    Runs.live(Scenario.of(BitcoinUi.MAINNET, "limits", run -> Outcomes.sign(run, payment.psbt())));
  }

  private static Scenario load(JsonNode vector) {
    String name = vector.get("name").asText();
    Psbt psbt = Psbt.parseBase64(vector.get("unsigned").asText());
    return Scenario.of(
        BitcoinUi.MAINNET,
        name,
        run -> {
          BitcoinCore.assertAccepts(psbt, Outcomes.sign(run, psbt));
          long signing =
              run.exchanges().stream()
                  .dropWhile(exchange -> !exchange.command().startsWith(Bytes.of(0xe1, 0x04)))
                  .count();
          System.out.printf("%s: %d exchanges%n", name, signing);
          assertThat(signing).isBetween(1L, vector.at("/exchanges/trimmed").asLong());
        });
  }
}
