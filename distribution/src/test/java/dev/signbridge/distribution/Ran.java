package dev.signbridge.distribution;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** What a program printed, and how it ended. */
record Ran(int status, String out, String err) {
  /** Runs it in {@code folder} with no variables but these and a PATH. */
  static Ran of(Path folder, Map<String, String> variables, String input, List<String> command)
      throws IOException {
    Path err = Files.createTempFile("stderr", null);
    try {
      ProcessBuilder builder =
          new ProcessBuilder(command).directory(folder.toFile()).redirectError(err.toFile());
      builder.environment().keySet().retainAll(Set.of("PATH"));
      builder.environment().put("HOME", folder.toString());
      builder.environment().putAll(variables);
      Process process = builder.start();
      try (OutputStream keys = process.getOutputStream()) {
        keys.write(input.getBytes(UTF_8));
      }
      String out = new String(process.getInputStream().readAllBytes(), UTF_8);
      return new Ran(
          process.onExit().join().exitValue(), out, new String(Files.readAllBytes(err), UTF_8));
    } finally {
      Files.delete(err);
    }
  }
}
