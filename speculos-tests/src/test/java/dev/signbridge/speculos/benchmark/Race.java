package dev.signbridge.speculos.benchmark;

import java.util.Arrays;

/** Times rivals in turns, so that a change in the machine's load falls on all of them. */
public final class Race {
  /** One run of a rival, which throws if its result is wrong. */
  @FunctionalInterface
  public interface Rival {
    void run() throws Exception;
  }

  private Race() {}

  /** Returns each rival's median in milliseconds. Another one goes first in each round. */
  public static double[] medianMillis(int rounds, Rival... rivals) throws Exception {
    double[][] millis = new double[rivals.length][rounds];
    for (int round = 0; round < rounds; round++) {
      for (int turn = 0; turn < rivals.length; turn++) {
        int rival = (round + turn) % rivals.length;
        long start = System.nanoTime();
        rivals[rival].run();
        millis[rival][round] = (System.nanoTime() - start) / 1e6;
      }
    }
    return Arrays.stream(millis).mapToDouble(Race::median).toArray();
  }

  public static double median(double... values) {
    double[] sorted = Arrays.stream(values).sorted().toArray();
    return (sorted[(sorted.length - 1) / 2] + sorted[sorted.length / 2]) / 2;
  }
}
