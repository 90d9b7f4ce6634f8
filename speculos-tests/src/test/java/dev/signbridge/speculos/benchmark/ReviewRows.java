package dev.signbridge.speculos.benchmark;

import com.sun.management.ThreadMXBean;
import dev.signbridge.bridge.AccountChoice;
import dev.signbridge.bridge.ChainFamily;
import dev.signbridge.bridge.Listener;
import dev.signbridge.bridge.SignBridge;
import dev.signbridge.bridge.SignOptions;
import dev.signbridge.bridge.TransactionFile;
import dev.signbridge.ledger.btc.AddressType;
import dev.signbridge.speculos.bitcoin.Payment;
import dev.signbridge.virtual.VirtualLedger;
import java.lang.management.ManagementFactory;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;

/** A review in a warm process, from the PSBT's text to the verdict, with its account paired. */
final class ReviewRows {
  private static final int MANY = 512;
  private static final int FEW = 51;
  private static final int WARM_UP_ROUNDS = 20;
  private static final int ROUNDS = 15;

  private ReviewRows() {}

  static void measure(Bench bench, Consumer<Row> table) throws Exception {
    SignBridge bridge =
        SignBridge.builder(VirtualLedger.withFactorySettings())
            .home(bench.newFolder())
            .environment(Map.of())
            .build();
    bridge.pair(ChainFamily.BITCOIN, AccountChoice.defaults(), false, Listener.SILENT);
    for (AddressType type : List.of(AddressType.SEGWIT, AddressType.TAPROOT)) {
      Race.Rival many = review(bridge, type, MANY);
      Race.Rival few = review(bridge, type, FEW);
      Race.medianMillis(WARM_UP_ROUNDS, many, few);
      double[] millis = Race.medianMillis(ROUNDS, many, few);
      String measure = "Review of %d %s inputs".formatted(MANY, type.id());
      String tenth = FEW + " inputs";
      table.accept(Row.under(measure + ", warm", "ms", millis[0], 200));
      table.accept(Row.atMost(measure + ", growth in time", "ms", millis[0], tenth, millis[1], 12));
      table.accept(
          Row.atMost(
              measure + ", memory allocated", "MB", megabytes(many), tenth, megabytes(few), 12));
    }
  }

  private static Race.Rival review(SignBridge bridge, AddressType type, int inputs) {
    String psbt =
        Payment.mainnet()
            .repeat(inputs, payment -> payment.spend(type, 100_000))
            .pay(inputs * 90_000L)
            .change(type, inputs * 9_000L)
            .base64();
    return () -> bridge.review(TransactionFile.of(psbt), SignOptions.defaults()).requirePassed();
  }

  private static double megabytes(Race.Rival review) throws Exception {
    ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
    long before = threads.getCurrentThreadAllocatedBytes();
    review.run();
    return (threads.getCurrentThreadAllocatedBytes() - before) / 1e6;
  }
}
