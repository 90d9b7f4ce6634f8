package dev.signbridge.speculos.eth;

import static dev.signbridge.speculos.eth.Samples.FIRST;
import static dev.signbridge.speculos.eth.Samples.GWEI;
import static dev.signbridge.speculos.eth.Samples.SENDER;
import static dev.signbridge.speculos.eth.Samples.USDC;
import static dev.signbridge.speculos.eth.Samples.assertFails;
import static dev.signbridge.speculos.eth.Samples.filled;
import static dev.signbridge.speculos.eth.Samples.hex;
import static dev.signbridge.speculos.eth.Samples.payment;
import static dev.signbridge.speculos.eth.Samples.send;
import static dev.signbridge.speculos.eth.Samples.sign;
import static dev.signbridge.speculos.eth.Samples.usdc;
import static dev.signbridge.speculos.eth.Samples.withApp;
import static org.assertj.core.api.Assertions.assertThat;

import dev.signbridge.apdu.Apdu;
import dev.signbridge.apdu.AppSetting;
import dev.signbridge.apdu.Exchange;
import dev.signbridge.apdu.StatusWord;
import dev.signbridge.apdu.screen.DeviceField;
import dev.signbridge.base.Bytes;
import dev.signbridge.base.ErrorCode;
import dev.signbridge.base.KeyPath;
import dev.signbridge.bridge.AccountChoice;
import dev.signbridge.bridge.SignOptions;
import dev.signbridge.bridge.SignResult;
import dev.signbridge.ledger.eth.EthereumScreens;
import dev.signbridge.ledger.eth.EvmTransaction;
import dev.signbridge.ledger.eth.Token;
import dev.signbridge.speculos.harness.Run;
import dev.signbridge.speculos.harness.Scenario;
import dev.signbridge.speculos.harness.Screens;
import java.math.BigInteger;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;

/** Chunks, status words, and faults that users of other clients have reported. */
final class ProtocolScenarios {
  private static final int SIGN = 0x04;
  private static final int PROVIDE_TOKEN = 0x0a;
  private static final Bytes PATH = Apdu.encodePath(FIRST);

  private ProtocolScenarios() {}

  static List<Scenario> all() {
    return List.of(
        of("v of more than one byte", ProtocolScenarios::longV),
        of("chunk that would end before the chain id", ProtocolScenarios::cutBeforeChainId)
            .with(AppSetting.BLIND_SIGNING),
        of("hash on the screen is the signing hash", ProtocolScenarios::hashOnScreen)
            .with(AppSetting.BLIND_SIGNING),
        of("blind signing off is named", ProtocolScenarios::blindSigningOff),
        of("token call over two chunks", ProtocolScenarios::tokenCallOverTwoChunks),
        of("token after an abandoned command", ProtocolScenarios::afterAbandonedCommand),
        of("status words of bad commands", ProtocolScenarios::badCommands));
  }

  private static Scenario of(String name, Consumer<Run> body) {
    return Scenario.of(EthereumUi.INSTANCE, name, body);
  }

  /**
   * Nodes refused a v that was cut to one byte: https://github.com/foundry-rs/foundry/issues/1461
   */
  private static void longV(Run run) {
    String signed = sign(run, payment(42161).gasPrice(GWEI)).signedTransaction().orElseThrow();

    Exchange last = run.exchanges().get(run.exchanges().size() - 1);
    assertThat(last.reply().at(0)).isIn(133, 134);
    int v = 84357 + last.reply().at(0) - 133;
    assertThat(signed).contains("83%06xa0".formatted(v));
  }

  /** Such a cut lost the chain id: https://github.com/LedgerHQ/app-ethereum/issues/409 */
  private static void cutBeforeChainId(Run run) {
    Bytes ending = Bytes.parseHex("82a4b18080");
    EvmTransaction.Builder transaction = payment(42161).gasPrice(GWEI).data(filled(190, 9));
    assertThat(PATH.size() + transaction.build().encode().size() - ending.size()).isEqualTo(255);

    sign(run, transaction);

    Bytes lastCommand = run.exchanges().get(run.exchanges().size() - 1).command();
    assertThat(lastCommand.slice(5)).isEqualTo(Bytes.concat(Bytes.of(9), ending));
  }

  /** An app once showed another hash: https://github.com/LedgerHQ/lib-ledger-core/issues/2 */
  private static void hashOnScreen(Run run) {
    SignResult result = sign(run, payment(1).data(filled(36, 2)));

    String signingHash = result.review().signingHash().orElseThrow();
    assertThat(result.review().deviceFields()).contains(new DeviceField("Tx hash", signingHash));
    assertThat(result.txid().orElseThrow()).isNotEqualTo(signingHash);
  }

  /** Users saw a bare 6A80: https://github.com/MetaMask/metamask-mobile/issues/13165 */
  private static void blindSigningOff(Run run) {
    EvmTransaction.Builder call = payment(1).data(filled(400, 2));

    assertThat(assertFails(ErrorCode.SETTING_OFF, () -> sign(run, call)))
        .hasMessageContaining("Blind signing");
    assertThat(run.exchanges()).noneMatch(exchange -> exchange.command().at(1) == SIGN);
    withApp(
        run,
        app -> {
          assertFails(ErrorCode.SETTING_OFF, () -> app.sign(FIRST, SENDER, call.build()));
          EvmTransaction malformed = usdc(filled(65, 1)).build();
          assertThat(
                  assertFails(ErrorCode.DEVICE_REFUSED, () -> app.sign(FIRST, SENDER, malformed)))
              .hasMessageNotContaining("Blind signing");
        });
  }

  /**
   * A cut at 255 bytes would fall inside the extra data, of which the app would show only a part.
   */
  private static void tokenCallOverTwoChunks(Run run) {
    BigInteger dear = BigInteger.TEN.pow(60);
    KeyPath longPath = FIRST.append(1, 2, 3, 4, 5);
    String transaction =
        hex(
            usdc(filled(64, 'x'))
                .nonce(Long.MAX_VALUE)
                .gasLimit(1L << 40)
                .fees(dear, dear)
                .accessList(List.of()));
    SignOptions options =
        SignOptions.defaults()
            .withAcceptRisk(true)
            .withAccount(AccountChoice.defaults().withPath(longPath));

    EvmTransaction parsed = EvmTransaction.parse(Bytes.parseHex(transaction));
    assertThat(Apdu.encodePath(longPath).size() + parsed.encode().size()).isBetween(260, 280);
    run.result("txid", run.sign(transaction, options).txid().orElseThrow());
  }

  private static void afterAbandonedCommand(Run run) {
    Bytes start = payment(1).build().encode().slice(0, 10);
    assertThat(send(run, SIGN, 0, Bytes.concat(PATH, start)).isOk()).isTrue();

    withApp(
        run,
        app -> {
          EvmTransaction transfer = usdc(Bytes.EMPTY).build();
          run.result("txid", app.sign(FIRST, SENDER, transfer).txid());
          run.predict(Screens.of(EthereumScreens.predict(transfer, SENDER)));
        });
  }

  private static void badCommands(Run run) {
    Bytes descriptor = Token.find(1, USDC).orElseThrow().descriptor();
    Bytes otherTicker = Bytes.concat(Bytes.of(4, 'X'), descriptor.slice(2));
    Bytes call = usdc(Bytes.EMPTY).build().encode();
    Bytes cutInSelector = call.slice(0, call.size() - 67);

    assertThat(
            Stream.of(
                    send(run, PROVIDE_TOKEN, 0, otherTicker),
                    send(run, SIGN, 0, Bytes.concat(PATH, cutInSelector)),
                    send(run, SIGN, 0x80, Bytes.of(0)),
                    send(run, SIGN, 0x01, PATH),
                    send(run, SIGN, 0, PATH),
                    send(run, SIGN, 0, Bytes.concat(PATH, Bytes.of(3, 0xc0))),
                    send(run, SIGN, 0, Bytes.concat(PATH, Bytes.of(2, 0x80))),
                    send(run, 0x02, 0, Bytes.of(5, 0)),
                    send(run, 0x02, 2, PATH),
                    send(run, 0x7f, 0, Bytes.EMPTY))
                .map(reply -> StatusWord.format(reply.status())))
        .containsExactly(
            "6A80", "6A80", "6980", "6B00", "6A80", "6501", "6A80", "6A80", "6B00", "6D00");
  }
}
