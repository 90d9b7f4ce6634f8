package dev.signbridge.testsupport;

import com.sun.net.httpserver.HttpHandler;
import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Objects;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;

/** An HTTP server on 127.0.0.1 for the stand-ins of services, which a test can make misbehave. */
public final class LoopbackServer implements AutoCloseable {
  private final HttpServer server;
  private final ExecutorService threads = Executors.newCachedThreadPool();
  private final Queue<HttpHandler> faults = new ConcurrentLinkedQueue<>();
  private final List<String> requests = new CopyOnWriteArrayList<>();

  public LoopbackServer(HttpHandler usual) {
    try {
      server =
          HttpServer.create(
              new InetSocketAddress(InetAddress.getAllByName(Loopback.HOST)[0], 0), 0);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    server.setExecutor(threads);
    server.createContext(
        "/",
        exchange -> {
          try (exchange) {
            requests.add(exchange.getRequestMethod() + " " + exchange.getRequestURI());
            Objects.requireNonNullElse(faults.poll(), usual).handle(exchange);
          }
        });
    server.start();
  }

  /** Returns a handler that sends this text, with headers given as names and values in turn. */
  public static HttpHandler reply(int status, String body, String... headers) {
    return exchange -> {
      exchange.getResponseHeaders().set("Content-Type", "text/plain");
      for (int i = 0; i < headers.length; i += 2) {
        exchange.getResponseHeaders().set(headers[i], headers[i + 1]);
      }
      byte[] bytes = body.getBytes(StandardCharsets.UTF_8);
      exchange.sendResponseHeaders(status, bytes.length == 0 ? -1 : bytes.length);
      exchange.getResponseBody().write(bytes);
    };
  }

  public URI url(String path) {
    return URI.create("http://" + Loopback.HOST + ":" + server.getAddress().getPort() + path);
  }

  /** Has these handlers answer the next requests, one each, in place of the usual one. */
  public void answerNext(HttpHandler... handlers) {
    faults.addAll(List.of(handlers));
  }

  /** Returns the method and target of each request so far, as in {@code GET /api/tx}. */
  public List<String> requests() {
    return List.copyOf(requests);
  }

  @Override
  public void close() {
    threads.shutdownNow();
    server.stop(0);
  }
}
