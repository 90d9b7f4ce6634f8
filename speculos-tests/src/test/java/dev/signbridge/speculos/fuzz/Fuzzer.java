package dev.signbridge.speculos.fuzz;

import dev.signbridge.base.Bytes;

/** What Jazzer calls. Our own error is the only failure that an input may cause. */
public final class Fuzzer {
  private static final Target TARGET = Target.named(System.getProperty("target"));

  private Fuzzer() {}

  public static void fuzzerTestOneInput(byte[] input) {
    TARGET.accepts(Bytes.copyOf(input));
  }
}
