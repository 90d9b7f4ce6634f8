package dev.signbridge.speculos.tron;

import static dev.signbridge.speculos.tron.TronSteps.PATH;
import static dev.signbridge.speculos.tron.TronSteps.PERMISSIVE;
import static dev.signbridge.speculos.tron.TronSteps.RISKY;
import static dev.signbridge.speculos.tron.TronSteps.scenario;
import static dev.signbridge.speculos.tron.TronSteps.send;
import static dev.signbridge.speculos.tron.TronSteps.sign;
import static dev.signbridge.speculos.tron.TronSteps.tokens;
import static dev.signbridge.testsupport.TronHex.APPROVE;
import static dev.signbridge.testsupport.TronHex.HEAD;
import static dev.signbridge.testsupport.TronHex.OTHER;
import static dev.signbridge.testsupport.TronHex.OTHER_TEXT;
import static dev.signbridge.testsupport.TronHex.OWNER;
import static dev.signbridge.testsupport.TronHex.TIMESTAMP;
import static dev.signbridge.testsupport.TronHex.TRANSFER;
import static dev.signbridge.testsupport.TronHex.USDT;
import static dev.signbridge.testsupport.TronHex.call;
import static dev.signbridge.testsupport.TronHex.field;
import static dev.signbridge.testsupport.TronHex.handOver;
import static dev.signbridge.testsupport.TronHex.owned;
import static dev.signbridge.testsupport.TronHex.text;
import static dev.signbridge.testsupport.TronHex.tokenData;
import static dev.signbridge.testsupport.TronHex.transfer;
import static dev.signbridge.testsupport.TronHex.trc10;
import static dev.signbridge.testsupport.TronHex.vote;
import static org.assertj.core.api.Assertions.assertThat;

import dev.signbridge.apdu.AppSetting;
import dev.signbridge.apdu.screen.DeviceField;
import dev.signbridge.apdu.screen.Mode;
import dev.signbridge.base.internal.TestSeed;
import dev.signbridge.bridge.Listener;
import dev.signbridge.bridge.SignResult;
import dev.signbridge.bridge.TransactionFile;
import dev.signbridge.ledger.tron.TronAddress;
import dev.signbridge.speculos.harness.Run;
import dev.signbridge.speculos.harness.Scenario;
import dev.signbridge.speculos.harness.ScenarioSuite;
import dev.signbridge.testsupport.TronHex.Body;
import dev.signbridge.verify.Notice;
import java.math.BigInteger;
import java.util.List;
import java.util.stream.LongStream;
import java.util.stream.Stream;

/** Every kind of screen, and the corners of the app's way to write them. */
class TronScreensTest extends ScenarioSuite {
  private static final String USDT_PAYMENT =
      tokenData(TRANSFER, OTHER, BigInteger.valueOf(1_500_000));
  private static final String DELEGATION = field(2, 1) + field(3, 7_000_000) + field(4, OTHER);
  private static final String ORDER = field(2, 12) + field(3, text("_")) + field(4, 2_500_000);

  @Override
  protected List<Scenario> scenarios() {
    return Stream.of(payments(), staking(), others(), lengths()).flatMap(List::stream).toList();
  }

  private static List<Scenario> payments() {
    BigInteger most = BigInteger.TWO.pow(256).subtract(BigInteger.ONE);
    return List.of(
        signs(
            "smallest and largest amounts",
            Mode.CLEAR,
            transfer(OTHER, 0),
            transfer(OTHER, 1),
            transfer(OTHER, Long.MAX_VALUE)),
        signs(
            "TRC-10 transfers",
            Mode.CLEAR,
            trc10("1002000", OTHER, 1_000_000),
            trc10("1002000", OTHER, 0)),
        signs(
            "every listed token",
            Mode.CLEAR,
            tokens().stream().map(token -> call(token, 0, USDT_PAYMENT)).toArray(Body[]::new)),
        signs(
            "no allowance and an unlimited one",
            Mode.CLEAR,
            call(USDT, 0, tokenData(APPROVE, OTHER, BigInteger.ZERO)),
            call(USDT, 0, tokenData(APPROVE, OTHER, most))),
        signs(
            "a recipient that keeps its 41",
            Mode.CLEAR,
            call(USDT, 0, TRANSFER + "00".repeat(11) + OTHER + "%064x".formatted(5))),
        signs(
            "coins hidden behind a token transfer",
            Mode.OPAQUE,
            call(USDT, 9_000_000, USDT_PAYMENT),
            call(USDT, 0, USDT_PAYMENT).plus(field(5, 70) + field(6, 1_002_000))),
        signs(
                "custom calls",
                Mode.OPAQUE,
                call(OTHER, 0, USDT_PAYMENT),
                call(OTHER, 1, ""),
                call(USDT, 0, "0000beef").plus(field(5, 70) + field(6, 1_002_000)))
            .with(PERMISSIVE),
        scenario("a token that only the app lists", TronScreensTest::unlistedToken)
            .with(PERMISSIVE),
        signs(
                "truncated addresses",
                Mode.OPAQUE,
                transfer(OTHER, 1),
                call(OTHER, 0, "d0e30db0"),
                owned(58, "UnDelegateResource", DELEGATION),
                owned(4, "VoteWitness", vote(OTHER, 1)))
            .with(AppSetting.TRUNCATE_ADDRESS, AppSetting.CUSTOM_CONTRACTS));
  }

  private static List<Scenario> staking() {
    return List.of(
        signs(
            "staking 1.0",
            Mode.CLEAR,
            owned(11, "FreezeBalance", field(2, 5_000_000), field(3, 3)),
            owned(
                11,
                "FreezeBalance",
                field(2, 5_000_001),
                field(3, 3),
                field(10, 1),
                field(15, OTHER)),
            owned(12, "UnfreezeBalance", field(10, 1), field(15, OTHER))),
        signs(
            "staking 2.0",
            Mode.CLEAR,
            owned(54, "FreezeBalanceV2", field(2, 5_000_000), field(3, 1)),
            owned(55, "UnfreezeBalanceV2", field(2, 1_250_000)),
            owned(56, "WithdrawExpireUnfreeze"),
            owned(13, "WithdrawBalance")),
        signs(
            "delegation",
            Mode.CLEAR,
            owned(57, "DelegateResource", DELEGATION),
            owned(57, "DelegateResource", DELEGATION, field(5, 1)),
            owned(58, "UnDelegateResource", DELEGATION)),
        signs(
            "a lock period and TRON power are not shown",
            Mode.OPAQUE,
            owned(57, "DelegateResource", DELEGATION, field(5, 1), field(6, 864_000)),
            owned(54, "FreezeBalanceV2", field(2, 5_000_000), field(3, 2))),
        signs(
            "votes",
            Mode.OPAQUE,
            owned(
                4, "VoteWitness", vote(OTHER, 9_999_999_999_999L), vote(USDT, 10_000_000_000_000L)),
            fiveVotes()));
  }

  private static List<Scenario> others() {
    return List.of(
        signs(
            "exchanges",
            Mode.CLEAR,
            owned(
                41,
                "ExchangeCreate",
                field(2, text("_")),
                field(3, 1_500_000),
                field(4, text("1002000")),
                field(5, 1_500_000)),
            owned(42, "ExchangeInject", ORDER),
            owned(43, "ExchangeWithdraw", ORDER),
            owned(44, "ExchangeTransaction", ORDER, field(5, 40))),
        signs(
                "types that show a hash",
                Mode.BLIND,
                new Body(10, "AccountUpdate", field(1, text("me")) + field(2, OWNER)),
                owned(16, "ProposalCreate", field(2, field(1, 3) + field(2, 1000))),
                owned(17, "ProposalApprove", field(2, 7), field(3, 1)),
                owned(18, "ProposalDelete", field(2, 7)),
                handOver())
            .with(PERMISSIVE),
        scenario(
            "another permission",
            run ->
                assertThat(sign(run, transfer(OTHER, 1).raw("", 2), RISKY).mode())
                    .isEqualTo(Mode.CLEAR)));
  }

  private static List<Scenario> lengths() {
    return List.of(
            scenario(
                "a memo that fills a command, and one byte more",
                run -> {
                  assertThat(sign(run, transfer(OTHER, 1).raw("61".repeat(252), 0), RISKY).mode())
                      .isEqualTo(Mode.CLEAR);
                  assertThat(sign(run, transfer(OTHER, 1).raw("61".repeat(253), 0), RISKY).mode())
                      .isEqualTo(Mode.BLIND);
                }),
            scenario(
                "votes stay in the last chunk",
                run ->
                    assertThat(sign(run, votesThatFillTheFirstChunk(), RISKY).deviceFields())
                        .hasSize(2)),
            scenario(
                "the app forgets votes that are not in the last chunk",
                TronScreensTest::forgottenVotes))
        .stream()
        .map(scenario -> scenario.with(PERMISSIVE))
        .toList();
  }

  private static Body fiveVotes() {
    return owned(
        4,
        "VoteWitness",
        LongStream.range(1, 6)
            .mapToObj(i -> vote("41" + "%02x".formatted(i).repeat(20), i))
            .toArray(String[]::new));
  }

  private static String votesThatFillTheFirstChunk() {
    Body votes = owned(4, "VoteWitness", vote(OTHER, 1));
    int room = 255 - (PATH + HEAD + votes.asField(0)).length() / 2;
    return votes.raw("61".repeat(room - 2), 0);
  }

  private static void forgottenVotes(Run run) {
    send(run, 0x04, 0x00, PATH + HEAD + owned(4, "VoteWitness", vote(OTHER, 1)).asField(0));
    run.result("reply", send(run, 0x04, 0x90, TIMESTAMP).toBytes());
    run.predict(new DeviceField("From Address", TestSeed.FIRST_TRON_ADDRESS));
  }

  /** The review cannot know, and its notice describes these screens. */
  private static void unlistedToken(Run run) {
    String wrappedBtt = TronAddress.parse("TKfjV9RNKJJCqPvBtK8L7Knykh7DNWvnYt").bytes().toHex();
    SignResult result =
        run.bridge()
            .sign(
                TransactionFile.of(call(wrappedBtt, 0, USDT_PAYMENT).raw()),
                RISKY,
                Listener.SILENT);
    assertThat(result.review().notices()).extracting(Notice::code).contains("unlisted-token");
    run.predict(
        new DeviceField("Amount", "1.5"),
        new DeviceField("Token", "WBTT"),
        new DeviceField("From Address", TestSeed.FIRST_TRON_ADDRESS),
        new DeviceField("To", OTHER_TEXT));
  }

  private static Scenario signs(String name, Mode mode, Body... bodies) {
    return scenario(
        name,
        run -> {
          for (Body body : bodies) {
            assertThat(sign(run, body.raw(), RISKY).mode()).isEqualTo(mode);
          }
        });
  }
}
