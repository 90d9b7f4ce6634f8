package dev.signbridge.speculos.benchmark;

import com.sun.management.ThreadMXBean;
import dev.signbridge.bridge.AccountChoice;
import dev.signbridge.bridge.ChainFamily;
import dev.signbridge.bridge.Listener;
import dev.signbridge.bridge.SignBridge;
import dev.signbridge.bridge.SignOptions;
import dev.signbridge.bridge.TransactionFile;
import dev.signbridge.ledger.btc.AddressType;
import dev.signbridge.ledger.btc.Network;
import dev.signbridge.speculos.bitcoin.Payment;
import dev.signbridge.virtual.VirtualLedger;
import java.lang.management.ManagementFactory;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/** A review in a warm process, from the PSBT's text to the verdict, with its account paired. */
final class ReviewRows {
  private static final int MANY = 512;
  private static final int FEW = 51;
  private static final int WARM_UP_ROUNDS = 20;
  private static final int ROUNDS = 15;
  private static final int NEW_KEY_ROUNDS = 5;

  private ReviewRows() {}

  static void measure(Bench bench, Consumer<Row> table) throws Exception {
    SignBridge bridge =
        SignBridge.builder(VirtualLedger.withFactorySettings())
            .home(bench.newFolder())
            .environment(Map.of())
            .build();
    bridge.pair(ChainFamily.BITCOIN, AccountChoice.defaults(), false, Listener.SILENT);
    for (AddressType type : List.of(AddressType.SEGWIT, AddressType.TAPROOT)) {
      Race.Rival many = review(bridge, type, 0, MANY);
      Race.Rival few = review(bridge, type, 0, FEW);
      Race.medianMillis(WARM_UP_ROUNDS, many, few);
      double[] millis = Race.medianMillis(ROUNDS, many, few);
      String measure = "Review of %d %s inputs".formatted(MANY, type.id());
      String tenth = FEW + " inputs";
      table.accept(Row.under(measure + ", warm", "ms", millis[0], 200));
      table.accept(
          Row.under(
              measure + ", warm, of keys not seen before", "ms", withNewKeys(bridge, type), 200));
      table.accept(Row.atMost(measure + ", growth in time", "ms", millis[0], tenth, millis[1], 12));
      table.accept(
          Row.atMost(
              measure + ", memory allocated", "MB", megabytes(many), tenth, megabytes(few), 12));
    }
  }

  /** The process remembers the keys that it has derived, which a repeated review gains by. */
  private static double withNewKeys(SignBridge bridge, AddressType type) throws Exception {
    List<Race.Rival> reviews =
        IntStream.rangeClosed(1, NEW_KEY_ROUNDS)
            .mapToObj(round -> review(bridge, type, round * MANY, MANY))
            .toList();
    return Race.median(Race.medianMillis(1, reviews.toArray(Race.Rival[]::new)));
  }

  private static Race.Rival review(
      SignBridge bridge, AddressType type, int firstIndex, int inputs) {
    Payment payment = Payment.mainnet();
    for (int index = firstIndex; index < firstIndex + inputs; index++) {
      payment.spend(type.accountPath(Network.MAINNET, 0).append(0, index), 100_000);
    }
    String psbt = payment.pay(inputs * 90_000L).change(type, inputs * 9_000L).base64();
    return () -> bridge.review(TransactionFile.of(psbt), SignOptions.defaults()).requirePassed();
  }

  private static double megabytes(Race.Rival review) throws Exception {
    ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
    long before = threads.getCurrentThreadAllocatedBytes();
    review.run();
    return (threads.getCurrentThreadAllocatedBytes() - before) / 1e6;
  }
}
