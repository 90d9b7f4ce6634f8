package dev.signbridge.apdu;

import static org.assertj.core.api.Assertions.assertThat;

import dev.signbridge.base.Bytes;
import dev.signbridge.base.ErrorCode;
import dev.signbridge.base.SignBridgeException;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.function.Supplier;

/** A device that answers, or fails, as a test has written down, and counts its open links. */
final class ScriptedDevice implements Device {
  private static final String CONNECT = "connect";

  private record Step(String command, Supplier<Bytes> outcome) {}

  private final Deque<Step> steps = new ArrayDeque<>();
  private int openLinks;

  ScriptedDevice answers(String command, String reply) {
    steps.add(new Step(command, () -> Bytes.parseHex(reply)));
    return this;
  }

  ScriptedDevice fails(String command, ErrorCode code) {
    steps.add(
        new Step(
            command,
            () -> {
              throw new SignBridgeException(code, "It failed.", "Retry.");
            }));
    return this;
  }

  ScriptedDevice failsToConnect(ErrorCode code) {
    return fails(CONNECT, code);
  }

  boolean isDone() {
    return steps.isEmpty();
  }

  int openLinks() {
    return openLinks;
  }

  @Override
  public String name() {
    return "script";
  }

  @Override
  public Transport connect() {
    if (!steps.isEmpty() && steps.element().command().equals(CONNECT)) {
      play(CONNECT);
    }
    openLinks++;
    return new Transport() {
      @Override
      public Bytes exchange(Bytes command) {
        return play(command.toHex());
      }

      @Override
      public void close() {
        openLinks--;
      }
    };
  }

  private Bytes play(String command) {
    assertThat(steps).as("steps left for " + command).isNotEmpty();
    Step step = steps.remove();
    assertThat(command).isEqualTo(step.command());
    return step.outcome().get();
  }
}
