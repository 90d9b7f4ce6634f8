package dev.signbridge.bridge;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.signbridge.base.Bytes;
import dev.signbridge.base.ErrorCode;
import dev.signbridge.base.SignBridgeException;
import dev.signbridge.base.internal.IoErrors;
import dev.signbridge.bridge.internal.input.Payload;
import dev.signbridge.bridge.internal.input.PayloadDecoder;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;

/**
 * Reads bytes that may be saved as binary, hex, base64 or JSON, in UTF-8 or UTF-16, with or without
 * a byte-order mark, quotes and line breaks.
 */
public final class TransactionFile {
  /** The largest input that is read: 64 MiB. */
  public static final int MAX_BYTES = 64 << 20;

  private final Payload payload;

  private TransactionFile(Payload payload) {
    this.payload = payload;
  }

  /** Reads a file, or throws {@code unreadable_input} or {@code input_too_large}. */
  public static TransactionFile read(Path file) {
    try {
      if (Files.isRegularFile(file) && Files.size(file) > MAX_BYTES) {
        throw tooLarge();
      }
      try (InputStream in = Files.newInputStream(file)) {
        return of(in.readNBytes(MAX_BYTES + 1));
      }
    } catch (IOException e) {
      throw unreadable("The file " + file, e);
    }
  }

  /** Reads the stream to its end, and leaves it open. */
  public static TransactionFile read(InputStream in) {
    try {
      return of(in.readNBytes(MAX_BYTES + 1));
    } catch (IOException e) {
      throw unreadable("The input", e);
    }
  }

  /** Takes hex, base64 or JSON. */
  public static TransactionFile of(String text) {
    return of(text.getBytes(UTF_8));
  }

  /** Takes the content of a file, whether binary or text. */
  public static TransactionFile of(byte[] content) {
    if (content.length > MAX_BYTES) {
      throw tooLarge();
    }
    return new TransactionFile(PayloadDecoder.decode(content));
  }

  /** Returns the decoded bytes, for a file that is not JSON. */
  public Bytes bytes() {
    if (payload instanceof Payload.Binary binary) {
      return binary.bytes();
    }
    throw new SignBridgeException(
        ErrorCode.UNKNOWN_FORMAT,
        "The input is JSON, where raw bytes are needed.",
        "Give it as binary, hex or base64.");
  }

  Payload payload() {
    return payload;
  }

  private static SignBridgeException tooLarge() {
    return new SignBridgeException(
        ErrorCode.INPUT_TOO_LARGE,
        "The input is larger than the limit of 64 MiB.",
        "Check that this is the right file, or split the payment into smaller transactions.");
  }

  private static SignBridgeException unreadable(String what, IOException cause) {
    return new SignBridgeException(
        ErrorCode.UNREADABLE_INPUT,
        "%s cannot be read: %s.".formatted(what, IoErrors.reason(cause)),
        "Give the path of a file that holds the transaction, or - to read standard input.",
        cause);
  }
}
