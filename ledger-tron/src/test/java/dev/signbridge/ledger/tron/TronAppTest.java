package dev.signbridge.ledger.tron;

import static dev.signbridge.testsupport.TronHex.HEAD;
import static dev.signbridge.testsupport.TronHex.OTHER;
import static dev.signbridge.testsupport.TronHex.OTHER_TEXT;
import static dev.signbridge.testsupport.TronHex.OWNER;
import static dev.signbridge.testsupport.TronHex.TIMESTAMP;
import static dev.signbridge.testsupport.TronHex.field;
import static dev.signbridge.testsupport.TronHex.text;
import static dev.signbridge.testsupport.TronHex.transfer;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import com.fasterxml.jackson.databind.JsonNode;
import dev.signbridge.apdu.Apdu;
import dev.signbridge.apdu.Device;
import dev.signbridge.apdu.DeviceSession;
import dev.signbridge.apdu.Transport;
import dev.signbridge.base.Bytes;
import dev.signbridge.base.ErrorCode;
import dev.signbridge.base.KeyPath;
import dev.signbridge.base.SignBridgeException;
import dev.signbridge.testsupport.FirmwareVectors;
import dev.signbridge.testsupport.TronHex.Body;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TronAppTest {
  private static final KeyPath PATH = TronApp.accountPath(0);
  private static final TronAddress SIGNER = TronAddress.parse(OWNER);
  private static final JsonNode VECTOR = FirmwareVectors.named("tron", "TRX transfer");
  private static final TronTransaction PAYMENT =
      TronTransactionTest.parse(VECTOR.get("unsigned").asText());
  private static final String SIGNATURE = VECTOR.get("signature").asText();

  /** Returns how an action fails on a device whose Tron app gives this reply to everything. */
  private static SignBridgeException failure(String reply, Consumer<TronApp> action) {
    Device device =
        new Device() {
          @Override
          public String name() {
            return "scripted";
          }

          @Override
          public Transport connect() {
            return command ->
                Bytes.parseHex(
                    command.at(0) == 0xb0
                        ? "0104" + text("Tron") + "05" + text("0.7.1") + "01009000"
                        : reply);
          }
        };
    try (DeviceSession session = DeviceSession.open(device)) {
      return catchThrowableOfType(
          SignBridgeException.class, () -> action.accept(TronApp.open(session)));
    }
  }

  private static SignBridgeException signing(TronTransaction transaction, String reply) {
    return failure(reply, app -> app.sign(PATH, SigningPlan.of(transaction, SIGNER, Set.of())));
  }

  /** People saw only an unknown error: https://github.com/LedgerHQ/ledgerjs/issues/593. */
  @ParameterizedTest
  @CsvSource({"6a8b, Transactions data", "6a8c, Sign by Hash", "6a8d, Custom contracts"})
  void sign_settingOff_namesIt(String status, String setting) {
    SignBridgeException error = signing(PAYMENT, status);
    assertThat(error.code()).isEqualTo(ErrorCode.SETTING_OFF);
    assertThat(error.fix()).contains(setting);
  }

  /**
   * A long field ended in "too many bytes":
   * https://github.com/tronprotocol/tronwallet-adapter/pull/11.
   */
  @Test
  void chunks_ofEveryLength_areWholeFieldsOrThePlanIsByHash() {
    Body payment = transfer(OTHER, 1);
    Bytes path = Apdu.encodePath(PATH);
    for (int size = 0; size <= 300; size++) {
      String memo = "61".repeat(size);
      TronTransaction transaction = TronTransactionTest.parse(payment.raw(memo, 0));
      SigningPlan plan = SigningPlan.of(transaction, SIGNER, Set.of());
      assertThat(plan.isByHash())
          .isEqualTo(size > 252)
          .isEqualTo(plan.oversizedField().isPresent());
      if (!plan.isByHash()) {
        List<Bytes> chunks = Chunks.cut(path, transaction);
        assertThat(Bytes.concat(chunks)).isEqualTo(Bytes.concat(path, transaction.rawData()));
        assertThat(chunks).allMatch(chunk -> !chunk.isEmpty() && chunk.size() <= 255);
        for (String whole : List.of(HEAD, field(10, memo), payment.asField(0), TIMESTAMP)) {
          assertThat(chunks).anyMatch(chunk -> chunk.toHex().contains(whole));
        }
      }
    }
  }

  /**
   * A Ledger's last byte starts at 0 and software's at 27:
   * https://github.com/TronLink/tronlink-extension-core/issues/11.
   */
  @Test
  void signature_inEitherForm_isTheSameAndIsWrittenAsTheLedgers() {
    Bytes ledger = Bytes.parseHex(SIGNATURE);
    Bytes software = Bytes.concat(ledger.slice(0, 64), Bytes.of(ledger.at(64) + 27));
    TronSignature read = TronSignature.read(software).orElseThrow();
    assertThat(TronSignature.read(ledger)).contains(read);
    assertThat(read.toBytes()).isEqualTo(ledger);
    assertThat(read.signer(PAYMENT)).contains(SIGNER);
    assertThat(TronSignature.read(Bytes.concat(ledger.slice(0, 64), Bytes.of(2)))).isEmpty();
  }

  @Test
  void sign_signatureOfOtherBytes_isDiscarded() {
    TronTransaction other = TronTransactionTest.parse(transfer(OTHER, 2).raw());
    assertThat(signing(other, SIGNATURE + "9000").code()).isEqualTo(ErrorCode.BAD_SIGNATURE);
    assertThat(signing(PAYMENT, "00".repeat(65) + "9000").code())
        .isEqualTo(ErrorCode.BAD_SIGNATURE);
  }

  @Test
  void sign_signatureBeforeTheLastChunk_isRefused() {
    TronTransaction twoChunks =
        TronTransactionTest.parse(transfer(OTHER, 2).raw("61".repeat(200), 0));
    assertThat(signing(twoChunks, SIGNATURE + "9000"))
        .hasMessageContaining("before it had the whole transaction");
  }

  @Test
  void replies_cutShort_areBadReplies() {
    assertThat(
            List.of(
                signing(PAYMENT, "019000"),
                failure("419000", app -> app.address(PATH)),
                failure("9000", TronApp::settings)))
        .extracting(SignBridgeException::code)
        .containsOnly(ErrorCode.DEVICE_BAD_REPLY);
  }

  @Test
  void address_notOfItsKey_isRefused() {
    String reply = "4104" + "11".repeat(64) + "22" + text(OTHER_TEXT) + "9000";
    assertThat(failure(reply, app -> app.address(PATH)).code())
        .isEqualTo(ErrorCode.ADDRESS_MISMATCH);
  }

  @Test
  void address_ofAnotherCoin_isRefusedBeforeTheDevice() {
    assertThat(failure("9000", app -> app.address(KeyPath.parse("m/44'/60'/0'/0/0"))).code())
        .isEqualTo(ErrorCode.INVALID_PATH);
  }
}
