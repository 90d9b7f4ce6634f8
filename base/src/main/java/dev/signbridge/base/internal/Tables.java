package dev.signbridge.base.internal;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Objects;

/** Reads the tables that ship beside a class. */
public final class Tables {
  private Tables() {}

  /** Returns each line that is not a comment, split at spaces. The last column keeps its own. */
  public static List<List<String>> rows(Class<?> owner, String name, int columns) {
    return lines(owner, name).stream().map(line -> List.of(line.split(" ", columns))).toList();
  }

  /** Returns each line that is not a comment. */
  public static List<String> lines(Class<?> owner, String name) {
    try (InputStream in = Objects.requireNonNull(owner.getResourceAsStream(name), name)) {
      return new String(in.readAllBytes(), StandardCharsets.UTF_8)
          .lines()
          .filter(line -> !line.startsWith("#"))
          .toList();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
