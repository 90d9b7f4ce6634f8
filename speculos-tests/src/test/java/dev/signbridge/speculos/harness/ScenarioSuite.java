package dev.signbridge.speculos.harness;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import dev.signbridge.testsupport.Needs;
import java.util.Comparator;
import java.util.List;
import java.util.TreeSet;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;

/** Runs one list of scenarios live, on their recordings and on the virtual device. */
@org.junit.jupiter.api.TestMethodOrder(org.junit.jupiter.api.MethodOrderer.MethodName.class)
public abstract class ScenarioSuite {
  /** Keeps together the scenarios that can share an emulator. */
  static final Comparator<Scenario> BY_EMULATOR =
      Comparator.comparing((Scenario scenario) -> scenario.ui().app())
          .thenComparing(scenario -> new TreeSet<>(scenario.settings()).toString());

  protected abstract List<Scenario> scenarios();

  @TestFactory
  Stream<DynamicTest> live() {
    AtomicBoolean isFirst = new AtomicBoolean(true);
    return each(
        scenario -> {
          if (!isFirst.getAndSet(false)) {
            Needs.fullRun();
          }
          Recording recording = Runs.record(scenario);
          if (System.getenv("SIGNBRIDGE_RECORD") != null) {
            recording.write(scenario);
          }
          Recording committed = Recording.read(scenario);
          assertThat(recording.results()).isEqualTo(committed.results());
          assertThat(recording.failures()).isEqualTo(committed.failures());
        });
  }

  @TestFactory
  Stream<DynamicTest> recorded() {
    assertThat(scenarios().stream().map(Recording::file)).doesNotHaveDuplicates();
    return each(scenario -> Runs.replay(scenario, Recording.read(scenario)));
  }

  @TestFactory
  Stream<DynamicTest> virtual() {
    return each(scenario -> Runs.virtual(scenario, Recording.read(scenario)));
  }

  private Stream<DynamicTest> each(Consumer<Scenario> way) {
    Pattern only = Pattern.compile(System.getenv().getOrDefault("SIGNBRIDGE_SCENARIO", ""));
    return scenarios().stream()
        .filter(scenario -> only.matcher(scenario.name()).find())
        .sorted(BY_EMULATOR)
        .map(scenario -> named(scenario, way));
  }

  /** Maven reports a dynamic test by its number, so a failure has to carry the name. */
  static DynamicTest named(Scenario scenario, Consumer<Scenario> way) {
    return dynamicTest(
        scenario.name(),
        () -> {
          try {
            way.accept(scenario);
          } catch (org.opentest4j.TestAbortedException skipped) {
            throw skipped;
          } catch (RuntimeException | AssertionError e) {
            throw new AssertionError(scenario.name() + ": " + e, e);
          }
        });
  }
}
