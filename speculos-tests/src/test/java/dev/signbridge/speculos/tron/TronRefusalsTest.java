package dev.signbridge.speculos.tron;

import static dev.signbridge.speculos.tron.TronSteps.PATH;
import static dev.signbridge.speculos.tron.TronSteps.PERMISSIVE;
import static dev.signbridge.speculos.tron.TronSteps.RISKY;
import static dev.signbridge.speculos.tron.TronSteps.assertFails;
import static dev.signbridge.speculos.tron.TronSteps.scenario;
import static dev.signbridge.speculos.tron.TronSteps.send;
import static dev.signbridge.speculos.tron.TronSteps.sign;
import static dev.signbridge.testsupport.TronHex.APPROVE;
import static dev.signbridge.testsupport.TronHex.HEAD;
import static dev.signbridge.testsupport.TronHex.OTHER;
import static dev.signbridge.testsupport.TronHex.TRANSFER;
import static dev.signbridge.testsupport.TronHex.USDT;
import static dev.signbridge.testsupport.TronHex.call;
import static dev.signbridge.testsupport.TronHex.field;
import static dev.signbridge.testsupport.TronHex.owned;
import static dev.signbridge.testsupport.TronHex.text;
import static dev.signbridge.testsupport.TronHex.tokenData;
import static dev.signbridge.testsupport.TronHex.transfer;
import static dev.signbridge.testsupport.TronHex.trc10;
import static dev.signbridge.testsupport.TronHex.vote;
import static org.assertj.core.api.Assertions.assertThat;

import dev.signbridge.apdu.Reply;
import dev.signbridge.apdu.screen.Mode;
import dev.signbridge.base.ErrorCode;
import dev.signbridge.speculos.harness.Run;
import dev.signbridge.speculos.harness.Scenario;
import dev.signbridge.speculos.harness.ScenarioSuite;
import dev.signbridge.testsupport.TronHex.Body;
import java.math.BigInteger;
import java.util.List;

/** What we say that the app would refuse, it does refuse. */
class TronRefusalsTest extends ScenarioSuite {
  private static final String PAYMENT = transfer(OTHER, 1).raw();
  private static final Body CANCEL = owned(59, "CancelAllUnfreezeV2");

  @Override
  protected List<Scenario> scenarios() {
    String payment = tokenData(TRANSFER, OTHER, BigInteger.TEN);
    return List.of(
        refuses(
            "types that the app cannot read", CANCEL, owned(0, "AccountCreate", field(2, OTHER))),
        refuses(
            "call data of odd lengths",
            call(USDT, 0, payment + "00".repeat(32)),
            call(OTHER, 0, APPROVE),
            call(OTHER, 0, "d0e30d"),
            call(OTHER, 0, "d0e30db000")),
        refuses(
            "too many votes or parameters",
            owned(4, "VoteWitness", vote(OTHER, 1).repeat(6)),
            owned(16, "ProposalCreate", field(2, field(1, 1)).repeat(11))),
        refuses(
            "a freeze of four days", owned(11, "FreezeBalance", field(2, 1_000_000), field(3, 4))),
        refuses(
            "token ids of other lengths",
            trc10("10020001", OTHER, 1),
            owned(42, "ExchangeInject", field(2, 1), field(3, text("12")), field(4, 1))),
        scenario(
                "a type that the app cannot read signs by hash",
                run ->
                    assertThat(sign(run, CANCEL.raw(), RISKY.withByHash(true)).mode())
                        .isEqualTo(Mode.BLIND))
            .with(PERMISSIVE),
        scenario(
            "a proposal needs sign by hash",
            run -> {
              String raw = owned(18, "ProposalDelete", field(2, 7)).raw();
              assertFails(ErrorCode.SETTING_OFF, () -> run.sign(raw));
              assertThat(send(run, 0x04, 0x10, PATH + raw).status()).isEqualTo(0x6a8c);
            }),
        scenario(
            "a field cut in two",
            run ->
                assertThat(send(run, 0x04, 0x00, PATH + PAYMENT.substring(0, 100)).status())
                    .isEqualTo(0x6a80)),
        scenario("commands out of order or malformed", TronRefusalsTest::malformed)
            .with(PERMISSIVE)
            .onFreshEmulator());
  }

  private static void malformed(Run run) {
    List<Reply> replies =
        List.of(
            send(run, 0x04, 0x90, PAYMENT),
            send(run, 0x04, 0x55, PAYMENT),
            send(run, 0x04, 0x10, "00"),
            send(run, 0x04, 0x10, PATH + HEAD),
            send(run, 0x04, 0x10, PATH + transfer("41", 1).raw()),
            send(run, 0x04, 0x10, PATH + HEAD + transfer(OTHER, 1).asField(0).repeat(2)),
            send(run, 0x05, 0x00, PATH + "00".repeat(31)),
            send(run, 0x05, 0x01, PATH + "00".repeat(32)),
            send(run, 0x02, 0x02, PATH),
            send(run, 0x02, 0x00, "0b"),
            send(run, 0x02, 0x00, PATH.replace("c3", "3c")),
            send(run, 0x7f, 0x00, ""));
    assertThat(replies).noneMatch(Reply::isOk);
    run.result("configuration", send(run, 0x06, 0x00, "").data());
    run.result("key with chain code", send(run, 0x02, 0x00, 0x01, PATH).data());
  }

  private static Scenario refuses(String name, Body... bodies) {
    return scenario(
            name,
            run -> {
              for (Body body : bodies) {
                assertFails(ErrorCode.DEVICE_WOULD_REFUSE, () -> run.sign(body.raw()));
                send(run, 0x04, 0x00, PATH + HEAD);
                assertThat(send(run, 0x04, 0x90, body.asField(0)).status()).isEqualTo(0x6a80);
              }
            })
        .with(PERMISSIVE);
  }
}
