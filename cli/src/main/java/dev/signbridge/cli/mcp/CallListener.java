package dev.signbridge.cli.mcp;

import dev.signbridge.base.internal.SafeText;
import dev.signbridge.bridge.Address;
import dev.signbridge.bridge.Listener;
import dev.signbridge.verify.Review;
import io.modelcontextprotocol.spec.McpSchema.ProgressNotification;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Follows one call: keeps its reviews for the reply, and reports progress if the client asked for
 * it. The latest message is repeated as a heartbeat, on which a client can reset its timeout while
 * a person reads the device.
 */
final class CallListener implements Listener, AutoCloseable {
  private static final int HEARTBEAT_SECONDS = 2;

  private final Thread caller = Thread.currentThread();
  private final ScheduledExecutorService heartbeat = Executors.newSingleThreadScheduledExecutor();
  private final List<Review> reviews = new ArrayList<>();
  private final @Nullable Object token;
  private final Consumer<ProgressNotification> client;
  private String message = "Working.";
  private String stage = "";
  private int sent;

  private CallListener(@Nullable Object token, Consumer<ProgressNotification> client) {
    this.token = token;
    this.client = client;
  }

  @SuppressWarnings("FutureReturnValueIgnored") // It runs until close.
  static CallListener start(@Nullable Object token, Consumer<ProgressNotification> client) {
    CallListener listener = new CallListener(token, client);
    if (token != null) {
      listener.heartbeat.scheduleWithFixedDelay(
          listener::report, HEARTBEAT_SECONDS, HEARTBEAT_SECONDS, TimeUnit.SECONDS);
    }
    return listener;
  }

  List<Review> reviews() {
    return List.copyOf(reviews);
  }

  @Override
  public void onReview(Review review) {
    reviews.add(review);
  }

  @Override
  public void onAddress(Address address) {
    onInstruction(
        "Approve on the Ledger only if it shows this address%s: %s"
            .formatted(
                address.account().isTestSeed() ? " of the public test seed" : "", address.text()));
  }

  @Override
  public synchronized void onInstruction(String instruction) {
    message = instruction;
    report();
  }

  /** The steps between a stage's first and last are left to the heartbeat. */
  @Override
  public synchronized void onProgress(String stage, int done, int total) {
    message = "%s: %d of %d".formatted(stage, done, total);
    if (!stage.equals(this.stage) || done == total) {
      this.stage = stage;
      report();
    }
  }

  /** MCP wants a number that rises each time, and nothing once the call is over or cancelled. */
  private synchronized void report() {
    if (token != null && !heartbeat.isShutdown() && !caller.isInterrupted()) {
      client.accept(
          ProgressNotification.builder(token, ++sent).message(SafeText.escape(message)).build());
    }
  }

  @Override
  public synchronized void close() {
    heartbeat.shutdown();
  }
}
