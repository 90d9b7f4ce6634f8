package dev.signbridge.virtual.internal.btc;

import dev.signbridge.apdu.Reply;
import dev.signbridge.base.Bytes;
import dev.signbridge.ledger.btc.internal.Protocol;
import dev.signbridge.psbt.internal.MalformedBytesException;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;

/**
 * One command that can stop to ask the host. Its handler runs on a thread of its own, but only
 * while the caller waits for it, so the two never run at once.
 */
final class Conversation {
  /** Frees the thread of a command whose host has gone away. */
  private static final long HOST_TIMEOUT_MINUTES = 5;

  private final BlockingQueue<Bytes> answers = new LinkedBlockingQueue<>();
  private final Thread thread;
  private CompletableFuture<Reply> next = new CompletableFuture<>();
  private boolean over;

  Conversation(Function<Host, Bytes> handler) {
    thread = new Thread(() -> run(handler), "virtual-bitcoin-app");
    thread.setDaemon(true);
  }

  /** Returns the handler's first question, or its result. */
  Reply start() {
    CompletableFuture<Reply> first = pending();
    thread.start();
    return first.join();
  }

  /** Answers the open question, and returns the next one or the result. */
  Reply resume(Bytes answer) {
    CompletableFuture<Reply> reply = new CompletableFuture<>();
    synchronized (this) {
      if (over) {
        return Reply.of(Refusal.SW_BAD_STATE);
      }
      next = reply;
    }
    answers.add(answer);
    return reply.join();
  }

  void abandon() {
    thread.interrupt();
  }

  private void run(Function<Host, Bytes> handler) {
    try {
      Bytes result = handler.apply(new Host(this::ask));
      end().complete(Reply.ok(result));
    } catch (Refusal refusal) {
      end().complete(refusal.reply());
    } catch (MalformedBytesException e) {
      end().complete(Refusal.invalid().reply());
    } catch (CancellationException abandoned) {
      end().complete(Reply.of(Refusal.SW_BAD_STATE));
    } catch (RuntimeException | Error fault) {
      end().completeExceptionally(fault);
    }
  }

  private Bytes ask(Bytes question) {
    pending().complete(new Reply(question, Protocol.SW_INTERRUPTED_EXECUTION));
    try {
      Bytes answer = answers.poll(HOST_TIMEOUT_MINUTES, TimeUnit.MINUTES);
      if (answer != null) {
        return answer;
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
    throw new CancellationException();
  }

  private synchronized CompletableFuture<Reply> pending() {
    return next;
  }

  private synchronized CompletableFuture<Reply> end() {
    over = true;
    return next;
  }
}
