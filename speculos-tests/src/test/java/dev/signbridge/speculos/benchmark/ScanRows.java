package dev.signbridge.speculos.benchmark;

import static org.assertj.core.api.Assertions.assertThat;

import dev.signbridge.base.internal.Pause;
import dev.signbridge.bridge.AccountChoice;
import dev.signbridge.bridge.ChainFamily;
import dev.signbridge.bridge.Listener;
import dev.signbridge.bridge.SignBridge;
import dev.signbridge.bridge.SignOptions;
import dev.signbridge.bridge.bitcoin.AccountBalanceRequest;
import dev.signbridge.bridge.bitcoin.BitcoinSendRequest;
import dev.signbridge.psbt.InputKey;
import dev.signbridge.psbt.Psbt;
import dev.signbridge.testsupport.EsploraStandIn;
import dev.signbridge.virtual.VirtualLedger;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.function.Consumer;

/**
 * An account's scan and a PSBT's hydration, against a service that takes 100 ms over each reply.
 */
final class ScanRows {
  private static final int DELAY_MILLIS = 100;
  private static final int PARALLEL = 8;
  private static final int RECEIVED = 70;
  private static final int CHANGE = 30;

  private ScanRows() {}

  static void measure(Bench bench, Consumer<Row> table) throws Exception {
    try (EsploraStandIn chain = new EsploraStandIn()) {
      SignBridge bridge = paired(bench.newFolder(), chain);
      for (int index = 0; index < RECEIVED; index++) {
        chain.fund(address(bridge, false, index), 100_000);
      }
      for (int index = 0; index < CHANGE; index++) {
        chain.fund(address(bridge, true, index), 100_000);
      }
      // This also warms the process, as the targets are about requests and not about start-up.
      Psbt whole = Psbt.parseBase64(bridge.bitcoin().prepareSend(sweep()).psbtBase64());
      Psbt bare = whole.updateInputs(input -> input.without(InputKey.NON_WITNESS_UTXO));
      chain.lie("/.*", ScanRows::delayed);

      SignBridge fresh = paired(bench.newFolder(), chain);
      table.accept(
          timed(
              "Scan of four address types, 100 used addresses",
              chain,
              () -> fresh.bitcoin().accountBalance(new AccountBalanceRequest())));
      table.accept(
          timed(
              "Hydration of 100 inputs",
              chain,
              () ->
                  assertThat(fresh.psbts().hydrate(bare, SignOptions.defaults().withHydrate(true)))
                      .isEqualTo(whole)));
      SignBridge payer = paired(bench.newFolder(), chain);
      table.accept(
          timed(
              "Scan and hydration for a payment of 100 coins",
              chain,
              () -> payer.bitcoin().prepareSend(sweep())));

      Path file = Files.writeString(bench.newFolder().resolve("bare.psbt"), bare.toBase64());
      ProcessBuilder again = bench.signbridge(fresh.home(), "psbt", "hydrate", file.toString());
      again.environment().putAll(environment(chain));
      int before = chain.server().requests().size();
      assertThat(bench.output(again)).contains(whole.toBase64());
      table.accept(
          Row.under(
              "Requests when a new process hydrates again",
              "",
              chain.server().requests().size() - before,
              1));
    }
  }

  private static Row timed(String measure, EsploraStandIn chain, Race.Rival work) throws Exception {
    int before = chain.server().requests().size();
    double millis = Race.medianMillis(1, work)[0];
    int requests = chain.server().requests().size() - before;
    double rounds = Math.ceil((double) requests / PARALLEL);
    return Row.atMost(
        measure,
        "ms",
        millis,
        "%d requests, %d at a time".formatted(requests, PARALLEL),
        rounds * DELAY_MILLIS,
        1.5);
  }

  private static SignBridge paired(Path home, EsploraStandIn chain) {
    SignBridge bridge =
        SignBridge.builder(VirtualLedger.withFactorySettings())
            .home(home)
            .environment(environment(chain))
            .build();
    bridge.pair(ChainFamily.BITCOIN, AccountChoice.defaults(), false, Listener.SILENT);
    return bridge;
  }

  private static Map<String, String> environment(EsploraStandIn chain) {
    return Map.of("BITCOIN_INDEXER_URL", chain.url().toString());
  }

  private static String address(SignBridge bridge, boolean change, int index) {
    return bridge.address(ChainFamily.BITCOIN, AccountChoice.defaults(), change, index).text();
  }

  private static BitcoinSendRequest sweep() {
    return new BitcoinSendRequest(HandleCountRows.STRANGER, "max");
  }

  private static String delayed(String reply) {
    Pause.forMillis(DELAY_MILLIS);
    return reply;
  }
}
