package dev.signbridge.speculos.bitcoin;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.signbridge.apdu.DeviceSession;
import dev.signbridge.apdu.DeviceStatusException;
import dev.signbridge.base.Bytes;
import dev.signbridge.base.SignBridgeException;
import dev.signbridge.ledger.btc.BitcoinApp;
import dev.signbridge.ledger.btc.Network;
import dev.signbridge.ledger.btc.PolicyAccount;
import dev.signbridge.ledger.btc.Registration;
import dev.signbridge.ledger.btc.WalletPolicy;
import dev.signbridge.speculos.harness.Run;
import dev.signbridge.speculos.harness.Scenario;
import dev.signbridge.speculos.harness.ScenarioSuite;
import dev.signbridge.virtual.internal.SeedKeys;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.bitcoinj.crypto.HDUtils;

/**
 * Holds our derivation and our limits to the firmware's. The proof of registration is computed from
 * the test seed, so that no screen is needed.
 */
class BitcoinMiniscriptScenariosTest extends ScenarioSuite {
  @Override
  protected List<Scenario> scenarios() {
    return List.of(
        Scenario.of(
            BitcoinUi.MAINNET,
            "addresses of every miniscript fragment",
            run -> inApp(run, app -> addresses(run, app))),
        Scenario.of(
            BitcoinUi.MAINNET,
            "policies that the app turns down",
            run -> inApp(run, app -> refusals(run, app))));
  }

  private static void inApp(Run run, Consumer<BitcoinApp> work) {
    try (DeviceSession session = DeviceSession.open(run.device())) {
      work.accept(BitcoinApp.open(session, Network.MAINNET));
    }
  }

  private static void addresses(Run run, BitcoinApp app) {
    for (String template :
        Stream.concat(Miniscripts.SPENDABLE.stream(), Miniscripts.AT_A_LIMIT.stream()).toList()) {
      WalletPolicy policy = policy(template);
      String address = app.address(proven(policy), true, 77, false);
      assertThat(new PolicyAccount(policy, Map.of()).address(Network.MAINNET, true, 77))
          .as(template)
          .isEqualTo(address);
      run.result(template, address);
    }
  }

  private static void refusals(Run run, BitcoinApp app) {
    for (String template : Miniscripts.UNREGISTRABLE) {
      refused(run, template, () -> app.register(policy(template)));
    }
    for (String template : Miniscripts.UNDERIVABLE) {
      refused(run, template, () -> app.address(proven(policy(template)), false, 0, false));
    }
  }

  private static void refused(Run run, String template, Runnable onDevice) {
    assertThrows(SignBridgeException.class, policy(template)::descriptor, template);
    run.result(
        template, assertThrows(DeviceStatusException.class, onDevice::run, template).getMessage());
  }

  private static WalletPolicy policy(String template) {
    return new WalletPolicy(
        "Test", template, Vault.keys("O".repeat(Miniscripts.keyCount(template)), Network.MAINNET));
  }

  /** The app's key for proofs is a SLIP-21 node of the seed. */
  private static Registration proven(WalletPolicy policy) {
    byte[] master =
        HDUtils.hmacSha512("Symmetric key seed".getBytes(US_ASCII), SeedKeys.seed().toArray());
    byte[] node =
        HDUtils.hmacSha512(Arrays.copyOf(master, 32), "\0LEDGER-Wallet policy".getBytes(US_ASCII));
    byte[] proof =
        com.google.common.hash.Hashing.hmacSha256(Arrays.copyOfRange(node, 32, 64))
            .hashBytes(policy.id().toArray())
            .asBytes();
    return new Registration(policy, Bytes.copyOf(proof));
  }
}
