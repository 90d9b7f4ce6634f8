package dev.signbridge.speculos.bitcoin;

import static dev.signbridge.ledger.btc.AddressType.LEGACY;
import static dev.signbridge.ledger.btc.AddressType.TAPROOT;
import static org.assertj.core.api.Assertions.assertThat;

import dev.signbridge.base.Bytes;
import dev.signbridge.base.ErrorCode;
import dev.signbridge.base.KeyPath;
import dev.signbridge.ledger.btc.ForcedRequest;
import dev.signbridge.psbt.Sighash;
import dev.signbridge.speculos.harness.Scenario;
import dev.signbridge.speculos.harness.ScenarioSuite;
import java.util.List;

/** Each refusal is predicted before the app is asked, and the app does refuse when it is. */
class BitcoinRefusalScenariosTest extends ScenarioSuite {
  private static final String INCORRECT_DATA = "6a80";
  private static final String NOT_SUPPORTED = "6a82";

  @Override
  protected List<Scenario> scenarios() {
    Bytes bareKey = Bytes.concat(Bytes.of(33), Payment.key(KeyPath.of(7)), Bytes.of(0xac));
    return List.of(
        refused(
            "513 inputs",
            coin().repeat(512, p -> p.spend(Payment.STRANGER, 1)).pay(1),
            "513 inputs",
            NOT_SUPPORTED),
        refused("513 outputs", coin().repeat(513, p -> p.pay(1)), "513 outputs", NOT_SUPPORTED),
        refused(
            "an offer with outputs above its inputs",
            coin().sighash(0x83).pay(50_001),
            "by 1 sat",
            INCORRECT_DATA),
        refused(
            "legacy sighash",
            Payment.ordinary(LEGACY).sighash(0x81),
            "ALL|ANYONECANPAY",
            NOT_SUPPORTED),
        refused(
            "SINGLE without its output",
            coin().spend(TAPROOT, 1).sighash(Sighash.SINGLE).pay(1),
            "Input 1",
            "0008" + NOT_SUPPORTED),
        refused(
            "eleven change outputs",
            coin().repeat(11, p -> p.change(TAPROOT, 1)),
            "11 change",
            "0009" + NOT_SUPPORTED),
        refused("a long coin script", coin().spend(bareKey, 1).pay(1), "Input 1", INCORRECT_DATA),
        unshowable("a bare key output", bareKey.toHex(), NOT_SUPPORTED),
        unshowable("81 bytes of data", "6a4c51" + "00".repeat(81), INCORRECT_DATA),
        unshowable("six pushes", "6a515151515151", NOT_SUPPORTED),
        unshowable("a push that is not minimal", "6a0105", NOT_SUPPORTED),
        unshowable("a version 0 program of 21 bytes", "0015" + "00".repeat(21), NOT_SUPPORTED));
  }

  private static Payment coin() {
    return Payment.mainnet().spend(TAPROOT, 50_000);
  }

  private static Scenario unshowable(String name, String script, String reply) {
    return refused(name, coin().pay(Bytes.parseHex(script), 49_000), "output 0", reply);
  }

  private static Scenario refused(String name, Payment payment, String reason, String reply) {
    return Scenario.of(
        BitcoinUi.MAINNET,
        "refuses " + name,
        run -> {
          assertThat(
                  Outcomes.failure(ErrorCode.DEVICE_WOULD_REFUSE, () -> run.sign(payment.base64())))
              .hasMessageContaining(reason);
          assertThat(run.exchanges()).noneMatch(e -> e.command().startsWith(Bytes.of(0xe1, 0x04)));
          assertThat(ForcedRequest.send(run.device(), payment.psbt()).toBytes().toHex())
              .isEqualTo(reply);
        });
  }
}
