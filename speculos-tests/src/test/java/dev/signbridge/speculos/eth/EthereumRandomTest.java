package dev.signbridge.speculos.eth;

import dev.signbridge.apdu.screen.Mode;
import dev.signbridge.apdu.screen.Preview;
import dev.signbridge.bridge.AccountChoice;
import dev.signbridge.bridge.SignOptions;
import dev.signbridge.ledger.eth.EthereumScreens;
import dev.signbridge.ledger.eth.EvmTransaction;
import dev.signbridge.speculos.harness.RandomSuite;
import dev.signbridge.speculos.harness.Scenario;
import java.util.Random;

class EthereumRandomTest extends RandomSuite {
  @Override
  protected Scenario generate(String name, Random random) {
    EvmTransaction transaction = new RandomTransactions(random).next();
    SignOptions options =
        SignOptions.defaults()
            .withAcceptRisk(true)
            .withAccount(AccountChoice.defaults().withIndex(random.nextInt(3)));
    Preview preview = EthereumScreens.predict(transaction, Samples.SENDER);
    Scenario scenario =
        Scenario.of(
                EthereumUi.INSTANCE,
                name,
                run ->
                    run.result(
                        "signed",
                        run.sign("0x" + transaction.encode(), options)
                            .signedTransaction()
                            .orElseThrow()))
            .with(preview.settings());
    return preview.mode() == Mode.OPAQUE ? scenario.onFreshEmulator() : scenario;
  }
}
