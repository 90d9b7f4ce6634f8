package dev.signbridge.cli.crash;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.sun.net.httpserver.HttpExchange;
import dev.signbridge.apdu.Device;
import dev.signbridge.apdu.SpeculosDevice;
import dev.signbridge.apdu.Transport;
import dev.signbridge.base.Bytes;
import dev.signbridge.testsupport.Loopback;
import dev.signbridge.testsupport.LoopbackServer;
import dev.signbridge.virtual.VirtualLedger;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.ByteBuffer;
import java.util.Objects;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Stands between a process and both its device and its service. Each request passes two
 * checkpoints, one before it takes effect and one before its reply, and the process can be killed
 * at any.
 */
final class Checkpoints implements AutoCloseable {
  private final ServerSocket deviceSocket =
      new ServerSocket(0, 50, InetAddress.getLoopbackAddress());
  private final ExecutorService threads = Executors.newCachedThreadPool();
  private final HttpClient http =
      HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();
  private final VirtualLedger ledger;
  private final URI service;
  private final LoopbackServer proxy;
  private volatile Consumer<String> onPassing = checkpoint -> {};

  Checkpoints(VirtualLedger ledger, URI service) throws IOException {
    this.ledger = ledger;
    this.service = service;
    this.proxy = new LoopbackServer(this::forward);
    threads.execute(this::acceptHosts);
  }

  Device device() {
    return new SpeculosDevice(Loopback.HOST, deviceSocket.getLocalPort());
  }

  String serviceUrl() {
    return proxy.url(service.getPath()).toString();
  }

  /** The action gets each checkpoint's name, and may throw to drop the request there. */
  void onPassing(Consumer<String> action) {
    onPassing = action;
  }

  private void forward(HttpExchange exchange) throws IOException {
    String body = new String(exchange.getRequestBody().readAllBytes(), UTF_8);
    Matcher method = Pattern.compile("eth_\\w+").matcher(body);
    String name =
        method.find()
            ? method.group()
            : exchange.getRequestMethod()
                + " "
                + exchange.getRequestURI().getPath().replaceAll("/\\w{26,}", "");
    onPassing.accept("before " + name);
    HttpRequest request =
        HttpRequest.newBuilder(service.resolve(exchange.getRequestURI()))
            .header(
                "Content-Type",
                Objects.requireNonNullElse(
                    exchange.getRequestHeaders().getFirst("Content-Type"), "text/plain"))
            .method(exchange.getRequestMethod(), HttpRequest.BodyPublishers.ofString(body))
            .build();
    HttpResponse<String> reply =
        http.sendAsync(request, HttpResponse.BodyHandlers.ofString()).join();
    onPassing.accept("after " + name);
    LoopbackServer.reply(reply.statusCode(), reply.body()).handle(exchange);
  }

  private void acceptHosts() {
    while (!deviceSocket.isClosed()) {
      try (Socket host = deviceSocket.accept()) {
        host.setTcpNoDelay(true);
        serve(host);
      } catch (IOException | java.util.concurrent.CancellationException hostIsGone) {
        // The next host may connect.
      }
    }
  }

  /** Speculos's protocol: a length before each command, and before each reply's data. */
  private void serve(Socket host) throws IOException {
    java.io.DataInputStream in = new java.io.DataInputStream(host.getInputStream());
    Transport link = ledger.connect();
    while (true) {
      Bytes command = Bytes.copyOf(in.readNBytes(in.readInt()));
      onPassing.accept("before the device answers");
      int prompts = ledger.prompts();
      Bytes reply = link.exchange(command);
      if (ledger.prompts() > prompts) {
        onPassing.accept("after the person approves");
      }
      host.getOutputStream()
          .write(
              ByteBuffer.allocate(4 + reply.size())
                  .putInt(reply.size() - 2)
                  .put(reply.toArray())
                  .array());
    }
  }

  @Override
  public void close() throws IOException {
    deviceSocket.close();
    threads.shutdownNow();
    proxy.close();
  }
}
