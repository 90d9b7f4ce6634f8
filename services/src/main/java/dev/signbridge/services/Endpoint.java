package dev.signbridge.services;

import dev.signbridge.base.ErrorCode;
import dev.signbridge.base.SignBridgeException;
import java.net.URI;
import java.net.http.HttpRequest;
import java.nio.charset.StandardCharsets;
import java.util.Base64;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Where a service is. Its URL and headers may hold keys, so messages name only the host, and
 * whatever the service or the JDK says passes through {@link #redact}.
 */
final class Endpoint {
  /** Shorter parts of a path are words such as "api" and "testnet4". */
  private static final int MIN_KEY_IN_PATH = 10;

  private final String name;
  private final URI base;
  private final Map<String, String> headers;
  private final List<String> secrets;

  /**
   * @param name such as "Esplora"
   * @param base may have a query, which every request keeps, and a user and password
   */
  Endpoint(String name, URI base, Map<String, String> headers) {
    this.name = name;
    this.base = base;
    this.headers = new HashMap<>(headers);
    if (!String.valueOf(base.getScheme()).matches("(?i)https?")
        || base.getHost() == null
        || base.getPort() > 0xffff) {
      throw invalid("address is not a web address", "Write it in full, starting with https://.");
    }
    if (!headers.values().stream().allMatch(value -> value.matches("[ -~]*"))) {
      throw invalid("key has a line break or a non-ASCII character", "Copy the key again.");
    }
    if (base.getUserInfo() != null) {
      String login = base.getUserInfo() + (base.getUserInfo().contains(":") ? "" : ":");
      this.headers.put(
          "Authorization",
          "Basic " + Base64.getEncoder().encodeToString(login.getBytes(StandardCharsets.UTF_8)));
    }
    secrets = secretsOf(base, this.headers.values());
  }

  /** Starts a request for a path below the base, such as {@code /tx}, or for the base if empty. */
  HttpRequest.Builder request(String path) {
    String folder = path.isEmpty() ? base.getRawPath() : base.getRawPath().replaceFirst("/+$", "");
    String joint = path.contains("?") ? "&" : "?";
    String query = base.getRawQuery() == null ? "" : joint + base.getRawQuery();
    HttpRequest.Builder request =
        HttpRequest.newBuilder(
            URI.create(base.getScheme() + "://" + hostAndPort() + folder + path + query));
    headers.forEach(request::header);
    return request;
  }

  boolean usesTls() {
    return base.getScheme().equalsIgnoreCase("https");
  }

  /** Names the server, whatever the path, the key and the spelling. */
  String server() {
    int usualPort = usesTls() ? 443 : 80;
    return base.getHost().toLowerCase(Locale.ROOT)
        + ":"
        + (base.getPort() < 0 ? usualPort : base.getPort());
  }

  String redact(String text) {
    String redacted = text;
    for (String secret : secrets) {
      redacted = redacted.replace(secret, "***");
    }
    return redacted;
  }

  /** Returns the longest first, since one may contain another. */
  private static List<String> secretsOf(URI url, Collection<String> headerValues) {
    return Stream.of(
            parts("/", url.getRawPath(), url.getPath()).filter(s -> s.length() >= MIN_KEY_IN_PATH),
            parts("&", url.getRawQuery(), url.getQuery()).map(s -> s.substring(s.indexOf('=') + 1)),
            parts(":", url.getRawUserInfo(), url.getUserInfo()),
            headerValues.stream().map(value -> value.replaceFirst("^(Basic|Bearer) ", "")))
        .flatMap(found -> found)
        .filter(secret -> !secret.isBlank())
        .sorted(Comparator.comparingInt(String::length).reversed())
        .toList();
  }

  private static Stream<String> parts(
      String separator, @Nullable String encoded, @Nullable String decoded) {
    return Stream.concat(Stream.ofNullable(encoded), Stream.ofNullable(decoded))
        .flatMap(Pattern.compile(separator)::splitAsStream);
  }

  private String hostAndPort() {
    return base.getHost() + (base.getPort() < 0 ? "" : ":" + base.getPort());
  }

  private SignBridgeException invalid(String problem, String fix) {
    return new SignBridgeException(
        ErrorCode.INVALID_CONFIG, "The %s service's %s.".formatted(name, problem), fix);
  }

  @Override
  public String toString() {
    return name + " at " + hostAndPort();
  }
}
