package dev.signbridge.speculos.benchmark;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** Times rivals in turns, so that a change in the machine's load falls on all of them. */
public final class Race {
  private static final int MILLIS_PER_TICK = 10;

  /** One run of a rival, which throws if its result is wrong. */
  @FunctionalInterface
  public interface Rival {
    void run() throws Exception;
  }

  private Race() {}

  /** Milliseconds by the clock, and of the processor in the programs that a rival started. */
  public record Time(double elapsed, double processor) {}

  /** Returns each rival's median in milliseconds by the clock. */
  public static double[] medianMillis(int rounds, Rival... rivals) throws Exception {
    return medians(rounds, rivals).stream().mapToDouble(Time::elapsed).toArray();
  }

  /** Returns each rival's medians. Another one goes first in each round. */
  public static List<Time> medians(int rounds, Rival... rivals) throws Exception {
    double[][] elapsed = new double[rivals.length][rounds];
    double[][] processor = new double[rivals.length][rounds];
    for (int round = 0; round < rounds; round++) {
      for (int turn = 0; turn < rivals.length; turn++) {
        int rival = (round + turn) % rivals.length;
        long usedBefore = childrensProcessorMillis();
        long start = System.nanoTime();
        rivals[rival].run();
        elapsed[rival][round] = (System.nanoTime() - start) / 1e6;
        processor[rival][round] = (double) (childrensProcessorMillis() - usedBefore);
      }
    }
    return IntStream.range(0, rivals.length)
        .mapToObj(rival -> new Time(median(elapsed[rival]), median(processor[rival])))
        .toList();
  }

  /** Fields 16 and 17 of proc_pid_stat(5) count the children that have ended, so not Speculos. */
  private static long childrensProcessorMillis() throws IOException {
    String[] fields = Files.readString(Path.of("/proc/self/stat")).split(" ", -1);
    return MILLIS_PER_TICK * (Long.parseLong(fields[15]) + Long.parseLong(fields[16]));
  }

  public static double median(double... values) {
    double[] sorted = Arrays.stream(values).sorted().toArray();
    return (sorted[(sorted.length - 1) / 2] + sorted[sorted.length / 2]) / 2;
  }
}
