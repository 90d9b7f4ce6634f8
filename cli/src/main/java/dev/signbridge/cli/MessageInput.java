package dev.signbridge.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.signbridge.base.Bytes;
import dev.signbridge.base.ErrorCode;
import dev.signbridge.base.SignBridgeException;
import dev.signbridge.base.internal.IoErrors;
import dev.signbridge.bridge.internal.input.SavedText;
import dev.signbridge.bridge.messages.MessageTools;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** Where a message comes from. Its bytes are taken as they are, with any last line break. */
final class MessageInput {
  static final String DESCRIPTION = "The message as text. A - reads standard input.";

  /** Java puts this in place of what the locale cannot decode. */
  private static final char UNDECODED = '\ufffd';

  /** Room for the longest message in hex, with white space. */
  private static final int MAX_READ = 4 * MessageTools.MAX_BYTES;

  @Option(names = "--file", paramLabel = "FILE", description = "Take the message from this file.")
  private @Nullable Path file;

  @Option(names = "--hex", description = "The message is written in hex, and its bytes are meant.")
  private boolean hex;

  @Option(names = "--typed-data", description = "The message is the JSON of typed data (EIP-712).")
  private boolean typedData;

  boolean isTypedData() {
    return typedData;
  }

  /** Typed data is signed by its values, so the encoding of its file plays no part. */
  static String json(Bytes content) {
    return SavedText.decode(content.toArray());
  }

  boolean readsStandardInput(@Nullable String argument) {
    return "-".equals(file == null ? argument : file.toString());
  }

  Bytes read(@Nullable String argument, Terminal terminal) {
    if ((argument == null) == (file == null)) {
      throw new SignBridgeException(
          file == null ? ErrorCode.MISSING_ARGUMENT : ErrorCode.CONFLICTING_ARGUMENTS,
          "Exactly one message is needed.",
          "Give it as an argument, or with --file, or a - for standard input.");
    }
    byte[] content =
        argument == null || readsStandardInput(argument)
            ? load(argument, terminal)
            : typed(argument);
    return hex ? decodeHex(content) : Bytes.copyOf(content);
  }

  private byte[] load(@Nullable String argument, Terminal terminal) {
    try {
      if (file == null || readsStandardInput(argument)) {
        return readAll(terminal.in());
      }
      try (InputStream in = Files.newInputStream(file)) {
        return readAll(in);
      }
    } catch (IOException e) {
      throw new SignBridgeException(
          ErrorCode.UNREADABLE_INPUT,
          "The message cannot be read from %s: %s."
              .formatted(file == null ? "-" : file, IoErrors.reason(e)),
          "Give the path of a file that holds it, or - to read standard input.",
          e);
    }
  }

  private static byte[] readAll(InputStream in) throws IOException {
    byte[] content = in.readNBytes(MAX_READ + 1);
    if (content.length > MAX_READ) {
      throw new SignBridgeException(
          ErrorCode.INPUT_TOO_LARGE,
          "The input is too large for a message.",
          "Check that it is the right file.");
    }
    return content;
  }

  private static byte[] typed(String argument) {
    if (argument.indexOf(UNDECODED) >= 0) {
      throw new SignBridgeException(
          ErrorCode.UNREADABLE_INPUT,
          "The message has characters that this locale did not pass on, so other bytes would be used.",
          "Give it with --file or on standard input, or use a UTF-8 locale.");
    }
    return argument.getBytes(UTF_8);
  }

  private static Bytes decodeHex(byte[] content) {
    try {
      return Bytes.parseHex(SavedText.decode(content).replaceAll("\\s", ""));
    } catch (IllegalArgumentException e) {
      throw new SignBridgeException(
          ErrorCode.UNREADABLE_INPUT,
          "The message is not whole bytes of hex.",
          "Correct it, or leave out --hex if the text itself is meant.");
    }
  }
}
