package dev.signbridge.speculos.bitcoin;

import static dev.signbridge.ledger.btc.AddressType.LEGACY;
import static dev.signbridge.ledger.btc.AddressType.NESTED_SEGWIT;
import static dev.signbridge.ledger.btc.AddressType.SEGWIT;
import static dev.signbridge.ledger.btc.AddressType.TAPROOT;
import static org.assertj.core.api.Assertions.assertThat;

import dev.signbridge.apdu.screen.DeviceWarning;
import dev.signbridge.apdu.screen.Mode;
import dev.signbridge.base.Bytes;
import dev.signbridge.base.ErrorCode;
import dev.signbridge.base.KeyPath;
import dev.signbridge.bridge.Listener;
import dev.signbridge.bridge.SignOptions;
import dev.signbridge.bridge.SignResult;
import dev.signbridge.bridge.TransactionFile;
import dev.signbridge.ledger.btc.AddressType;
import dev.signbridge.ledger.btc.Network;
import dev.signbridge.psbt.InputKey;
import dev.signbridge.psbt.Psbt;
import dev.signbridge.psbt.Scripts;
import dev.signbridge.psbt.Sighash;
import dev.signbridge.speculos.harness.Scenario;
import dev.signbridge.speculos.harness.ScenarioSuite;
import dev.signbridge.speculos.harness.Screens;
import dev.signbridge.verify.Output;
import dev.signbridge.verify.Review;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Stream;

/** Signing at the edges of the app's rules. */
class BitcoinSigningScenariosTest extends ScenarioSuite {
  private static final KeyPath ACCOUNT = KeyPath.parse("m/84'/0'/0'");

  @Override
  protected List<Scenario> scenarios() {
    return Stream.of(testNetworks(), outputs(), inputs(), others()).flatMap(List::stream).toList();
  }

  private static List<Scenario> testNetworks() {
    return Stream.of(AddressType.values())
        .map(
            type ->
                Scenario.of(
                    BitcoinUi.TEST,
                    type.id() + " payment",
                    run -> {
                      Psbt psbt = Payment.ordinary(type, Network.TESTNET).psbt();
                      assertThat(Outcomes.sign(run, psbt).signedTransaction()).isPresent();
                    }))
        .toList();
  }

  private static List<Scenario> outputs() {
    return List.of(
        reviewed(
            "change to a receive address is listed",
            coin(500_000).pay(ACCOUNT.append(0, 9), 499_000),
            review -> {
              assertThat(Outcomes.roles(review)).containsExactly(Output.Role.OWN);
              assertThat(Outcomes.notice(review, "own-output")).contains("output 0");
            }),
        reviewed(
            "forged change is listed",
            coin(500_000).pay(499_000).claim(Payment.origin(ACCOUNT.append(1, 0))),
            review -> assertThat(Outcomes.roles(review)).containsExactly(Output.Role.RECIPIENT)),
        reviewed(
            "distant change is listed",
            coin(500_000).pay(ACCOUNT.append(1, Integer.MAX_VALUE), 499_000),
            review -> {
              assertThat(Outcomes.notice(review, "distant-change")).contains("50000");
              assertThat(Outcomes.roles(review)).containsExactly(Output.Role.OWN);
            }),
        reviewed(
            "data outputs and an anchor",
            coin(1_000)
                .pay(Scripts.opReturn(Bytes.parseHex("c3".repeat(80))), 0)
                .pay(Bytes.parseHex("6a004f516001ff"), 1)
                .pay(Bytes.parseHex("51024e73"), 0),
            review -> assertThat(Outcomes.notice(review, "burn")).contains("output 1")),
        // A streamed review may show a From that an earlier scenario left behind.
        reviewed(
                "seventeen outputs are streamed",
                coin(200_000).repeat(17, payment -> payment.pay(10_000)),
                review ->
                    assertThat(review.deviceWarnings()).containsExactly(DeviceWarning.HIGH_FEE))
            .onFreshEmulator(),
        reviewed(
            "no fee warning up to 100000 sat",
            coin(100_000).pay(1),
            review -> assertThat(review.isRisky()).isFalse()));
  }

  private static List<Scenario> inputs() {
    return List.of(
        reviewed(
            "all four warnings",
            Payment.mainnet()
                .spend(SEGWIT, 500_000)
                .without(InputKey.NON_WITNESS_UTXO)
                .sighash(Sighash.NONE)
                .spend(Scripts.pkh(Payment.key(ACCOUNT)), 500_000)
                .pay(900_000),
            review -> {
              assertThat(review.deviceWarnings()).hasSize(4);
              assertThat(review.mode()).isEqualTo(Mode.OPAQUE);
            }),
        complete(
            "nested segwit without witness UTXO or redeem script",
            Payment.ordinary(NESTED_SEGWIT)
                .without(InputKey.WITNESS_UTXO, InputKey.REDEEM_SCRIPT)
                .psbt()),
        complete(
            "legacy with a witness UTXO",
            Payment.ordinary(LEGACY)
                .input(in -> in.withWitnessUtxo(in.spentOutput().orElseThrow()))
                .psbt()),
        complete(
            "taproot with sighash ALL and no previous transaction",
            Payment.ordinary(TAPROOT)
                .sighash(Sighash.ALL)
                .without(InputKey.NON_WITNESS_UTXO)
                .psbt()),
        complete(
            "version 2 with a lock time that an input requires",
            coin(50_000)
                .pay(49_000)
                .timing(3, 0xfffffffeL, 0)
                .psbt()
                .toVersion2()
                .updateInput(
                    0, in -> in.with(InputKey.REQUIRED_HEIGHT_LOCKTIME, Bytes.of(0, 0, 13, 0)))),
        reviewed(
            "two accounts in turn",
            coin(500_000).spend(TAPROOT, 500_000).change(TAPROOT, 999_000),
            review -> assertThat(review.prompts()).hasSize(2)));
  }

  private static List<Scenario> others() {
    String ordinary = Payment.ordinary(SEGWIT).base64();
    TransactionFile unverified =
        TransactionFile.of(Payment.ordinary(SEGWIT).without(InputKey.NON_WITNESS_UTXO).base64());
    SignOptions accepting = SignOptions.defaults().withAcceptRisk(true);
    return List.of(
        Scenario.of(
                BitcoinUi.MAINNET,
                "payment declined",
                run -> Outcomes.failure(ErrorCode.DECLINED, () -> run.sign(ordinary)))
            .declining(),
        Scenario.of(
                BitcoinUi.MAINNET,
                "payment declined at a warning",
                run -> {
                  Outcomes.failure(
                      ErrorCode.DECLINED,
                      () -> run.bridge().sign(unverified, accepting, Listener.SILENT));
                  run.predict(new Screens(List.of(), Set.of(DeviceWarning.UNVERIFIED_INPUTS)));
                })
            .declining());
  }

  private static Payment coin(long amount) {
    return Payment.mainnet().spend(SEGWIT, amount);
  }

  private static Scenario reviewed(String name, Payment payment, Consumer<Review> expectation) {
    return Scenario.of(
        BitcoinUi.MAINNET,
        name,
        run -> expectation.accept(Outcomes.sign(run, payment.psbt()).review()));
  }

  private static Scenario complete(String name, Psbt psbt) {
    return Scenario.of(
        BitcoinUi.MAINNET,
        name,
        run -> {
          SignResult result = Outcomes.sign(run, psbt);
          assertThat(result.review().isRisky()).isFalse();
          assertThat(result.signedTransaction()).isPresent();
        });
  }
}
