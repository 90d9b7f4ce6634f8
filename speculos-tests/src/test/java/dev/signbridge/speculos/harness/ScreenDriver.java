package dev.signbridge.speculos.harness;

import dev.signbridge.base.internal.Pause;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;

/**
 * Plays the person in the background: reads each page once, then approves or declines. Past its
 * deadline it ends the emulator, which fails whoever still waits for a reply.
 */
public final class ScreenDriver implements AutoCloseable {
  private static final Duration DEADLINE = Duration.ofMinutes(10);

  /** A press that changes nothing for this long was lost, or the page was misread. */
  private static final Duration STUCK = Duration.ofSeconds(60);

  private static final int POLL_MILLIS = 20;
  private static final int POLLS_PER_TICK = 5;

  private final Speculos speculos;
  private final boolean approves;
  private final List<List<String>> pages = new CopyOnWriteArrayList<>();
  private final CompletableFuture<Void> work;
  private volatile boolean closing;

  private ScreenDriver(Speculos speculos, boolean approves) {
    this.speculos = speculos;
    this.approves = approves;
    this.work = CompletableFuture.runAsync(this::driveOrEnd, task -> new Thread(task).start());
  }

  public static ScreenDriver approving(Speculos speculos) {
    return new ScreenDriver(speculos, true);
  }

  public static ScreenDriver declining(Speculos speculos) {
    return new ScreenDriver(speculos, false);
  }

  /** Returns the lines of every page on which a button was pressed. */
  public List<List<String>> pages() {
    return List.copyOf(pages);
  }

  public Screens screens() {
    return Screens.read(speculos.ui(), pages());
  }

  private void driveOrEnd() {
    try {
      drive();
    } catch (RuntimeException | AssertionError e) {
      speculos.close();
      throw e;
    }
  }

  private void drive() {
    long start = System.nanoTime();
    long lastPress = start;
    List<String> answered = List.of();
    for (int polls = 1; !closing; polls++) {
      List<String> lines = speculos.screen();
      Optional<Button> button = buttonFor(lines);
      if (button.isEmpty()) {
        answered = List.of();
      } else if (!lines.equals(answered)) {
        if (isFullyDrawn(lines)) {
          pages.add(lines);
          answered = lines;
          speculos.press(button.get());
          lastPress = System.nanoTime();
        }
        continue;
      }
      if (isPast(start, DEADLINE) || (button.isPresent() && isPast(lastPress, STUCK))) {
        throw new AssertionError("The screen driver is stuck on " + lines + " after " + pages);
      }
      Pause.forMillis(POLL_MILLIS);
      if (polls % POLLS_PER_TICK == 0) {
        speculos.tick();
      }
    }
  }

  /** Text arrives line by line, and a tick returns only once the app is at rest. */
  private boolean isFullyDrawn(List<String> lines) {
    speculos.tick();
    return speculos.screen().equals(lines);
  }

  private Optional<Button> buttonFor(List<String> lines) {
    AppUi ui = speculos.ui();
    Page page = lines.isEmpty() || ui.isHome(lines) ? Page.IDLE : ui.read(lines);
    if (page instanceof Page.Pass pass) {
      return Optional.of(pass.button());
    }
    if (page instanceof Page.Warning warning) {
      return Optional.of(warning.button());
    }
    if (page instanceof Page.Answer answer) {
      return Optional.of(answer.approves() == approves ? Button.BOTH : Button.RIGHT);
    }
    return page instanceof Page.Field ? Optional.of(Button.RIGHT) : Optional.empty();
  }

  private static boolean isPast(long start, Duration limit) {
    return System.nanoTime() - start > limit.toNanos();
  }

  @Override
  public void close() {
    closing = true;
    work.join();
  }
}
