package dev.signbridge.cli.hwi;

import dev.signbridge.apdu.Device;
import dev.signbridge.base.ErrorCode;
import dev.signbridge.base.SignBridgeException;
import dev.signbridge.base.internal.SafeText;
import dev.signbridge.bridge.Listener;
import java.io.InputStream;
import java.io.PrintStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;

/** Runs one line of HWI's interface. The command line is the promise, and this class is not API. */
public final class Hwi {
  /** Callers look at the version to learn which commands there are. */
  private static final String VERSION = "hwi 3.2.0";

  private static final int USAGE_STATUS = 2;

  /**
   * What a run has besides its arguments.
   *
   * @param deviceName the value of {@code --device}
   * @param devices reads such a value
   * @param emulatorName where {@code --emulators} looks
   * @param home the value of {@code --home}
   * @param explain makes any failure one of ours
   */
  public record Surroundings(
      InputStream in,
      PrintStream out,
      PrintStream err,
      Map<String, String> environment,
      Optional<Path> home,
      String deviceName,
      String emulatorName,
      Function<String, Device> devices,
      Function<Throwable, SignBridgeException> explain) {}

  private final Surroundings surroundings;
  private final Listener narrator;

  /** The narrator is told of reviews, addresses and instructions, and is never asked anything. */
  public Hwi(Surroundings surroundings, Listener narrator) {
    this.surroundings = surroundings;
    this.narrator = narrator;
  }

  /**
   * Prints the reply and returns the exit status. That is 0 for a failure too, unless the line
   * itself is wrong, since Bitcoin Core reads no reply from a process that fails.
   */
  public int run(List<String> arguments) {
    List<String> words = new ArrayList<>(arguments);
    try {
      if (words.contains(Flag.STDIN.toString())) {
        words.addAll(StdinWords.read(surroundings.in()));
      }
      return print(answer(RequestParser.parse(words)), 0);
    } catch (RuntimeException | OutOfMemoryError | StackOverflowError | LinkageError e) {
      if (words.contains(Flag.DEBUG.toString())) {
        SafeText.printStackTrace(e, surroundings.err());
      }
      HwiException failure =
          e instanceof HwiException own ? own : new HwiException(surroundings.explain().apply(e));
      boolean isUsage = failure.code() == HwiCode.MISSING_ARGUMENTS;
      if (isUsage) {
        // The first line of stderr is what Core quotes then.
        surroundings.err().println(SafeText.escape(String.valueOf(failure.getMessage())));
      }
      return print(JsonLine.of(failure.toJson()), isUsage ? USAGE_STATUS : 0);
    }
  }

  private String answer(Request request) {
    if (request.has(Flag.HELP)) {
      Usage.of(request.verb()).forEach(surroundings.err()::println);
      throw new HwiException(HwiCode.HELP_TEXT, "Help text requested");
    }
    if (request.has(Flag.VERSION)) {
      return VERSION;
    }
    return JsonLine.of(new Replies(request, new Ledgers(request, surroundings, narrator)).reply());
  }

  /** A reply lost to a full disk or a closed pipe must not look like success. */
  private int print(String line, int status) {
    surroundings.out().println(line);
    if (surroundings.out().checkError()) {
      surroundings
          .err()
          .println("The reply could not be written. Check what receives it, and try again.");
      return ErrorCode.OUTPUT_NOT_WRITABLE.exitStatus();
    }
    return status;
  }
}
