package dev.signbridge.speculos.bitcoin;

import static org.assertj.core.api.Assertions.assertThat;

import dev.signbridge.apdu.screen.DeviceField;
import dev.signbridge.base.ErrorCode;
import dev.signbridge.bridge.Listener;
import dev.signbridge.bridge.SignResult;
import dev.signbridge.bridge.policies.Policy;
import dev.signbridge.ledger.btc.AddressType;
import dev.signbridge.ledger.btc.Network;
import dev.signbridge.psbt.InputKey;
import dev.signbridge.psbt.Psbt;
import dev.signbridge.psbt.Sighash;
import dev.signbridge.speculos.harness.Run;
import dev.signbridge.speculos.harness.Scenario;
import dev.signbridge.speculos.harness.ScenarioSuite;
import dev.signbridge.speculos.harness.Screens;
import dev.signbridge.verify.Check;
import dev.signbridge.verify.Output;
import dev.signbridge.verify.Review;
import java.util.List;
import java.util.function.Consumer;

/** Wallet policies from import to a spend that Bitcoin Core accepts. */
class BitcoinPolicyScenariosTest extends ScenarioSuite {
  private static final String TREE =
      "tr(@0/**,{sortedmulti_a(2,@1/**,@2/**,@3/**),{and_v(v:pk(@1/<2;3>/*),after(800000)),pk(@4/**)}})";

  @Override
  protected List<Scenario> scenarios() {
    return List.of(
        scenario("2 of 3", run -> cosigned(run, Vault.MULTISIG)),
        scenario("2 of 3 in sh", run -> cosigned(run, "sh(multi(2,@0/**,@1/**,@2/**))")),
        scenario(
            "2 of 3 in sh wsh", run -> cosigned(run, "sh(wsh(sortedmulti(2,@0/**,@1/**,@2/**)))")),
        scenario("timelocked miniscript", BitcoinPolicyScenariosTest::timelocked),
        scenario("taproot script path", BitcoinPolicyScenariosTest::scriptPath),
        scenario("taproot key path beside a tree", BitcoinPolicyScenariosTest::keyPath),
        scenario("every warning", BitcoinPolicyScenariosTest::warnings),
        scenario("streamed to 17 recipients", BitcoinPolicyScenariosTest::streamed),
        scenario("registration declined", BitcoinPolicyScenariosTest::declined).declining(),
        Scenario.of(
            BitcoinUi.TEST, "policy address on regtest", BitcoinPolicyScenariosTest::address));
  }

  private static Scenario scenario(String name, Consumer<Run> body) {
    return Scenario.of(BitcoinUi.MAINNET, "policy " + name, body);
  }

  private static void cosigned(Run run, String template) {
    Vault vault = register(run, Vault.of(template, "TOT"));
    Psbt psbt = vault.cosigned(vault.payment().psbt(), 2);
    SignResult result = accepted(run, psbt);
    assertThat(Outcomes.roles(result.review()))
        .containsExactly(Output.Role.RECIPIENT, Output.Role.CHANGE);
    assertThat(Outcomes.check(result.review(), "change").result()).isEqualTo(Check.Result.PROVEN);
  }

  private static void timelocked(Run run) {
    accepted(
        run, register(run, Vault.of(Vault.TIMELOCKED, "OT")).payment().timing(2, 144, 0).psbt());
  }

  private static void scriptPath(Run run) {
    SignResult result = accepted(run, register(run, Vault.of(TREE, "DOBOT")).payment().psbt());
    assertThat(Psbt.parseBase64(result.psbt().orElseThrow()).inputs())
        .allSatisfy(input -> assertThat(input.fields().all(InputKey.TAP_SCRIPT_SIG)).hasSize(3));
  }

  private static void keyPath(Run run) {
    accepted(
        run,
        register(run, Vault.of("tr(@0/**,and_v(v:pk(@1/**),older(9)))", "OT")).payment().psbt());
  }

  private static void warnings(Run run) {
    Vault vault = register(run, Vault.of("wsh(multi(1,@0/**,@1/**))", "OT"));
    Payment payment =
        vault
            .spend(Payment.mainnet(), false, 0)
            .without(InputKey.NON_WITNESS_UTXO, InputKey.WITNESS_SCRIPT)
            .sighash(Sighash.ALL | Sighash.ANYONECANPAY)
            .spend(Payment.STRANGER, 100_000);
    assertThat(Outcomes.sign(run, vault.change(payment, 400_000).psbt()).review().deviceWarnings())
        .hasSize(4);
  }

  private static void streamed(Run run) {
    Vault vault = register(run, Vault.of("wsh(multi(1,@0/**,@1/**))", "OT"));
    Payment payment = vault.spend(Payment.mainnet(), false, 0).repeat(17, p -> p.pay(10_000));
    accepted(run, vault.change(payment, 329_000).psbt());

    // The app clears the name only for a review that is not streamed.
    run.predict(new DeviceField("From", vault.policy().name()));
    Payment standard =
        Payment.mainnet().spend(AddressType.SEGWIT, 171_000).repeat(17, p -> p.pay(10_000));
    assertThat(Outcomes.notice(run.sign(standard.base64()).review(), "stale-from"))
        .contains("From");
  }

  private static void declined(Run run) {
    Outcomes.failure(ErrorCode.DECLINED, () -> register(run, Vault.of(Vault.MULTISIG, "OTT")));
    assertThat(run.bridge().policies().list())
        .singleElement()
        .satisfies(policy -> assertThat(policy.proofs()).isEmpty());
  }

  private static void address(Run run) {
    String name = register(run, Vault.of(Vault.MULTISIG, "OTT", Network.REGTEST)).policy().name();
    Policy policy = run.bridge().policies().register(name, predicting(run));
    String address = run.bridge().policies().show(policy, true, Integer.MAX_VALUE, predicting(run));
    assertThat(address).startsWith("bcrt1q");
    run.result("address", address);
  }

  private static Vault register(Run run, Vault vault) {
    String name = run.bridge().policies().add(vault.policy()).name();
    Policy registered = run.bridge().policies().register(name, predicting(run));
    run.result("proofs", registered.proofs());
    return new Vault(registered);
  }

  private static SignResult accepted(Run run, Psbt psbt) {
    SignResult result = Outcomes.sign(run, psbt);
    BitcoinCore.assertAccepts(psbt, result);
    return result;
  }

  private static Listener predicting(Run run) {
    return new Listener() {
      @Override
      public void onReview(Review review) {
        run.predict(Screens.of(review));
      }
    };
  }
}
