package dev.signbridge.speculos.eth;

import static org.assertj.core.api.Assertions.assertThat;

import dev.signbridge.apdu.Apdu;
import dev.signbridge.apdu.DeviceSession;
import dev.signbridge.apdu.screen.Mode;
import dev.signbridge.apdu.screen.Preview;
import dev.signbridge.bridge.AccountChoice;
import dev.signbridge.bridge.SignOptions;
import dev.signbridge.ledger.eth.EthereumScreens;
import dev.signbridge.ledger.eth.EvmNetwork;
import dev.signbridge.ledger.eth.EvmTransaction;
import dev.signbridge.ledger.eth.Token;
import dev.signbridge.speculos.harness.Emulators;
import dev.signbridge.speculos.harness.RandomSuite;
import dev.signbridge.speculos.harness.Runs;
import dev.signbridge.speculos.harness.Scenario;
import java.util.List;
import java.util.Random;
import java.util.Set;
import org.junit.jupiter.api.Test;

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

  @Test
  void firmwareAcceptsTheShippedDescriptors() {
    Emulators.run(
        EthereumUi.INSTANCE,
        Set.of(),
        false,
        speculos -> {
          try (DeviceSession session = DeviceSession.open(speculos.device())) {
            assertThat(drawn(Token.shipped()))
                .isNotEmpty()
                .allMatch(
                    token -> session.send(new Apdu(0xe0, 0x0a, 0, 0, token.descriptor())).isOk());
          }
        });
  }

  @Test
  void firmwareNamesTheNetworksAsPredicted() {
    for (EvmNetwork network : drawn(EvmNetwork.known())) {
      Runs.live(
          Scenario.of(
              EthereumUi.INSTANCE,
              network.label(),
              run -> Samples.sign(run, Samples.payment(network.chainId()))));
    }
  }

  /** The long run takes a whole table, and an ordinary one its last row. */
  private static <T> List<T> drawn(List<T> table) {
    return table.subList(
        System.getenv("SIGNBRIDGE_RANDOM_COUNT") == null ? table.size() - 1 : 0, table.size());
  }
}
