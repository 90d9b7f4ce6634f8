package dev.signbridge.bridge;

import static dev.signbridge.testsupport.TronHex.OTHER;
import static dev.signbridge.testsupport.TronHex.OTHER_TEXT;
import static dev.signbridge.testsupport.TronHex.OWNER;
import static dev.signbridge.testsupport.TronHex.USDT;
import static dev.signbridge.testsupport.TronHex.call;
import static dev.signbridge.testsupport.TronHex.transfer;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowableOfType;
import static org.assertj.core.api.Assertions.tuple;

import dev.signbridge.apdu.AppSetting;
import dev.signbridge.apdu.screen.Mode;
import dev.signbridge.base.Bytes;
import dev.signbridge.base.ErrorCode;
import dev.signbridge.base.KeyPath;
import dev.signbridge.base.SignBridgeException;
import dev.signbridge.testsupport.FirmwareVectors;
import dev.signbridge.testsupport.Needs;
import dev.signbridge.verify.Check;
import dev.signbridge.virtual.VirtualLedger;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TronSigningTest {
  private static final SignOptions PLAIN = SignOptions.defaults();
  private static final String PAYMENT = transfer(OTHER, 1).raw();

  @TempDir Path home;
  private final VirtualLedger device = VirtualLedger.withFactorySettings();

  private SignBridge bridge() {
    return SignBridge.builder(device).home(home).environment(Map.of()).build();
  }

  private SignResult sign(String text, SignOptions options) {
    return bridge().sign(TransactionFile.of(text), options, Listener.SILENT);
  }

  private SignBridgeException refusal(String text, SignOptions options) {
    int prompts = device.prompts();
    SignBridgeException error =
        catchThrowableOfType(SignBridgeException.class, () -> sign(text, options));
    assertThat(device.prompts()).isEqualTo(prompts);
    return error;
  }

  @ParameterizedTest
  @CsvSource({"tron-transfer.json, TRX transfer", "tron-usdt.hex, USDT transfer"})
  void examples_signOnFactorySettingsAsOnTheFirmware(String file, String vector) {
    SignResult result =
        bridge()
            .sign(
                TransactionFile.read(Needs.checkout().resolve("examples/" + file)),
                PLAIN,
                Listener.SILENT);
    assertThat(result.signature())
        .contains(FirmwareVectors.named("tron", vector).get("signature").asText());
  }

  @Test
  void binary_isReadThoughItStartsWithALineFeed() {
    TransactionFile binary = TransactionFile.of(Bytes.parseHex(PAYMENT).toArray());
    assertThat(bridge().review(binary, PLAIN).txid()).isEqualTo(sign(PAYMENT, PLAIN).txid());
  }

  @Test
  void ourOwnOutput_isNamedAsSigned() {
    assertThat(refusal(sign(PAYMENT, PLAIN).signedTransaction().orElseThrow(), PLAIN).code())
        .isEqualTo(ErrorCode.ALREADY_SIGNED);
  }

  @Test
  void swap_needsItsSettingAndThenConsent() throws IOException {
    String swap = Files.readString(Needs.checkout().resolve("examples/tron-swap.hex"));
    assertThat(refusal(swap, PLAIN)).hasMessageContaining("\"Sign by Hash\"");
    device.switchOn(AppSetting.SIGN_BY_HASH);
    assertThat(refusal(swap, PLAIN).code()).isEqualTo(ErrorCode.RISK_NOT_ACCEPTED);
    assertThat(sign(swap, PLAIN.withAcceptRisk(true)).review().mode()).isEqualTo(Mode.BLIND);
  }

  @Test
  void everySettingThatIsOff_isNamedAtOnce() {
    assertThat(refusal(call(OTHER, 0, "d0e30db0").raw("61", 0), PLAIN))
        .hasMessageContaining("\"Transactions data\" and \"Custom contracts\"");
  }

  @Test
  void strangersTransaction_isNeverOffered() {
    String stranger = transfer(USDT, 1).raw().replace(OWNER, OTHER);
    assertThat(refusal(stranger, PLAIN))
        .returns(ErrorCode.WRONG_ACCOUNT, SignBridgeException::code)
        .hasMessageContaining(OTHER_TEXT);
  }

  @Test
  void review_withPairedAccounts_provesOrFailsTheSigner() {
    AccountChoice second = AccountChoice.defaults().withIndex(1);
    bridge().pair(ChainFamily.TRON, AccountChoice.defaults(), false, Listener.SILENT);
    bridge().pair(ChainFamily.TRON, second, false, Listener.SILENT);
    device.unplug();

    assertThat(bridge().review(TransactionFile.of(PAYMENT), PLAIN).checks())
        .extracting(Check::claim, Check::result)
        .contains(tuple("signer", Check.Result.PROVEN));
    assertThat(bridge().review(TransactionFile.of(PAYMENT), PLAIN.withAccount(second)).refusal())
        .isPresent();
  }

  @Test
  void show_anotherSeedsAddress_isRefusedBeforeAnyScreen() {
    Account foreign =
        Account.ofAddress(
            ChainFamily.TRON, OTHER_TEXT, KeyPath.parse("m/44'/195'/0'/0/0"), OTHER_TEXT);
    assertThatThrownBy(
            () -> bridge().show(new Address(foreign, foreign.path(), OTHER_TEXT), Listener.SILENT))
        .hasMessageContaining("but the paired account is");
    assertThat(device.prompts()).isZero();
  }
}
