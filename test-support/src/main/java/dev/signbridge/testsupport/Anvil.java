package dev.signbridge.testsupport;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.math.BigInteger;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;

/** A real EVM node on loopback, which mines each transaction at once. */
public final class Anvil implements AutoCloseable {
  private static final ObjectMapper JSON = new ObjectMapper();
  private static final Duration PATIENCE = Duration.ofSeconds(60);
  private static final String LISTENING = "Listening on ";

  private final HttpClient http =
      HttpClient.newBuilder()
          .version(HttpClient.Version.HTTP_1_1)
          .proxy(HttpClient.Builder.NO_PROXY)
          .build();
  private final Process process;
  private final URI url;

  private Anvil(Process process) {
    this.process = process;
    CompletableFuture<URI> listening = new CompletableFuture<>();
    Thread reader = new Thread(() -> drainOutput(process, listening), "anvil output");
    reader.setDaemon(true);
    reader.start();
    try {
      this.url = listening.orTimeout(PATIENCE.toSeconds(), TimeUnit.SECONDS).join();
    } catch (CompletionException e) {
      process.destroyForcibly();
      throw e;
    }
  }

  /** Starts a node with an empty chain, or skips the test if anvil is not installed. */
  public static Anvil start(long chainId, String... options) {
    try {
      List<String> command =
          new ArrayList<>(
              List.of(
                  binary().toString(),
                  "--host=" + Loopback.HOST,
                  "--port=0",
                  "--chain-id=" + chainId));
      command.addAll(List.of(options));
      return new Anvil(new ProcessBuilder(command).redirectErrorStream(true).start());
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  public URI url() {
    return url;
  }

  /** Returns the result of a JSON-RPC call, and fails the test with the node's error otherwise. */
  public JsonNode call(String method, Object... params) {
    JsonNode reply = reply(method, params);
    if (reply.has("error")) {
      throw new AssertionError("anvil refused " + method + ": " + reply.get("error"));
    }
    return reply.path("result");
  }

  JsonNode reply(String method, Object... params) {
    Map<String, Object> body =
        Map.of("jsonrpc", "2.0", "id", 1, "method", method, "params", List.of(params));
    HttpRequest request =
        HttpRequest.newBuilder(url)
            .timeout(PATIENCE)
            .header("Content-Type", "application/json")
            .POST(HttpRequest.BodyPublishers.ofString(JSON.valueToTree(body).toString()))
            .build();
    try {
      return JSON.readTree(http.send(request, HttpResponse.BodyHandlers.ofString()).body());
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new IllegalStateException(e);
    }
  }

  /** Sends a signed transaction and returns its receipt. */
  public JsonNode mine(String signedTransaction) {
    return call("eth_sendRawTransactionSync", signedTransaction);
  }

  public void setBalance(String address, BigInteger wei) {
    call("anvil_setBalance", address, "0x" + wei.toString(16));
  }

  public BigInteger balance(String address) {
    return new BigInteger(call("eth_getBalance", address, "latest").asText().substring(2), 16);
  }

  @Override
  public void close() {
    process.destroyForcibly().onExit().join();
  }

  /** npm installs the binary in a package named after the platform. */
  private static Path binary() throws IOException {
    try (Stream<Path> packages = Files.list(Needs.nodeModules().resolve("@foundry-rs"))) {
      Optional<Path> binary =
          packages
              .map(folder -> folder.resolve("bin/anvil"))
              .filter(Files::isExecutable)
              .findFirst();
      Needs.require(binary.isPresent(), "npm has no anvil binary for this platform");
      return binary.orElseThrow();
    }
  }

  private static void drainOutput(Process process, CompletableFuture<URI> listening) {
    try (BufferedReader output = process.inputReader(StandardCharsets.UTF_8)) {
      for (String line = output.readLine(); line != null; line = output.readLine()) {
        if (line.startsWith(LISTENING)) {
          listening.complete(URI.create("http://" + line.substring(LISTENING.length()).strip()));
        }
      }
      listening.completeExceptionally(new IOException("anvil ended before it listened"));
    } catch (IOException e) {
      listening.completeExceptionally(e);
    }
  }
}
