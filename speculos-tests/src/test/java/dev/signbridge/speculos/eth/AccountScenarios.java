package dev.signbridge.speculos.eth;

import static dev.signbridge.speculos.eth.Samples.RECIPIENT;
import static dev.signbridge.speculos.eth.Samples.assertFails;
import static dev.signbridge.speculos.eth.Samples.filled;
import static dev.signbridge.speculos.eth.Samples.payment;
import static dev.signbridge.speculos.eth.Samples.sign;
import static org.assertj.core.api.Assertions.assertThat;

import dev.signbridge.apdu.AppSetting;
import dev.signbridge.apdu.screen.DeviceField;
import dev.signbridge.base.ErrorCode;
import dev.signbridge.base.KeyPath;
import dev.signbridge.base.internal.TestSeed;
import dev.signbridge.bridge.Account;
import dev.signbridge.bridge.AccountChoice;
import dev.signbridge.bridge.ChainFamily;
import dev.signbridge.bridge.Listener;
import dev.signbridge.bridge.SignOptions;
import dev.signbridge.ledger.eth.EvmTransaction;
import dev.signbridge.speculos.harness.Run;
import dev.signbridge.speculos.harness.Scenario;
import java.util.List;
import java.util.function.Consumer;

/** Addresses, pairing, and the choice of the signing account. */
final class AccountScenarios {
  private static final AccountChoice SECOND = AccountChoice.defaults().withIndex(1);

  private AccountScenarios() {}

  static List<Scenario> all() {
    return List.of(
        of("pair and show account 0", AccountScenarios::pairAndShow),
        of("address declined", AccountScenarios::addressDeclined).declining(),
        of("addresses on other paths", AccountScenarios::otherPaths),
        of("paths that the app may not use", AccountScenarios::foreignPaths),
        of("JSON from account 1", AccountScenarios::jsonFromSecondAccount),
        of("payment declined", run -> declined(run, payment(1))).declining(),
        of("blind call declined", run -> declined(run, payment(1).data(filled(300, 7))))
            .with(AppSetting.BLIND_SIGNING)
            .declining());
  }

  private static Scenario of(String name, Consumer<Run> body) {
    return Scenario.of(EthereumUi.INSTANCE, name, body);
  }

  private static void pairAndShow(Run run) {
    assertThat(pair(run, AccountChoice.defaults(), true).address())
        .isEqualTo(TestSeed.FIRST_EVM_ADDRESS);
    run.predict(new DeviceField("Address", TestSeed.FIRST_EVM_ADDRESS));
  }

  private static void addressDeclined(Run run) {
    assertFails(ErrorCode.DECLINED, () -> pair(run, AccountChoice.defaults(), true));
    assertThat(run.bridge().accounts()).isEmpty();
    run.predict(new DeviceField("Address", TestSeed.FIRST_EVM_ADDRESS));
  }

  private static void otherPaths(Run run) {
    for (String path : List.of("m/44'/60'/0'/3", "m/45'/0/0/5", "m/44'/60'/2147483647'/0/0")) {
      Account account = pair(run, AccountChoice.defaults().withPath(KeyPath.parse(path)), false);
      assertThat(account.wallet()).isEqualTo(TestSeed.FIRST_EVM_ADDRESS);
      run.result(path, account.address());
    }
  }

  private static void foreignPaths(Run run) {
    for (String path : List.of("m/44'/61'/0'/0/0", "m/44'", "m/44'/60/0", "m/44/60/0/0/0")) {
      AccountChoice choice = AccountChoice.defaults().withPath(KeyPath.parse(path));
      assertFails(ErrorCode.INVALID_PATH, () -> pair(run, choice, false));
    }
  }

  private static void jsonFromSecondAccount(Run run) {
    String from = pair(run, SECOND, false).address();
    String json =
        """
        {"from": "%s", "to": "%s", "chainId": "0x89", "nonce": "0x0", "gas": "0x5208",
         "gasPrice": "0x6fc23ac00", "value": "0x1"}"""
            .formatted(from, RECIPIENT);

    assertThat(assertFails(ErrorCode.WRONG_ACCOUNT, () -> run.sign(json)).fix())
        .contains("m/44'/60'/1'/0/0");
    run.result(
        "txid", run.sign(json, SignOptions.defaults().withAccount(SECOND)).txid().orElseThrow());
  }

  private static void declined(Run run, EvmTransaction.Builder transaction) {
    assertFails(ErrorCode.DECLINED, () -> sign(run, transaction));
  }

  private static Account pair(Run run, AccountChoice choice, boolean show) {
    return run.bridge().pair(ChainFamily.EVM, choice, show, Listener.SILENT).get(0);
  }
}
