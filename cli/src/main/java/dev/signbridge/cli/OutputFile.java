package dev.signbridge.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.signbridge.base.ErrorCode;
import dev.signbridge.base.SignBridgeException;
import dev.signbridge.base.internal.IoErrors;
import dev.signbridge.base.internal.Json;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.Base64;
import java.util.Locale;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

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

  /** Returns the file of an {@code --out}, unless that is absent or names standard output. */
  static Optional<OutputFile> named(@Nullable Path out) {
    return Optional.ofNullable(out)
        .filter(path -> !path.toString().equals("-"))
        .map(OutputFile::writable);
  }

  /** Writes a result's PSBT in binary to a .psbt, its JSON to a .json, and otherwise its text. */
  void write(ObjectNode document, String text) {
    write(
        hasExtension("psbt") && document.has("psbt")
            ? Base64.getDecoder().decode(document.get("psbt").asText())
            : ((hasExtension("json") ? Json.print(document) : text) + "\n").getBytes(UTF_8));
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
