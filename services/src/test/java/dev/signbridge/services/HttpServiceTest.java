package dev.signbridge.services;

import static dev.signbridge.testsupport.LoopbackServer.reply;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import com.sun.net.httpserver.HttpHandler;
import dev.signbridge.base.ErrorCode;
import dev.signbridge.base.SignBridgeException;
import dev.signbridge.base.internal.Pause;
import dev.signbridge.testsupport.LoopbackServer;
import java.io.IOException;
import java.net.URI;
import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

@Timeout(120)
class HttpServiceTest {
  private static final int LIMIT = 1_000;

  private final LoopbackServer server = new LoopbackServer(reply(200, "fine"));
  private final List<Duration> pauses = new CopyOnWriteArrayList<>();
  private final HttpService service = service(server.url("/api"), Map.of(), 60);

  @AfterEach
  void stop() {
    server.close();
  }

  @Test
  void doublesItsPauseAndThenGivesUp() {
    server.answerNext(reply(500, ""), reply(502, ""), reply(504, ""), reply(503, "Overloaded"));

    assertThat(failure(service)).hasMessageContaining("HTTP 503: \"Overloaded\"");
    assertThat(pauses).map(Duration::toMillis).containsExactly(500L, 1_000L, 2_000L);
  }

  @ParameterizedTest
  @CsvSource({"7, 7000", "0, 500", "-3, 500", "soon, 500", "'Sun, 6 Nov 1994 08:49:37 GMT', 500"})
  void honoursRetryAfter(String header, long millis) {
    server.answerNext(reply(429, "", "Retry-After", header));

    assertThat(service.get("/x").body()).isEqualTo("fine");
    assertThat(pauses).containsExactly(Duration.ofMillis(millis));
  }

  @ParameterizedTest
  @ValueSource(strings = {"3600", "999999999999999999", "Fri, 31 Dec 9999 23:59:59 GMT"})
  void doesNotSitOutALongRetryAfter(String header) {
    server.answerNext(reply(429, "", "Retry-After", header));

    assertThat(failure(service)).hasMessageContaining("asks for a wait");
    assertThat(server.requests()).hasSize(1);
  }

  @ParameterizedTest
  @ValueSource(ints = {301, 302, 307, 308, 400, 401, 403, 404})
  void neitherRepeatsARefusalNorFollowsARedirect(int status) {
    server.answerNext(reply(status, "no", "Location", server.url("/elsewhere").toString()));

    assertThat(failure(service)).hasMessageContaining("HTTP " + status);
    assertThat(server.requests()).containsExactly("GET /api/x");
  }

  @Test
  void asksAgainWhenAReplyBreaksOff() {
    server.answerNext(
        exchange -> {
          exchange.sendResponseHeaders(200, 100);
          exchange.getResponseBody().write(new byte[10]);
          exchange.getResponseBody().flush();
          exchange.getResponseBody().close();
        });

    assertThat(service.get("/x").body()).isEqualTo("fine");
  }

  @Test
  void givesUpOnSilence() {
    server.answerNext(exchange -> Pause.forMillis(Long.MAX_VALUE));

    assertThat(failure(service(server.url(""), Map.of(), 1)))
        .hasMessageContaining("did not answer");
  }

  @Test
  void givesUpOnATricklingBodyAndHangsUp() throws InterruptedException {
    CountDownLatch hungUp = new CountDownLatch(1);
    server.answerNext(endless(1, 200, hungUp));

    assertThat(failure(service(server.url(""), Map.of(), 2)))
        .hasMessageContaining("did not answer");
    hungUp.await();
  }

  @Test
  void takesAReplyUpToTheLimitAndHangsUpOnAnEndlessOne() throws InterruptedException {
    CountDownLatch hungUp = new CountDownLatch(1);
    server.answerNext(
        reply(200, "x".repeat(LIMIT)),
        reply(200, "x".repeat(LIMIT + 1)),
        endless(4_096, 0, hungUp));

    assertThat(service.get("/x").body()).hasSize(LIMIT);
    assertThat(failure(service).code()).isEqualTo(ErrorCode.SERVICE_BAD_REPLY);
    assertThat(failure(service).code()).isEqualTo(ErrorCode.SERVICE_BAD_REPLY);
    hungUp.await();
  }

  @Test
  void saysWhenNothingListens() {
    server.close();

    assertThat(failure(service)).hasMessageContaining("cannot be reached");
  }

  @Test
  void keepsEightRequestsInFlightHoweverManyThreadsAndClientsAsk() {
    AtomicInteger inFlight = new AtomicInteger();
    AtomicInteger most = new AtomicInteger();
    CountDownLatch full = new CountDownLatch(8);
    HttpHandler counting =
        exchange -> {
          most.accumulateAndGet(inFlight.incrementAndGet(), Math::max);
          full.countDown();
          assertThatCode(full::await).doesNotThrowAnyException();
          Pause.forMillis(20);
          inFlight.decrementAndGet();
          reply(200, "").handle(exchange);
        };
    server.answerNext(Collections.nCopies(48, counting).toArray(HttpHandler[]::new));
    List<Integer> sixteen = IntStream.range(0, 16).boxed().toList();

    Concurrently.ask(
        List.of("/a", "/b", "/c"),
        path -> {
          HttpService own = service(server.url(path), Map.of(), 60);
          return Concurrently.ask(sixteen, i -> own.get("/x"));
        });

    assertThat(most).hasValue(8);
  }

  @Test
  void oneFailureEndsABatchThatIsStalled() {
    server.answerNext(exchange -> Pause.forMillis(Long.MAX_VALUE), reply(400, "no"));

    assertThatThrownBy(
            () -> Concurrently.ask(List.of(1, 2), i -> service.bodyOf(service.get("/x"))))
        .hasMessageContaining("HTTP 400");
  }

  @Test
  void reportsAnInterruptAndKeepsTheFlag() {
    Thread.currentThread().interrupt();

    assertThat(failure(service).code()).isEqualTo(ErrorCode.INTERRUPTED);
    assertThat(Thread.interrupted()).isTrue();
  }

  @Test
  void sendsKeysButNeverShowsThem() {
    List<String> seen = new CopyOnWriteArrayList<>();
    server.answerNext(
        exchange -> {
          seen.add(exchange.getRequestHeaders().getFirst("Authorization"));
          seen.add(exchange.getRequestHeaders().getFirst("X-Key"));
          seen.add(new String(exchange.getRequestBody().readAllBytes(), UTF_8));
          reply(401, "Bad SECRET-w " + exchange.getRequestURI() + seen + "\n\u001b[2J.")
              .handle(exchange);
        });
    URI url =
        URI.create(
            "http://me:SECRET-w@"
                + server.url("").getAuthority()
                + "/v3/SECRET-path?key=SECRET%2Bq");
    HttpService keyed = service(url, Map.of("X-Key", "SECRET-header"), 60);

    SignBridgeException failure =
        catchThrowableOfType(
            SignBridgeException.class,
            () -> keyed.bodyOf(keyed.post("", "application/json", "{}")));

    assertThat(server.requests()).containsExactly("POST /v3/SECRET-path?key=SECRET%2Bq");
    assertThat(seen).containsExactly("Basic bWU6U0VDUkVULXc=", "SECRET-header", "{}");
    assertThat(failure).hasNoCause();
    assertThat(failure.getMessage())
        .contains("HTTP 401")
        .doesNotContain("SECRET", "bWU6", "\n", "\u001b");
  }

  @Test
  void refusesAnUnusableAddressOrKeyWithoutQuotingIt() {
    assertThatThrownBy(() -> new Endpoint("Test", server.url(""), Map.of("X-Key", "SECRET\n")))
        .isInstanceOf(SignBridgeException.class)
        .hasMessageNotContaining("SECRET");
    assertThatThrownBy(() -> new Endpoint("Test", URI.create("SECRET/api"), Map.of()))
        .isInstanceOf(SignBridgeException.class)
        .hasMessageNotContaining("SECRET");
  }

  @ParameterizedTest
  @CsvSource({"429, false", "500, true", "504, true"})
  void saysWhetherAnEarlierCopyMayHaveArrived(int status, boolean repeated) {
    server.answerNext(reply(status, ""), reply(429, ""));

    assertThat(service.post("/x", "text/plain", "").repeated()).isEqualTo(repeated);
    assertThat(service.post("/x", "text/plain", "").repeated()).isFalse();
  }

  @Test
  void aCopyWhoseConnectionBrokeMayHaveArrived() {
    server.answerNext(exchange -> exchange.getRequestBody().readAllBytes());

    assertThat(service.post("/x", "text/plain", "").repeated()).isTrue();
  }

  private HttpService service(URI url, Map<String, String> headers, int deadlineSeconds) {
    Patience patience = new Patience(Duration.ofSeconds(deadlineSeconds), pauses::add);
    return new HttpService(new Endpoint("Test", url, headers), patience, LIMIT);
  }

  private static HttpHandler endless(int chunk, int pauseMillis, CountDownLatch hungUp) {
    return exchange -> {
      try {
        exchange.sendResponseHeaders(200, 0);
        while (true) {
          exchange.getResponseBody().write(new byte[chunk]);
          exchange.getResponseBody().flush();
          Pause.forMillis(pauseMillis);
        }
      } catch (IOException e) {
        hungUp.countDown();
      }
    };
  }

  private static SignBridgeException failure(HttpService service) {
    return catchThrowableOfType(SignBridgeException.class, () -> service.bodyOf(service.get("/x")));
  }
}
