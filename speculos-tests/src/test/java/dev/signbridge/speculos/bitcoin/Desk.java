package dev.signbridge.speculos.bitcoin;

import static org.assertj.core.api.Assertions.assertThat;

import dev.signbridge.apdu.Device;
import dev.signbridge.apdu.Exchange;
import dev.signbridge.apdu.Transport;
import dev.signbridge.base.Bytes;
import dev.signbridge.base.ErrorCode;
import dev.signbridge.bridge.Account;
import dev.signbridge.bridge.AccountChoice;
import dev.signbridge.bridge.ChainFamily;
import dev.signbridge.bridge.Listener;
import dev.signbridge.bridge.SignBridge;
import dev.signbridge.bridge.SignOptions;
import dev.signbridge.bridge.SignResult;
import dev.signbridge.bridge.TransactionFile;
import dev.signbridge.psbt.Psbt;
import dev.signbridge.verify.Review;
import dev.signbridge.virtual.VirtualLedger;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.Function;

/** A bridge with an empty home, and a virtual device whose replies a test may spoil. */
final class Desk {
  static final SignOptions ACCEPTING = SignOptions.defaults().withAcceptRisk(true);

  final VirtualLedger ledger = VirtualLedger.withFactorySettings();
  final SignBridge bridge;

  Desk(Path home) {
    this(home, Map.of(), exchange -> exchange.reply());
  }

  Desk(Path home, Map<String, String> environment, Function<Exchange, Bytes> replies) {
    Device device =
        new Device() {
          @Override
          public String name() {
            return "desk";
          }

          @Override
          public Transport connect() {
            Transport link = ledger.connect();
            return command -> replies.apply(new Exchange(command, link.exchange(command)));
          }
        };
    bridge = SignBridge.builder(device).home(home).environment(environment).build();
  }

  List<Account> pair(AccountChoice choice) {
    return bridge.pair(ChainFamily.BITCOIN, choice, false, Listener.SILENT);
  }

  Review review(Psbt psbt) {
    return bridge.review(TransactionFile.of(psbt.toBase64()), SignOptions.defaults());
  }

  SignResult sign(Psbt psbt) {
    return sign(psbt, ACCEPTING);
  }

  SignResult sign(Psbt psbt, SignOptions options) {
    return bridge.sign(TransactionFile.of(psbt.toBase64()), options, Listener.SILENT);
  }

  /** Returns the message with which signing fails, which it must do before any prompt. */
  String refusal(ErrorCode code, Psbt psbt, SignOptions options) {
    String message = Outcomes.failure(code, () -> sign(psbt, options)).getMessage();
    assertThat(ledger.prompts()).isZero();
    return message;
  }

  String refusal(ErrorCode code, Psbt psbt) {
    return refusal(code, psbt, ACCEPTING);
  }
}
