package dev.signbridge.speculos.harness;

import dev.signbridge.testsupport.Needs;
import java.util.Map;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;

/**
 * Signs seeded random transactions on Speculos, and then on the virtual device. An ordinary test
 * run takes a few, and {@code ./test random} takes many.
 */
public abstract class RandomSuite {
  private static final String FEW = "3";

  /** Returns a scenario with this name that depends on nothing but the generator. */
  protected abstract Scenario generate(String name, Random random);

  @TestFactory
  Stream<DynamicTest> live() {
    Needs.fullRun();
    Map<String, String> variables = System.getenv();
    int count = Integer.parseInt(variables.getOrDefault("SIGNBRIDGE_RANDOM_COUNT", FEW));
    long first = Long.parseLong(variables.getOrDefault("SIGNBRIDGE_RANDOM_SEED", "1"));
    return LongStream.range(first, first + count)
        // Random's first values barely differ between neighbouring seeds.
        .mapToObj(
            seed -> generate("seed " + seed, new Random(new SplittableRandom(seed).nextLong())))
        .sorted(ScenarioSuite.BY_EMULATOR)
        .map(scenario -> ScenarioSuite.named(scenario, s -> Runs.virtual(s, Runs.record(s))));
  }
}
