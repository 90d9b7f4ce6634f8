package dev.signbridge.testsupport;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import com.sun.security.auth.module.UnixSystem;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** Runs a class of the test's own class path in another process, and talks to it by lines. */
public final class ChildJvm implements AutoCloseable {
  private final Process process;
  private final BufferedReader output;

  private ChildJvm(Process process) {
    this.process = process;
    this.output = process.inputReader(UTF_8);
  }

  public static ChildJvm start(
      Map<String, String> environment, Class<?> main, String... arguments) {
    return start(List.of(), environment, main, arguments);
  }

  /** Starts a child that file permissions bind, which they do not for the root user of a CI job. */
  public static ChildJvm startUnprivileged(
      Map<String, String> environment, Class<?> main, String... arguments) {
    List<String> wrapper =
        new UnixSystem().getUid() == 0
            ? List.of(
                Needs.program("setpriv", "util-linux").toString(),
                "--inh-caps=-all",
                "--bounding-set=-all")
            : List.of();
    return start(wrapper, environment, main, arguments);
  }

  /** Starts {@code wrapper}, with the command of the child as its further arguments. */
  static ChildJvm start(
      List<String> wrapper, Map<String, String> environment, Class<?> main, String... arguments) {
    List<String> launcher = new ArrayList<>(wrapper);
    launcher.addAll(java(System.getProperty("java.class.path")));
    return launch(launcher, environment, main, arguments);
  }

  /** Returns the start of a command line, to which further options may be added. */
  static List<String> java(String classPath) {
    return List.of(
        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
        "-XX:TieredStopAtLevel=1",
        "-XX:+UseSerialGC",
        "-XX:-UsePerfData",
        "--enable-native-access=ALL-UNNAMED",
        "-cp",
        classPath);
  }

  static ChildJvm launch(
      List<String> launcher, Map<String, String> environment, Class<?> main, String... arguments) {
    List<String> command = new ArrayList<>(launcher);
    command.add(main.getName());
    command.addAll(List.of(arguments));
    ProcessBuilder builder =
        new ProcessBuilder(command).redirectError(ProcessBuilder.Redirect.INHERIT);
    builder.environment().putAll(environment);
    try {
      return new ChildJvm(builder.start());
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  public void tell(String line) {
    try {
      process.getOutputStream().write((line + "\n").getBytes(UTF_8));
      process.getOutputStream().flush();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  public void endInput() {
    try {
      process.getOutputStream().close();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Sends SIGTERM, and leaves the child's streams open. */
  public void terminate() {
    process.toHandle().destroy();
  }

  /** Closes the pipe that the child prints to, as a parent that dies does. */
  public void stopReading() {
    try {
      process.getInputStream().close();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  public String readLine() {
    try {
      return requireNonNull(output.readLine(), "The child ended");
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  public String ask(String line) {
    tell(line);
    return readLine();
  }

  /** Returns what the child prints until it ends. */
  public String readAll() {
    return output.lines().collect(joining("\n"));
  }

  public int exitStatus() {
    return process.onExit().join().exitValue();
  }

  /** Ends the child at once, leaving it no time to clean up. */
  public void kill() {
    process.destroyForcibly().onExit().join();
  }

  @Override
  public void close() {
    kill();
  }
}
