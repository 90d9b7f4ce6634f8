package dev.signbridge.speculos.bitcoin;

import static org.assertj.core.api.Assertions.assertThat;

import dev.signbridge.base.Bytes;
import dev.signbridge.base.ErrorCode;
import dev.signbridge.base.internal.Hashes;
import dev.signbridge.base.internal.TestSeed;
import dev.signbridge.bridge.Listener;
import dev.signbridge.bridge.SignResult;
import dev.signbridge.bridge.policies.Policy;
import dev.signbridge.bridge.policies.PolicyTools;
import dev.signbridge.ledger.btc.AddressType;
import dev.signbridge.ledger.btc.InputSignature;
import dev.signbridge.ledger.btc.Network;
import dev.signbridge.ledger.btc.internal.descriptor.AddressScripts;
import dev.signbridge.ledger.btc.internal.descriptor.Descriptor;
import dev.signbridge.ledger.btc.internal.descriptor.Expression;
import dev.signbridge.psbt.Derivation;
import dev.signbridge.psbt.InputKey;
import dev.signbridge.psbt.Psbt;
import dev.signbridge.psbt.PsbtInput;
import dev.signbridge.verify.Output;
import dev.signbridge.verify.Review;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What the bridge makes of policies, on the virtual device. */
class BitcoinPolicyTest {
  @TempDir Path home;
  private Desk desk;

  @BeforeEach
  void open() {
    desk = new Desk(home);
  }

  @Test
  void coreAcceptsASpendOfEveryFragmentFromSignAndFromThePsbtAlone() {
    Payment payment = Payment.mainnet().timing(2, 200, 900_000).pay(1_000);
    List<Vault> vaults = new ArrayList<>();
    for (String template : Miniscripts.SPENDABLE) {
      boolean taproot = template.startsWith("tr");
      String holders = (taproot ? "D" : "O") + "O".repeat(Miniscripts.keyCount(template) - 1);
      Vault vault =
          registered(
              new Policy(
                  "Number " + vaults.size(),
                  "mainnet",
                  template,
                  Vault.keys(holders, Network.MAINNET),
                  Map.of()));
      vaults.add(vault);
      Descriptor.Position position = new Descriptor.Position(false, 0);
      AddressScripts scripts = vault.descriptor().at(position);
      vault.spend(payment, false, 0);
      Miniscripts.HASHES.forEach(
          (type, hash) -> payment.input(input -> input.with(type, hash, Vault.PREIMAGE)));
      if (taproot) {
        Expression leaf = scripts.template().scripts().get(0);
        payment.input(
            input ->
                input.with(
                    InputKey.TAP_LEAF_SCRIPT,
                    scripts.controlBlock(leaf),
                    Bytes.concat(scripts.script(leaf), Bytes.of(0xc0))));
      }
    }
    SignResult result = desk.sign(payment.psbt());
    BitcoinCore.assertAccepts(payment.psbt(), result);
    Psbt signed = Psbt.parseBase64(result.psbt().orElseThrow());
    assertThat(BitcoinCore.verdicts(signed, desk.bridge.psbts().extract(signed).serialize()))
        .hasSameSizeAs(vaults)
        .containsOnly("True");
  }

  @Test
  void anIncompleteSpendSaysWhatIsMissing() {
    Vault vault = registered(Vault.of(Vault.TIMELOCKED, "OT").policy());
    SignResult result = desk.sign(vault.payment().timing(2, 143, 0).psbt());
    assertThat(result.signedTransaction()).isEmpty();
    assertThat(Outcomes.notice(result.review(), Review.INCOMPLETE))
        .endsWith("still needs a signature by key @1.");

    Psbt half = Psbt.parseBase64(result.psbt().orElseThrow());
    Outcomes.failure(ErrorCode.PSBT_INCOMPLETE, () -> desk.bridge.psbts().extract(half));
    Outcomes.failure(ErrorCode.NOTHING_TO_SIGN, () -> desk.sign(half));
    assertThat(
            BitcoinCore.verdicts(
                half, desk.bridge.psbts().extract(vault.cosigned(half, 1)).serialize()))
        .containsOnly("True");
  }

  @Test
  void locksAndPreimagesAreNamedToo() {
    Vault vault =
        registered(
            Vault.of(
                    "wsh(and_v(v:pk(@0/**),and_v(v:sha256(%s),older(10))))"
                        .formatted(Hashes.sha256(Vault.PREIMAGE)),
                    "O")
                .policy());
    assertThat(
            Outcomes.notice(
                desk.review(vault.payment().timing(1, 10, 0).psbt()), Review.INCOMPLETE))
        .contains("the preimage of sha256(", "version 2 with the sequence 10");
  }

  @Test
  void nothingIsAskedForAPolicyThatIsUnknownUnregisteredOrForged() {
    Vault vault = Vault.of(Vault.MULTISIG, "OTT");
    Psbt psbt = vault.payment().psbt();
    assertThat(desk.refusal(ErrorCode.NOTHING_TO_SIGN, psbt)).contains("policy import");
    desk.bridge.policies().add(vault.policy());
    assertThat(desk.refusal(ErrorCode.DEVICE_WOULD_REFUSE, psbt)).contains("not registered");
    desk.bridge.policies().add(vault.policy().withProof(TestSeed.FINGERPRINT, "11".repeat(32)));
    assertThat(desk.refusal(ErrorCode.DEVICE_REFUSED, psbt)).contains("B008");
    registered(vault.policy());
    assertThat(desk.sign(psbt).psbt()).isPresent();
  }

  @Test
  void aPolicyThatTheDeviceCouldNotUseIsNotRegistered() {
    List<String> keys = Vault.keys("OT", Network.MAINNET);
    String planted = keys.get(1).replaceFirst("\\[.*\\]", "[f5acc2fd/48'/0'/7'/2']");
    String template = "wsh(multi(1,@0/**,@1/**))";
    Policy forged =
        new Policy("Forged", "mainnet", template, List.of(keys.get(0), planted), Map.of());
    Outcomes.failure(ErrorCode.WRONG_ACCOUNT, () -> registered(forged));
    for (Vault vault :
        List.of(
            Vault.of(template, "TB"),
            Vault.of(Miniscripts.AT_A_LIMIT.get(2), "O".repeat(9) + "T".repeat(6)))) {
      Outcomes.failure(ErrorCode.DEVICE_WOULD_REFUSE, () -> registered(vault.policy()));
      desk.bridge.policies().remove(vault.policy().name());
    }
    assertThat(desk.ledger.prompts()).isZero();
  }

  @Test
  void changeToAWalletWithASwappedCosignerIsAPayment() {
    Vault vault = registered(Vault.of(Vault.MULTISIG, "OTT").policy());
    Vault thief = Vault.of("wsh(sortedmulti(1,@0/**,@1/**))", "OT");
    Review review =
        desk.review(thief.change(vault.spend(Payment.mainnet(), false, 0), 499_000).psbt());
    assertThat(Outcomes.roles(review)).containsExactly(Output.Role.RECIPIENT);
    Outcomes.notice(review, "false-change");
  }

  @Test
  void moneyOfAnotherAccountDoesNotPassAsASharedWalletsChange() {
    Vault vault = registered(Vault.of(Vault.MULTISIG, "OTT").policy());
    Payment payment = vault.spend(Payment.mainnet().spend(AddressType.SEGWIT, 9_000_000), false, 0);
    Review review = desk.review(vault.change(payment, 9_499_000).psbt());
    assertThat(Outcomes.roles(review)).containsExactly(Output.Role.RECIPIENT);
    Outcomes.notice(review, "policy-output");
  }

  @Test
  void onlyTheKeysThatThePsbtNamesSignAndAForgedLeafSignatureFails() {
    Vault vault = registered(Vault.of("tr(@0/**,multi_a(2,@1/**,@2/**))", "OOT").policy());
    List<Derivation> origins = vault.origins(new Descriptor.Position(false, 0));
    Psbt psbt =
        vault
            .spend(Payment.mainnet(), false, 0)
            .without(InputKey.TAP_BIP32_DERIVATION)
            .input(input -> input.withDerivation(origins.get(1)))
            .pay(499_000)
            .psbt();
    PsbtInput signed = Psbt.parseBase64(desk.sign(psbt).psbt().orElseThrow()).inputs().get(0);
    assertThat(InputSignature.allOf(signed))
        .extracting(InputSignature::publicKey)
        .containsExactly(origins.get(1).publicKey());

    InputSignature ours = InputSignature.allOf(signed).get(0);
    Psbt forged =
        new InputSignature(0, origins.get(2).publicKey(), ours.signature(), ours.leafHash())
            .addTo(psbt);
    Outcomes.failure(ErrorCode.REVIEW_FAILED, () -> desk.sign(forged));
  }

  @Test
  void aSpoiledLeafSignatureFromTheDeviceIsNotKept() {
    Vault vault = registered(Vault.of("tr(@0/**,pk(@1/**))", "DO").policy());
    Desk faulty =
        new Desk(
            home,
            Map.of(),
            exchange -> {
              byte[] reply = exchange.reply().toArray();
              if (reply.length == 133 && reply[0] == 0x10) {
                reply[100] ^= 1;
              }
              return Bytes.copyOf(reply);
            });
    Outcomes.failure(ErrorCode.BAD_SIGNATURE, () -> faulty.sign(vault.payment().psbt()));
  }

  private Vault registered(Policy policy) {
    PolicyTools policies = desk.bridge.policies();
    return new Vault(policies.register(policies.add(policy).name(), Listener.SILENT));
  }
}
