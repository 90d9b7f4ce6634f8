package dev.signbridge.prepare.bitcoin;

import dev.signbridge.ledger.btc.AddressType;
import dev.signbridge.ledger.btc.SigningRequest;
import java.io.IOException;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.Scanner;
import java.util.function.ToLongFunction;
import java.util.stream.Collectors;
import java.util.stream.LongStream;
import java.util.stream.Stream;

/** The program behind {@code benchmarks/coin-selection}. It takes the path of the peer's script. */
public final class SelectionBenchmark {
  private static final int WALLETS = 1_000;
  private static final int TIMED_WALLETS = 100;
  private static final int LONG_TERM_RATE = 10;

  /** A wallet, and a payment to an address of its own type. */
  @SuppressWarnings("ArrayRecordComponent") // Cases are never compared.
  private record Case(long[] coins, long amount, Sizes sizes, long rate) {
    /** Coins, the rate and the share that is paid are all log-uniform. */
    static Case random(Random random, int count) {
      AddressType type = List.of(AddressType.values()).get(random.nextInt(4));
      long rate = logUniform(random, 1, 200);
      long[] coins =
          LongStream.generate(() -> logUniform(random, 1_000, 100_000_000)).limit(count).toArray();
      Sizes sizes = Sizes.of(type, List.of()).withChange();
      long spendable =
          Arrays.stream(coins).sorted().skip(Math.max(0, count - SigningRequest.MAX_COUNT)).sum()
              - rate * sizes.withChange().vsize(count);
      return spendable < 100_000
          ? random(random, count)
          : new Case(coins, logUniform(random, 10_000, spendable * 9 / 10), sizes, rate);
    }

    Choice ours() {
      long[] descending =
          Arrays.stream(coins).map(value -> -value).sorted().map(value -> -value).toArray();
      CoinSelector.Selection chosen =
          new CoinSelector(descending, amount, sizes, new FeeRate(1_000 * rate))
              .select()
              .orElseThrow();
      return new Choice(
          this,
          chosen.coins().size(),
          amount + chosen.fee() + chosen.change(),
          chosen.change() > 0);
    }

    String line() {
      return LongStream.concat(
              LongStream.of(rate, amount, sizes.inputVsize(), sizes.changeShape().size()),
              Arrays.stream(coins))
          .mapToObj(Long::toString)
          .collect(Collectors.joining(" "));
    }
  }

  /** Both sides' choices are priced by the same sizes. */
  private record Choice(Case of, int inputs, long sum, boolean change) {
    long fee() {
      return change ? of.rate * of.sizes.withChange().vsize(inputs) : sum - of.amount;
    }

    long cost() {
      return fee() + (change ? Math.min(of.rate, LONG_TERM_RATE) * of.sizes.inputVsize() : 0);
    }

    /**
     * Bitcoin Core's waste: the timing cost of the inputs, plus the cost of change or the excess.
     */
    long waste() {
      long timing = inputs * of.sizes.inputVsize() * (of.rate - LONG_TERM_RATE);
      return timing
          + fee()
          - of.rate * of.sizes.vsize(inputs)
          + (change ? LONG_TERM_RATE * of.sizes.inputVsize() : 0);
    }
  }

  private SelectionBenchmark() {}

  public static void main(String[] arguments) throws IOException {
    time();
    Random random = new Random(1);
    List<Case> cases =
        Stream.generate(() -> Case.random(random, (int) logUniform(random, 2, 500)))
            .limit(WALLETS)
            .toList();
    List<Choice> ours = cases.stream().map(Case::ours).toList();
    List<Choice> theirs = coinselect(cases, arguments[0]);
    Map<String, ToLongFunction<Choice>> measures = new LinkedHashMap<>();
    measures.put("Core's waste, sat", Choice::waste);
    measures.put(
        "  below 10 sat/vB", choice -> choice.of.rate < LONG_TERM_RATE ? choice.waste() : 0);
    measures.put("Our measure, sat", Choice::cost);
    measures.put("Fees, sat", Choice::fee);
    measures.put("Inputs", Choice::inputs);
    measures.put("Without change", choice -> choice.change ? 0 : 1);
    System.out.printf(
        Locale.ROOT, "%-20s %12s %12s%n", WALLETS + " wallets", "SignBridge", "coinselect");
    measures.forEach(
        (name, measure) ->
            System.out.printf(
                Locale.ROOT,
                "%-20s %,12d %,12d%n",
                name,
                total(ours, measure),
                total(theirs, measure)));
    if (total(ours, Choice::waste) > total(theirs, Choice::waste)) {
      throw new AssertionError("Our selection wastes more than coinselect");
    }
  }

  /** Runs first, so that the first figure is that of a cold JVM, as on a command line. */
  private static void time() {
    Random random = new Random(2);
    double[] millis = new double[TIMED_WALLETS];
    for (int i = 0; i < millis.length; i++) {
      Case wallet = Case.random(random, 10_000);
      long start = System.nanoTime();
      wallet.ours();
      millis[i] = (System.nanoTime() - start) / 1e6;
    }
    double first = millis[0];
    Arrays.sort(millis);
    System.out.printf(
        Locale.ROOT,
        "10,000 coins, %d wallets: first %.1f ms, median %.1f ms, slowest %.1f ms%n",
        TIMED_WALLETS,
        first,
        millis[TIMED_WALLETS / 2],
        millis[TIMED_WALLETS - 1]);
  }

  private static List<Choice> coinselect(List<Case> cases, String script) throws IOException {
    Process node =
        new ProcessBuilder("node", script).redirectError(ProcessBuilder.Redirect.INHERIT).start();
    try (Writer input = node.outputWriter(StandardCharsets.UTF_8)) {
      input.write(cases.stream().map(Case::line).collect(Collectors.joining("\n")));
    }
    try (Scanner output = new Scanner(node.getInputStream(), StandardCharsets.UTF_8)) {
      return cases.stream()
          .map(
              wallet ->
                  new Choice(wallet, output.nextInt(), output.nextLong(), output.nextInt() == 1))
          .toList();
    }
  }

  private static long total(List<Choice> choices, ToLongFunction<Choice> measure) {
    return choices.stream().mapToLong(measure).sum();
  }

  private static long logUniform(Random random, long low, long high) {
    return Math.round(low * Math.pow((double) high / low, random.nextDouble()));
  }
}
