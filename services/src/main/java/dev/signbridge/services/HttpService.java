package dev.signbridge.services;

import dev.signbridge.base.ErrorCode;
import dev.signbridge.base.SignBridgeException;
import dev.signbridge.base.internal.SafeText;
import java.net.ConnectException;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.security.NoSuchAlgorithmException;
import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.Function;
import javax.net.ssl.SSLContext;
import javax.net.ssl.SSLException;
import javax.net.ssl.SSLHandshakeException;
import javax.net.ssl.SSLParameters;

/**
 * Asks one service over HTTP, within limits of time, size and concurrency. A request may be sent
 * more than once. Redirects are not followed, since they would take keys and txids elsewhere.
 */
final class HttpService {
  static final int CONCURRENCY = 8;
  private static final Set<Integer> WORTH_REPEATING = Set.of(429, 500, 502, 503, 504);
  private static final int QUOTED_CHARACTERS = 200;
  private static final String CHECK_ADDRESS = "Check the service's address and your connection.";
  private static final String TRY_LATER = "Try again later, or set another service.";

  /** Each tool call makes its own client, and a service counts the requests of them all. */
  private static final Map<String, Semaphore> SLOTS_BY_HOST = new ConcurrentHashMap<>();

  /**
   * A reply that asking again would not change.
   *
   * @param repeated whether the service may have acted on an earlier copy of the request
   */
  record Answer(int status, String body, boolean repeated) {}

  private final Endpoint endpoint;
  private final Patience patience;
  private final int maxReplyBytes;
  private final Function<String, Optional<Duration>> waitInBody;
  private final Semaphore slots;
  private final HttpClient client;

  HttpService(Endpoint endpoint, Patience patience, int maxReplyBytes) {
    this(endpoint, patience, maxReplyBytes, body -> Optional.empty());
  }

  /**
   * @param waitInBody finds the wait that a service asks for in its own words, under any status
   */
  HttpService(
      Endpoint endpoint,
      Patience patience,
      int maxReplyBytes,
      Function<String, Optional<Duration>> waitInBody) {
    this.endpoint = endpoint;
    this.patience = patience;
    this.maxReplyBytes = maxReplyBytes;
    this.waitInBody = waitInBody;
    this.slots =
        SLOTS_BY_HOST.computeIfAbsent(endpoint.server(), host -> new Semaphore(CONCURRENCY, true));
    HttpClient.Builder builder =
        HttpClient.newBuilder()
            .version(HttpClient.Version.HTTP_1_1)
            .followRedirects(HttpClient.Redirect.NEVER);
    this.client = (endpoint.usesTls() ? builder : withoutTls(builder)).build();
  }

  /** Spares the reading of the trust store. A context that was never set up connects to nothing. */
  private static HttpClient.Builder withoutTls(HttpClient.Builder builder) {
    try {
      return builder.sslContext(SSLContext.getInstance("TLS")).sslParameters(new SSLParameters());
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException("Every JDK has TLS", e);
    }
  }

  Answer get(String path) {
    return send(endpoint.request(path).build());
  }

  Answer post(String path, String contentType, String body) {
    return send(posting(path, contentType, body));
  }

  /**
   * Posts JSON that must not arrive twice. It takes no slot, since its answer may take minutes.
   *
   * @param unknown reports a problem after which the service may have acted
   */
  Answer postOnce(String json, Function<String, SignBridgeException> unknown) {
    HttpResponse<Optional<String>> response;
    try {
      response = sendOnce(posting("", "application/json", json), unknown);
    } catch (ExecutionException e) {
      Throwable cause = Objects.requireNonNullElse(e.getCause(), e);
      throw cause instanceof ConnectException || cause instanceof SSLHandshakeException
          ? unreachable(cause)
          : unknown.apply("gave no usable reply");
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw unknown.apply("had not answered when the wait was interrupted");
    }
    return new Answer(
        response.statusCode(),
        response.body().orElseThrow(() -> unknown.apply("sent too long a reply")),
        false);
  }

  private HttpRequest posting(String path, String contentType, String body) {
    return endpoint
        .request(path)
        .header("Content-Type", contentType)
        .POST(HttpRequest.BodyPublishers.ofString(body))
        .build();
  }

  /** Returns the body of a successful answer, and explains any other. */
  String bodyOf(Answer answer) {
    if (answer.status() / 100 == 2) {
      return answer.body();
    }
    String fix =
        switch (answer.status()) {
          case 301, 302, 303, 307, 308 -> "Redirects are not followed: set the final address.";
          case 401, 403 -> "Check the service's key.";
          case 404 -> CHECK_ADDRESS;
          default -> TRY_LATER;
        };
    throw failure(
        ErrorCode.SERVICE_FAILED,
        "answered HTTP %d: %s".formatted(answer.status(), quote(answer.body())),
        fix);
  }

  /** Makes the service's own words fit for a message. */
  String quote(String text) {
    return SafeText.quote(endpoint.redact(text).strip(), QUOTED_CHARACTERS);
  }

  String redact(String text) {
    return endpoint.redact(text);
  }

  /** Reports a problem, which completes a sentence that starts with the service's name. */
  SignBridgeException failure(ErrorCode code, String problem, String fix) {
    return new SignBridgeException(code, endpoint + " " + problem + ".", fix);
  }

  /** A node that has taken one copy of a transaction may refuse the next, so that is no verdict. */
  SignBridgeException refusedBroadcast(String reason, boolean repeated, String fix) {
    return repeated
        ? doubtfulBroadcast(reason, "it may have taken a copy that was sent just before")
        : failure(ErrorCode.BROADCAST_REJECTED, "refused the transaction" + reason, fix);
  }

  SignBridgeException doubtfulBroadcast(String reason, String doubt) {
    return failure(
        ErrorCode.BROADCAST_UNKNOWN,
        "refused the transaction%s, but %s".formatted(reason, doubt),
        "Look the transaction up before you pay again.");
  }

  /** A request keeps its slot while it pauses, so that a busy service gets no new one instead. */
  private Answer send(HttpRequest request) {
    try {
      slots.acquire();
      try {
        return sendPatiently(request);
      } finally {
        slots.release();
      }
    } catch (InterruptedException e) {
      throw SignBridgeException.interrupted(e);
    }
  }

  private Answer sendPatiently(HttpRequest request) throws InterruptedException {
    boolean repeated = false;
    for (int attempt = 1; ; attempt++) {
      boolean last = attempt == Patience.ATTEMPTS;
      Duration wait = Patience.pauseAfter(attempt, Optional.empty());
      try {
        HttpResponse<Optional<String>> response =
            sendOnce(request, late -> failure(ErrorCode.SERVICE_FAILED, late, TRY_LATER));
        Optional<Duration> asked = response.body().flatMap(waitInBody);
        boolean again =
            asked
                .map(time -> time.compareTo(Patience.LONGEST_PAUSE) <= 0)
                .orElse(WORTH_REPEATING.contains(response.statusCode()));
        if (last || !again) {
          return new Answer(
              response.statusCode(), response.body().orElseThrow(this::tooLarge), repeated);
        }
        repeated |= response.statusCode() / 100 == 5;
        wait =
            Collections.max(
                List.of(
                    asked.orElse(wait),
                    Patience.pauseAfter(attempt, response.headers().firstValue("Retry-After"))));
      } catch (ExecutionException e) {
        Throwable cause = Objects.requireNonNullElse(e.getCause(), e);
        if (last || cause instanceof ConnectException || cause instanceof SSLException) {
          throw unreachable(cause);
        }
        repeated = true;
      }
      pause(wait);
    }
  }

  /** The JDK's own timeout ends with the headers, and would let a body trickle for ever. */
  private HttpResponse<Optional<String>> sendOnce(
      HttpRequest request, Function<String, SignBridgeException> late)
      throws InterruptedException, ExecutionException {
    // sendAsync would finish on the common pool, which a caller's parallel stream can fill.
    FutureTask<HttpResponse<Optional<String>>> response =
        new FutureTask<>(() -> client.send(request, head -> new BoundedBody(maxReplyBytes)));
    Thread sender = new Thread(response, "signbridge http");
    sender.setDaemon(true);
    sender.start();
    try {
      return response.get(patience.deadline().toMillis(), TimeUnit.MILLISECONDS);
    } catch (TimeoutException e) {
      throw late.apply(
          "did not answer in full within %d seconds".formatted(patience.deadline().toSeconds()));
    } finally {
      response.cancel(true);
    }
  }

  private void pause(Duration wait) {
    if (wait.compareTo(Patience.LONGEST_PAUSE) > 0) {
      throw failure(
          ErrorCode.SERVICE_FAILED,
          "is busy, and asks for a wait of %d seconds".formatted(wait.toSeconds()),
          TRY_LATER);
    }
    patience.pause().accept(wait);
  }

  private SignBridgeException tooLarge() {
    return failure(
        ErrorCode.SERVICE_BAD_REPLY, "sent more than " + maxReplyBytes + " bytes", CHECK_ADDRESS);
  }

  /** The cause is not attached, since its text can hold the URL. */
  private SignBridgeException unreachable(Throwable cause) {
    String problem =
        cause instanceof ConnectException
            ? "cannot be reached"
            : "gave no usable reply: "
                + quote(Objects.requireNonNullElse(cause.getMessage(), "the connection broke"));
    return failure(ErrorCode.SERVICE_FAILED, problem, CHECK_ADDRESS);
  }
}
