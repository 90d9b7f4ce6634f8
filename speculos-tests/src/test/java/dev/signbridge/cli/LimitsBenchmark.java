package dev.signbridge.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.sun.management.OperatingSystemMXBean;
import dev.signbridge.cli.LimitCases.Case;
import java.io.BufferedInputStream;
import java.io.BufferedOutputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.PrintStream;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Runs commands on input at and beyond each limit, in the heap that this JVM was given. */
public final class LimitsBenchmark {
  private static final long PATIENCE_MILLIS = 1_000;

  private LimitsBenchmark() {}

  /** Takes a folder to work in, and a pattern for the names of the cases. */
  public static void main(String[] arguments) throws IOException {
    Path home = Files.createDirectories(Path.of(arguments[0]));
    run(home, "review examples/payment.psbt", Path.of("examples/payment.psbt"));
    System.out.printf(
        "Heap: %d MB%n%-4s %-46s %7s %8s  %s%n",
        Runtime.getRuntime().maxMemory() >> 20, "", "input", "CPU ms", "clock ms", "answer");
    boolean passed = true;
    for (Case each : LimitCases.all()) {
      if (Pattern.compile(arguments[1]).matcher(each.name()).find()) {
        passed &= measure(each, home);
      }
    }
    System.exit(passed ? 0 : 1);
  }

  private static boolean measure(Case each, Path home) throws IOException {
    Path file = home.resolve(each.command().contains("CONFIG") ? "config.toml" : "input");
    try (OutputStream out = new BufferedOutputStream(Files.newOutputStream(file))) {
      each.content().writeTo(out);
    }
    System.gc();
    long cpu = cpuMillis();
    long clock = System.nanoTime();
    String answer = run(home, each.command().replace(" CONFIG", ""), file);
    cpu = cpuMillis() - cpu;
    clock = (System.nanoTime() - clock) / 1_000_000;
    Files.delete(file);
    // Processor time, so that a busy machine does not change the verdict.
    boolean passed =
        !answer.matches("(?s).*(unexpectedly|OutOfMemory|StackOverflow).*")
            && answer.contains(each.answer())
            && (!each.isBeyond() || cpu < PATIENCE_MILLIS);
    String shown = answer.strip().replaceAll("\\s+", " ");
    System.out.printf(
        "%-4s %-46s %7d %8d  %.120s%n", passed ? "ok" : "FAIL", each.name(), cpu, clock, shown);
    return passed;
  }

  /** Returns the exit status, and the start of what the command prints. */
  private static String run(Path home, String command, Path file) throws IOException {
    Start out = new Start();
    Start err = new Start();
    String[] words =
        Stream.of(command.split(" "))
            .map(word -> word.equals("FILE") ? file.toString() : word)
            .toArray(String[]::new);
    try (InputStream in = new BufferedInputStream(Files.newInputStream(file))) {
      Map<String, String> environment =
          Map.of("SIGNBRIDGE_HOME", home.toString(), "SIGNBRIDGE_DEVICE", "virtual");
      Terminal terminal =
          new Terminal(
              in,
              new PrintStream(out, true, UTF_8),
              new PrintStream(err, true, UTF_8),
              environment,
              Set.of());
      return "exit %d: %s%s"
          .formatted(Main.run(terminal, words), err.toString(UTF_8), out.toString(UTF_8));
    }
  }

  private static long cpuMillis() {
    return ManagementFactory.getPlatformMXBean(OperatingSystemMXBean.class).getProcessCpuTime()
        / 1_000_000;
  }

  private static final class Start extends ByteArrayOutputStream {
    @Override
    public synchronized void write(byte[] bytes, int offset, int length) {
      super.write(bytes, offset, Math.min(length, Math.max(0, 2_000 - size())));
    }
  }
}
