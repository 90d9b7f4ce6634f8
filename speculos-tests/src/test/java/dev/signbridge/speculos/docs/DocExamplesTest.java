package dev.signbridge.speculos.docs;

import static org.assertj.core.api.Assertions.assertThat;

import dev.signbridge.testsupport.Needs;
import java.io.IOException;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;
import org.junit.platform.engine.discovery.DiscoverySelectors;
import org.junit.platform.launcher.core.LauncherDiscoveryRequestBuilder;
import org.junit.platform.launcher.core.LauncherFactory;
import org.junit.platform.launcher.listeners.SummaryGeneratingListener;
import org.junit.platform.launcher.listeners.TestExecutionSummary;

/** Compiles and runs the Java of the manual, as it stands in the Markdown. */
class DocExamplesTest {
  @TempDir Path folder;

  @TestFactory
  Stream<DynamicTest> everyExampleWorks() throws IOException {
    List<Example> examples = new ArrayList<>(Example.in(Needs.checkout().resolve("README.md")));
    try (Stream<Path> pages = Files.list(Needs.checkout().resolve("docs"))) {
      for (Path page : pages.filter(file -> file.toString().endsWith(".md")).sorted().toList()) {
        examples.addAll(Example.in(page));
      }
    }
    assertThat(examples).extracting(Example::page).containsAll(Scene.Setting.pages());
    URLClassLoader compiled = new ExampleCompiler().compile(examples, folder);

    return examples.stream()
        .map(
            example ->
                DynamicTest.dynamicTest(
                    example.toString(),
                    () -> run(example, compiled.loadClass(example.className()))));
  }

  private void run(Example example, Class<?> compiled) throws Throwable {
    if (example.code().contains("UsbDevice")) {
      assertThat(example.code().strip())
          .as("A test must not use a real Ledger")
          .hasLineCount(1)
          .endsWith(".build();");
    }
    if (example.testClass().isPresent()) {
      runTests(compiled);
      return;
    }
    Scene scene = (Scene) compiled.getConstructor().newInstance();
    scene.play(Files.createTempDirectory(folder, "home"), example.code());
  }

  private static void runTests(Class<?> compiled) throws Throwable {
    SummaryGeneratingListener listener = new SummaryGeneratingListener();
    LauncherFactory.create()
        .execute(
            LauncherDiscoveryRequestBuilder.request()
                .selectors(DiscoverySelectors.selectClass(compiled))
                .build(),
            listener);
    TestExecutionSummary summary = listener.getSummary();
    if (!summary.getFailures().isEmpty()) {
      throw summary.getFailures().get(0).getException();
    }
    assertThat(summary.getTestsSucceededCount()).isPositive();
  }
}
