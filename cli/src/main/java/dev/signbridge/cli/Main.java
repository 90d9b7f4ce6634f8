package dev.signbridge.cli;

import java.util.List;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;

/** Starts the command in a process of its own. */
public final class Main {
  private static final int CLEANUP_SECONDS = 3;

  private Main() {}

  public static void main(String[] arguments) {
    // Results go through Terminal. Whatever a library prints must not mix with them.
    System.setOut(System.err);
    Thread worker = Thread.currentThread();
    CountDownLatch finished = new CountDownLatch(1);
    Runtime.getRuntime().addShutdownHook(new Thread(() -> stop(worker, finished)));
    int status;
    try {
      status = run(Terminal.system(), arguments);
    } finally {
      finished.countDown();
    }
    System.exit(status);
  }

  /** Wallets start {@code hwi} for every call, so it does not wait for the tree of commands. */
  static int run(Terminal terminal, String... arguments) {
    return arguments.length > 0 && arguments[0].equals(HwiCommand.NAME)
        ? HwiCommand.run(terminal, List.of(arguments).subList(1, arguments.length))
        : Cli.run(terminal, arguments);
  }

  /** On Ctrl-C, gives the command a moment to release the device and say what happened. */
  private static void stop(Thread worker, CountDownLatch finished) {
    if (finished.getCount() == 0) {
      return;
    }
    worker.interrupt();
    try {
      if (!finished.await(CLEANUP_SECONDS, TimeUnit.SECONDS)) {
        System.err.println("\nInterrupted.");
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }
}
