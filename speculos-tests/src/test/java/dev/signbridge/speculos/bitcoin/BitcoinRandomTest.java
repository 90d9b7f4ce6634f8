package dev.signbridge.speculos.bitcoin;

import static org.assertj.core.api.Assertions.assertThat;

import dev.signbridge.bridge.AccountChoice;
import dev.signbridge.bridge.SignOptions;
import dev.signbridge.bridge.SignResult;
import dev.signbridge.bridge.TransactionFile;
import dev.signbridge.psbt.Psbt;
import dev.signbridge.speculos.harness.RandomSuite;
import dev.signbridge.speculos.harness.Scenario;
import dev.signbridge.speculos.harness.Screens;
import dev.signbridge.verify.Review;
import java.util.Random;

/** Random payments show what was predicted, and Bitcoin Core accepts each complete one. */
class BitcoinRandomTest extends RandomSuite {
  @Override
  protected Scenario generate(String name, Random random) {
    RandomPayment payment = new RandomPayment(random);
    Psbt psbt = payment.draw();
    SignOptions options =
        SignOptions.defaults()
            .withAcceptRisk(true)
            .withAccount(AccountChoice.defaults().withNetwork(payment.network().id()));
    Scenario scenario =
        Scenario.of(
            BitcoinUi.of(payment.network()),
            name,
            run -> {
              Review offline = run.bridge().review(TransactionFile.of(psbt.toBase64()), options);
              SignResult result = Outcomes.noted(run, psbt, run.sign(psbt.toBase64(), options));
              assertThat(Screens.of(offline)).isEqualTo(Screens.of(result.review()));
              if (psbt.inputs().stream().noneMatch(input -> input.derivations().isEmpty())) {
                BitcoinCore.assertAccepts(psbt, result);
              }
            });
    // A streamed review may show a From that an earlier scenario left behind.
    return psbt.outputs().size() > 16 ? scenario.onFreshEmulator() : scenario;
  }
}
