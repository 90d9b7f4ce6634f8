package dev.signbridge.speculos.tron;

import static dev.signbridge.speculos.tron.TronSteps.PERMISSIVE;
import static dev.signbridge.speculos.tron.TronSteps.RISKY;
import static dev.signbridge.speculos.tron.TronSteps.assertFails;
import static dev.signbridge.speculos.tron.TronSteps.scenario;
import static dev.signbridge.speculos.tron.TronSteps.sign;
import static dev.signbridge.testsupport.TronHex.OTHER;
import static dev.signbridge.testsupport.TronHex.OWNER;
import static dev.signbridge.testsupport.TronHex.transfer;
import static org.assertj.core.api.Assertions.assertThat;

import dev.signbridge.apdu.DeviceSession;
import dev.signbridge.apdu.screen.DeviceField;
import dev.signbridge.base.ErrorCode;
import dev.signbridge.base.KeyPath;
import dev.signbridge.base.internal.TestSeed;
import dev.signbridge.bridge.Account;
import dev.signbridge.bridge.AccountChoice;
import dev.signbridge.bridge.ChainFamily;
import dev.signbridge.bridge.Listener;
import dev.signbridge.bridge.SignOptions;
import dev.signbridge.ledger.tron.TronAddress;
import dev.signbridge.ledger.tron.TronApp;
import dev.signbridge.speculos.harness.Run;
import dev.signbridge.speculos.harness.Scenario;
import dev.signbridge.speculos.harness.ScenarioSuite;
import java.util.List;

/** Addresses, the choice of the key, and declines. */
class TronAccountsTest extends ScenarioSuite {
  private static final AccountChoice FIRST = AccountChoice.defaults();
  private static final String PAYMENT = transfer(OTHER, 1_000_000).raw();

  @Override
  protected List<Scenario> scenarios() {
    return List.of(
        scenario(
            "pair and show",
            run -> {
              pair(run, FIRST, true);
              run.predict(new DeviceField("Address", TestSeed.FIRST_TRON_ADDRESS));
            }),
        scenario(
                "a declined address is not paired",
                run -> {
                  assertFails(ErrorCode.DECLINED, () -> pair(run, FIRST, true));
                  assertThat(run.bridge().accounts()).isEmpty();
                  run.predict(new DeviceField("Address", TestSeed.FIRST_TRON_ADDRESS));
                })
            .declining(),
        scenario(
                "a declined transfer",
                run -> assertFails(ErrorCode.DECLINED, () -> run.sign(PAYMENT)))
            .declining(),
        scenario(
                "a declined hash",
                run ->
                    assertFails(
                        ErrorCode.DECLINED, () -> run.sign(PAYMENT, RISKY.withByHash(true))))
            .with(PERMISSIVE)
            .declining(),
        scenario(
            "the owner is found on a paired custom path",
            run -> {
              Account account =
                  pair(run, FIRST.withPath(KeyPath.parse("m/44'/195'/0'/0/7")), false);
              assertThat(
                      sign(run, paymentFrom(account.address()), RISKY).prompts().get(0).account())
                  .contains(account.path());
            }),
        scenario(
            "the owner is found with no pairing",
            run -> {
              KeyPath third = TronApp.accountPath(2);
              String owner;
              try (DeviceSession session = DeviceSession.open(run.device())) {
                owner = TronApp.open(session).address(third).toString();
              }
              assertThat(sign(run, paymentFrom(owner), RISKY).prompts().get(0).account())
                  .contains(third);
            }),
        scenario(
            "a chosen account that is not the owner",
            run ->
                assertFails(
                    ErrorCode.WRONG_ACCOUNT,
                    () -> run.sign(PAYMENT, RISKY.withAccount(FIRST.withIndex(1))))),
        scenario(
                "a co-signer signs in full and by hash",
                run -> {
                  SignOptions cosigner = RISKY.withAccount(FIRST.withIndex(1));
                  sign(run, transfer(OTHER, 1).raw("", 2), cosigner);
                  sign(run, transfer(OTHER, 2).raw("", 2), cosigner.withByHash(true));
                })
            .with(PERMISSIVE));
  }

  private static Account pair(Run run, AccountChoice choice, boolean show) {
    Account account = run.bridge().pair(ChainFamily.TRON, choice, show, Listener.SILENT).get(0);
    run.result("address", account.address());
    assertThat(account.wallet()).isEqualTo(TestSeed.FIRST_TRON_ADDRESS);
    return account;
  }

  private static String paymentFrom(String owner) {
    return PAYMENT.replace(OWNER, TronAddress.parse(owner).bytes().toHex());
  }
}
