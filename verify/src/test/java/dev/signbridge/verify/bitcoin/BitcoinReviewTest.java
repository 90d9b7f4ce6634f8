package dev.signbridge.verify.bitcoin;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import com.fasterxml.jackson.databind.JsonNode;
import dev.signbridge.apdu.screen.DeviceField;
import dev.signbridge.apdu.screen.DeviceWarning;
import dev.signbridge.apdu.screen.Mode;
import dev.signbridge.base.Bytes;
import dev.signbridge.base.internal.TestSeed;
import dev.signbridge.ledger.btc.Network;
import dev.signbridge.ledger.btc.SigningPlan;
import dev.signbridge.ledger.btc.Wallet;
import dev.signbridge.psbt.Psbt;
import dev.signbridge.testsupport.FirmwareVectors;
import dev.signbridge.verify.Output;
import dev.signbridge.verify.Review;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;

/** Reviews the firmware's cases with no device and no account key. */
class BitcoinReviewTest {
  @TestFactory
  Stream<DynamicTest> predictsTheFirmwareScreens() {
    return FirmwareVectors.cases("bitcoin").stream()
        .map(vector -> dynamicTest(vector.get("name").asText(), () -> assertPredicted(vector)));
  }

  private static void assertPredicted(JsonNode vector) {
    Wallet wallet = new Wallet(Network.MAINNET, Bytes.parseHex(TestSeed.FINGERPRINT), List.of());
    Psbt psbt = Psbt.parseBase64(vector.get("unsigned").asText());
    Review review = BitcoinReview.of(SigningPlan.of(psbt, wallet, account -> true));

    assertThat(review.deviceFields().stream().map(DeviceField::label))
        .isEqualTo(vector.get("deviceFields").findValuesAsText("label"));
    assertThat(review.deviceFields().stream().map(DeviceField::value))
        .isEqualTo(vector.get("deviceFields").findValuesAsText("value"));
    assertThat(vector.get("deviceWarnings"))
        .map(JsonNode::asText)
        .isEqualTo(review.deviceWarnings().stream().map(DeviceWarning::id).toList());
    assertThat(review.mode()).isEqualTo(Mode.CLEAR);
    assertThat(review.refusal()).isEmpty();
    assertThat(review.outputs())
        .extracting(Output::role)
        .doesNotContain(Output.Role.CHANGE, Output.Role.OWN);
    if (vector.has("txid") && !vector.get("account").asText().startsWith("m/44'")) {
      assertThat(review.txid()).hasValue(vector.get("txid").asText());
    }
  }
}
