package dev.signbridge.cli;

import dev.signbridge.base.ErrorCode;
import dev.signbridge.base.SignBridgeException;
import dev.signbridge.base.internal.IoErrors;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.Locale;

/** A file that is written whole or not at all. */
record OutputFile(Path path) {
  /** Tries the place first, so that nobody approves a transaction that cannot be saved. */
  static OutputFile writable(Path path) {
    OutputFile file = new OutputFile(path);
    try {
      if (Files.isDirectory(path)) {
        throw new IOException("it is a folder");
      }
      if (Files.exists(path) && !Files.isWritable(path)) {
        throw new java.nio.file.AccessDeniedException(path.toString());
      }
      if (!file.isStream()) {
        Files.delete(draftBeside(file.destination()));
      }
      return file;
    } catch (IOException e) {
      throw file.failure(e, "Choose a file in a folder that exists and is writable.");
    }
  }

  boolean hasExtension(String extension) {
    return path.toString().toLowerCase(Locale.ROOT).endsWith("." + extension);
  }

  void write(byte[] content) {
    try {
      if (isStream()) {
        Files.write(path, content);
      } else {
        replace(destination(), content);
      }
    } catch (IOException e) {
      throw failure(e, "The result was printed in its place: save it from there.");
    }
  }

  private static void replace(Path destination, byte[] content) throws IOException {
    Path draft = draftBeside(destination);
    try {
      Files.write(draft, content, StandardOpenOption.WRITE, StandardOpenOption.SYNC);
      Files.move(draft, destination, StandardCopyOption.ATOMIC_MOVE);
    } finally {
      Files.deleteIfExists(draft);
    }
  }

  /** A pipe or a device is written to, never replaced. */
  private boolean isStream() {
    return Files.exists(path) && !Files.isRegularFile(path);
  }

  /** A link stays a link. */
  private Path destination() throws IOException {
    return Files.exists(path) ? path.toRealPath() : path.toAbsolutePath();
  }

  private static Path draftBeside(Path destination) throws IOException {
    return Files.createTempFile(destination.getParent(), ".signbridge", ".tmp");
  }

  private SignBridgeException failure(IOException cause, String fix) {
    return new SignBridgeException(
        ErrorCode.OUTPUT_NOT_WRITABLE,
        "%s cannot be written: %s.".formatted(path, IoErrors.reason(cause)),
        fix,
        cause);
  }
}
