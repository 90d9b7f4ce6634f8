package dev.signbridge.speculos.benchmark;

import java.time.Duration;
import java.util.List;
import java.util.function.Consumer;

/** The program behind {@code benchmarks/run}, which prints each row as soon as it is measured. */
public final class Benchmark {
  @FunctionalInterface
  private interface Measurement {
    void run(Bench bench, Consumer<Row> table) throws Exception;
  }

  private record Part(String name, Measurement measurement) {}

  private static final List<Part> PARTS =
      List.of(
          new Part("getxpub", StartRows::getxpub),
          new Part("mcp", StartRows::mcp),
          new Part("sign", SignRows::measure),
          new Part("review", ReviewRows::measure),
          new Part("scan", ScanRows::measure),
          new Part("handles", HandleCountRows::measure));

  private Benchmark() {}

  public static void main(String[] arguments) throws Exception {
    List<String> known = PARTS.stream().map(Part::name).toList();
    List<String> chosen = arguments.length == 0 ? known : List.of(arguments);
    if (!known.containsAll(chosen)) {
      System.err.println("Usage: benchmarks/run [PART...], of " + String.join(", ", known));
      System.exit(2);
    }
    long start = System.nanoTime();
    System.out.println(Row.HEADING);
    try (Bench bench = new Bench()) {
      for (Part part : PARTS) {
        if (chosen.contains(part.name())) {
          part.measurement().run(bench, row -> System.out.println(row.markdown()));
        }
      }
    }
    System.out.printf(
        "%nMeasured in %d s on %d cores (%s, %s) with Java %s.%n",
        Duration.ofNanos(System.nanoTime() - start).toSeconds(),
        Runtime.getRuntime().availableProcessors(),
        System.getProperty("os.name"),
        System.getProperty("os.arch"),
        System.getProperty("java.version"));
  }
}
