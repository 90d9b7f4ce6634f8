package dev.signbridge.services;

import dev.signbridge.base.SignBridgeException;
import java.util.Collection;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.concurrent.CompletionService;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorCompletionService;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.function.Function;

/** Asks many questions of a service, as many at a time as {@link HttpService} allows. */
final class Concurrently {
  private Concurrently() {}

  /** Returns each distinct key's answer, in the keys' order. The first failure ends the rest. */
  static <K, V> Map<K, V> ask(Collection<K> keys, Function<K, V> question) {
    ExecutorService threads = Executors.newFixedThreadPool(HttpService.CONCURRENCY);
    try {
      CompletionService<V> finished = new ExecutorCompletionService<>(threads);
      Map<K, Future<V>> pending = new LinkedHashMap<>();
      keys.forEach(
          key -> pending.computeIfAbsent(key, k -> finished.submit(() -> question.apply(k))));
      for (int left = pending.size(); left > 0; left--) {
        finished.take().get();
      }
      Map<K, V> answers = new LinkedHashMap<>();
      for (Map.Entry<K, Future<V>> entry : pending.entrySet()) {
        answers.put(entry.getKey(), entry.getValue().get());
      }
      return Collections.unmodifiableMap(answers);
    } catch (InterruptedException e) {
      throw SignBridgeException.interrupted(e);
    } catch (ExecutionException e) {
      throw e.getCause() instanceof RuntimeException failure
          ? failure
          : new IllegalStateException(e.getCause());
    } finally {
      threads.shutdownNow();
    }
  }
}
