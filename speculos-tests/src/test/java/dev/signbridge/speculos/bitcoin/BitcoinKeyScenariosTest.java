package dev.signbridge.speculos.bitcoin;

import static org.assertj.core.api.Assertions.assertThat;

import dev.signbridge.apdu.DeviceSession;
import dev.signbridge.apdu.screen.DeviceField;
import dev.signbridge.base.Bytes;
import dev.signbridge.base.ErrorCode;
import dev.signbridge.base.KeyPath;
import dev.signbridge.bridge.Account;
import dev.signbridge.bridge.AccountChoice;
import dev.signbridge.bridge.Address;
import dev.signbridge.bridge.ChainFamily;
import dev.signbridge.bridge.Listener;
import dev.signbridge.ledger.btc.BitcoinApp;
import dev.signbridge.ledger.btc.Network;
import dev.signbridge.ledger.btc.Registration;
import dev.signbridge.ledger.btc.WalletPolicy;
import dev.signbridge.ledger.btc.Xpub;
import dev.signbridge.psbt.Scripts;
import dev.signbridge.speculos.harness.Run;
import dev.signbridge.speculos.harness.Scenario;
import dev.signbridge.speculos.harness.ScenarioSuite;
import java.util.List;
import java.util.function.Consumer;

/** Keys, addresses and registrations. */
class BitcoinKeyScenariosTest extends ScenarioSuite {
  private static final KeyPath COSIGNER = KeyPath.parse("m/48'/0'/0'/2'");

  @Override
  protected List<Scenario> scenarios() {
    return List.of(
        addresses(Network.MAINNET),
        addresses(Network.SIGNET),
        addresses(Network.REGTEST),
        mainnet("address declined", BitcoinKeyScenariosTest::declineAddress).declining(),
        mainnet("unusual paths", BitcoinKeyScenariosTest::unusualPaths),
        mainnet("multisig registered from origins spelt with h", BitcoinKeyScenariosTest::register),
        mainnet("policy without a key of the device", BitcoinKeyScenariosTest::registerForeign));
  }

  private static Scenario mainnet(String name, Consumer<Run> body) {
    return Scenario.of(BitcoinUi.MAINNET, name, body);
  }

  private static Scenario addresses(Network network) {
    return Scenario.of(
        BitcoinUi.of(network),
        "pairing and addresses on " + network.id(),
        run -> {
          AccountChoice choice = AccountChoice.defaults().withNetwork(network.id()).withIndex(100);
          List<Account> accounts =
              run.bridge().pair(ChainFamily.BITCOIN, choice, false, Listener.SILENT);
          assertThat(accounts).hasSize(4).allMatch(Account::isTestSeed);
          for (Account account : accounts) {
            String type = account.addressType().orElseThrow();
            boolean change = type.contains("segwit");
            Address address =
                run.bridge()
                    .address(
                        ChainFamily.BITCOIN,
                        choice.withAddressType(type),
                        change,
                        change ? 50_000 : 0);
            run.bridge().show(address, Listener.SILENT);
            String shown = network.onDevice().address(Payment.script(address.path())).orElseThrow();
            run.predict(new DeviceField("Address", shown));
            run.result(type, account.xpub().orElseThrow() + " " + address.text());
          }
        });
  }

  private static void declineAddress(Run run) {
    Outcomes.failure(
        ErrorCode.DECLINED,
        () ->
            run.bridge()
                .pair(ChainFamily.BITCOIN, AccountChoice.defaults(), true, Listener.SILENT));
    run.predict(new DeviceField("Address", "bc1qqtl9jlrwcr3fsfcjj2du7pu6fcgaxl5dsw2vyg"));
    assertThat(run.bridge().accounts()).isEmpty();
  }

  /** An app update once broke a wallet that identified devices by a key outside the coin type. */
  private static void unusualPaths(Run run) {
    try (DeviceSession session = DeviceSession.open(run.device())) {
      BitcoinApp app = BitcoinApp.open(session, Network.MAINNET);
      assertThat(app.fingerprint()).isEqualTo(Payment.SEED);
      assertThat(run.exchanges().get(1).command().toHex()).isEqualTo("e105000100");
      KeyPath testnet = KeyPath.parse("m/84'/1'/0'");
      assertThat(Outcomes.failure(ErrorCode.DEVICE_REFUSED, () -> app.xpub(testnet, false)).fix())
          .contains("coin type 0'");
      KeyPath distant = KeyPath.parse("m/84'/0'/101'");
      Outcomes.failure(ErrorCode.DEVICE_REFUSED, () -> app.xpub(distant, false));
      Xpub xpub = app.xpub(distant, true);
      assertThat(xpub.derive(0, 0)).isEqualTo(Payment.key(distant.append(0, 0)));
      run.predict(
          new DeviceField("Path", "84'/0'/101'"), new DeviceField("Public key", xpub.toString()));
    }
  }

  /** The app answers 6A80 to an origin that is spelt with h. */
  private static void register(Run run) {
    try (DeviceSession session = DeviceSession.open(run.device())) {
      BitcoinApp app = BitcoinApp.open(session, Network.MAINNET);
      Xpub ours = app.xpub(COSIGNER, false);
      Xpub theirs = app.xpub(KeyPath.parse("m/48'/0'/1'/2'"), false);
      String template = "wsh(multi(2,@0/**,@1/**))";
      Registration vault =
          app.register(
              new WalletPolicy(
                  "Vault", template, List.of("[F5ACC2FD/48h/0h/0h/2h]" + ours, theirs.toString())));
      run.predict(
          new DeviceField("Account name", "Vault"),
          new DeviceField("Wallet policy", template),
          new DeviceField("Our key@0", "[f5acc2fd/48'/0'/0'/2']" + ours),
          new DeviceField("Their key@1", theirs.toString()));
      run.result("hmac", vault.hmac());

      Bytes multisig =
          Bytes.concat(
              Bytes.of(0x52, 33),
              ours.derive(1, 7),
              Bytes.of(33),
              theirs.derive(1, 7),
              Bytes.of(0x52, 0xae));
      assertThat(Network.MAINNET.address(Scripts.wsh(multisig)))
          .hasValue(app.address(vault, true, 7, false));
      Registration forged = new Registration(vault.policy(), vault.hmac().reversed());
      assertThat(
              Outcomes.failure(ErrorCode.DEVICE_REFUSED, () -> app.address(forged, true, 7, false)))
          .hasMessageContaining("B008");
    }
  }

  private static void registerForeign(Run run) {
    try (DeviceSession session = DeviceSession.open(run.device())) {
      BitcoinApp app = BitcoinApp.open(session, Network.MAINNET);
      WalletPolicy policy =
          new WalletPolicy(
              "Other",
              "wpkh(@0/**)",
              List.of("[0badc0de/48'/0'/0'/2']" + app.xpub(COSIGNER, false)));
      assertThat(Outcomes.failure(ErrorCode.DEVICE_REFUSED, () -> app.register(policy)))
          .hasMessageContaining("6A80, detail 0002");
    }
  }
}
