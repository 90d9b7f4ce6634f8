package dev.signbridge.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.signbridge.testsupport.Needs;
import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class RehearsalTest {
  /** The launcher ignores a line that fails, which would leave that command slow unnoticed. */
  @Test
  void everyLineSucceeds(@TempDir Path home) throws IOException {
    assertThat(Rehearsal.run(Needs.checkout().resolve("examples"), home)).isEmpty();
  }
}
