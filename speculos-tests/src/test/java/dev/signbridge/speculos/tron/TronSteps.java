package dev.signbridge.speculos.tron;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import dev.signbridge.apdu.Apdu;
import dev.signbridge.apdu.AppSetting;
import dev.signbridge.apdu.DeviceSession;
import dev.signbridge.apdu.Reply;
import dev.signbridge.base.Bytes;
import dev.signbridge.base.ErrorCode;
import dev.signbridge.base.SignBridgeException;
import dev.signbridge.bridge.SignOptions;
import dev.signbridge.bridge.SignResult;
import dev.signbridge.ledger.tron.Trc20Token;
import dev.signbridge.speculos.harness.Run;
import dev.signbridge.speculos.harness.Scenario;
import dev.signbridge.verify.Review;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;

/** What the Tron scenarios share. */
final class TronSteps {
  static final Set<AppSetting> PERMISSIVE =
      Set.of(AppSetting.TRANSACTION_DATA, AppSetting.CUSTOM_CONTRACTS, AppSetting.SIGN_BY_HASH);
  static final SignOptions RISKY = SignOptions.defaults().withAcceptRisk(true);
  static final String PATH = "058000002c800000c3800000000000000000000000";

  private TronSteps() {}

  static Scenario scenario(String name, Consumer<Run> body) {
    return Scenario.of(TronUi.INSTANCE, name, body);
  }

  static Review sign(Run run, String raw, SignOptions options) {
    SignResult result = run.sign(raw, options);
    run.result(
        "signature of " + result.txid().orElseThrow().substring(0, 8),
        result.signature().orElseThrow());
    return result.review();
  }

  static void assertFails(ErrorCode code, Runnable action) {
    assertThat(catchThrowableOfType(SignBridgeException.class, action::run))
        .isNotNull()
        .returns(code, SignBridgeException::code);
  }

  /** Sends a command past the client and its predictions. */
  static Reply send(Run run, int ins, int p1, String data) {
    return send(run, ins, p1, 0, data);
  }

  static Reply send(Run run, int ins, int p1, int p2, String data) {
    try (DeviceSession session = DeviceSession.open(run.device())) {
      return session.send(new Apdu(0xe0, ins, p1, p2, Bytes.parseHex(data)));
    }
  }

  static List<String> tokens() {
    return Trc20Token.known().stream().map(token -> token.contract().bytes().toHex()).toList();
  }
}
