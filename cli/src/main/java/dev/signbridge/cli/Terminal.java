package dev.signbridge.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.toSet;

import dev.signbridge.bridge.internal.view.Style;
import java.io.BufferedReader;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/**
 * The surroundings of one run.
 *
 * @param attached which of the three streams are a terminal
 */
record Terminal(
    InputStream in,
    PrintStream out,
    PrintStream err,
    Map<String, String> environment,
    Set<Channel> attached) {

  private static final int USUAL_COLUMNS = 80;

  /** The standard streams, in the order of their descriptors. */
  enum Channel {
    IN("0"),
    OUT("1"),
    ERR("2");

    private final String descriptor;

    Channel(String descriptor) {
      this.descriptor = descriptor;
    }
  }

  static Terminal system() {
    return new Terminal(
        System.in,
        new PrintStream(new FileOutputStream(FileDescriptor.out), true, UTF_8),
        new PrintStream(new FileOutputStream(FileDescriptor.err), true, UTF_8),
        System.getenv(),
        attachedChannels());
  }

  /** Java cannot ask about one stream alone, so the launcher lists their descriptors. */
  @SuppressWarnings("SystemConsoleNull")
  private static Set<Channel> attachedChannels() {
    String listed = System.getProperty("signbridge.terminals");
    if (listed == null) {
      // JDK 22 to 24 give a console even when the streams are redirected.
      int jdk = Runtime.version().feature();
      listed = (jdk < 22 || jdk > 24) && System.console() != null ? "012" : "";
    }
    String descriptors = listed;
    return Arrays.stream(Channel.values())
        .filter(c -> descriptors.contains(c.descriptor))
        .collect(toSet());
  }

  Optional<String> variable(String name) {
    return Optional.ofNullable(environment.get(name)).filter(value -> !value.isBlank());
  }

  Style style(Channel channel) {
    return variable("NO_COLOR").isEmpty() && canColour(channel) ? Style.ANSI : Style.PLAIN;
  }

  /** Returns the text with its long lines broken, if the channel is a terminal. */
  String fitted(Channel channel, String text) {
    if (!attached.contains(channel)) {
      return text;
    }
    return Folding.fold(
        text,
        variable("COLUMNS")
            .filter(value -> value.matches("[1-9]\\d{1,3}"))
            .map(Integer::parseInt)
            .orElse(USUAL_COLUMNS));
  }

  boolean canColour(Channel channel) {
    return attached.contains(channel) && !variable("TERM").equals(Optional.of("dumb"));
  }

  /**
   * Asks a person for a yes. Piped text never counts as one.
   *
   * @param inputIsSpent whether standard input carried the transaction
   */
  boolean confirms(String question, boolean inputIsSpent) {
    if (!attached.contains(Channel.ERR)) {
      return false;
    }
    try {
      if (attached.contains(Channel.IN)) {
        return ask(question, in);
      }
      if (inputIsSpent) {
        try (InputStream keyboard = Files.newInputStream(Path.of("/dev/tty"))) {
          return ask(question, keyboard);
        }
      }
      return false;
    } catch (IOException noKeyboard) {
      return false;
    }
  }

  private boolean ask(String question, InputStream keyboard) throws IOException {
    err.print(question + " [yes/no] ");
    err.flush();
    String answer = new BufferedReader(new InputStreamReader(keyboard, UTF_8)).readLine();
    return answer != null && answer.strip().matches("(?i)y|yes");
  }
}
