package dev.signbridge.apdu;

import dev.signbridge.base.Bytes;
import java.util.Arrays;
import java.util.List;

/**
 * Plays recorded exchanges back. The first command byte that differs from the recording throws an
 * {@link AssertionError}, which no error handling under test can mistake for a device fault.
 */
public final class ReplayDevice implements Device {
  private final List<Exchange> exchanges;
  private int next;

  public ReplayDevice(List<Exchange> exchanges) {
    this.exchanges = List.copyOf(exchanges);
  }

  /** Returns how many recorded exchanges have not been asked for. */
  public synchronized int remaining() {
    return exchanges.size() - next;
  }

  @Override
  public String name() {
    return "recording";
  }

  /** The recorded device could, if it was asked to at this point. */
  @Override
  public synchronized boolean canLeaveApp() {
    return remaining() > 0 && exchanges.get(next).command().equals(Dashboard.QUIT_APP.toBytes());
  }

  @Override
  public Transport connect() {
    return this::replay;
  }

  private synchronized Bytes replay(Bytes command) {
    if (remaining() == 0) {
      throw new AssertionError(
          "The recording ends after %d exchanges, but %s was sent".formatted(next, command));
    }
    Exchange recorded = exchanges.get(next);
    int difference = Arrays.mismatch(recorded.command().toArray(), command.toArray());
    if (difference >= 0) {
      throw new AssertionError(
          "Exchange %d differs at byte %d: recorded %s, sent %s"
              .formatted(next + 1, difference, recorded.command(), command));
    }
    next++;
    return recorded.reply();
  }
}
