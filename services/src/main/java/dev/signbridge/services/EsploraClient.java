package dev.signbridge.services;

import dev.signbridge.base.Bytes;
import dev.signbridge.base.ErrorCode;
import dev.signbridge.base.SignBridgeException;
import dev.signbridge.base.internal.SafeText;
import java.net.URI;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.regex.Pattern;
import org.bitcoinj.core.Transaction;

/**
 * A Bitcoin indexer with <a href="https://github.com/Blockstream/esplora/blob/master/API.md">
 * Esplora's HTTP API</a>, such as mempool.space. It is safe to share between threads.
 */
public final class EsploraClient {
  /** The hex of a transaction that fills a block, and a line end. */
  private static final int MAX_REPLY_BYTES = 2 * 4_000_000 + 2;

  private static final Pattern TXID = Pattern.compile("[0-9a-fA-F]{64}");
  private static final Pattern ADDRESS = Pattern.compile("[0-9a-zA-Z]{14,90}");
  private static final int PAGE = 25;
  private static final Pattern CROWDED =
      Pattern.compile("(?i)too many (unspent transaction outputs|history (entries|transactions))");
  private static final Pattern NOT_KNOWN =
      Pattern.compile("(?i)^(transaction )?not found|no such mempool");

  /** Bitcoin Core's words, which have changed between its versions. */
  private static final Pattern ALREADY_THERE =
      Pattern.compile("txn-already-(known|in-mempool)|already in (block chain|utxo set)");

  /**
   * Core's verdicts. Esplora also answers 400 when it cannot reach its node, which is no verdict.
   */
  private static final Pattern REFUSED =
      Pattern.compile(
          "(?i)(code\\W+|error )-2[256]\\b|fee not met|insufficient fee|dust|bad-txns|missing.?inputs|mempool-conflict|script-verify");

  private final HttpService http;
  private final Optional<TransactionCache> cache;

  /**
   * @param api the root of the API, such as {@code https://mempool.space/api}
   */
  public EsploraClient(URI api) {
    this(api, Optional.empty());
  }

  /**
   * @param cache a folder in which to keep {@linkplain #previousTransactions previous
   *     transactions}, which is made when needed
   */
  public EsploraClient(URI api, Path cache) {
    this(api, Optional.of(new TransactionCache(cache)));
  }

  private EsploraClient(URI api, Optional<TransactionCache> cache) {
    this.cache = cache;
    http = new HttpService(new Endpoint("Esplora", api, Map.of()), Patience.USUAL, MAX_REPLY_BYTES);
  }

  /**
   * Fetches transactions, several at a time, and checks that each hashes to its txid. The service
   * learns which ones were asked for.
   *
   * @return the serialized transaction for each txid, as that was spelt
   * @throws SignBridgeException {@code service_not_found} if one is unknown, {@code
   *     service_bad_reply} if other bytes come back, and otherwise {@code service_failed}
   */
  public Map<String, Bytes> rawTransactions(Collection<String> txids) {
    txids.forEach(EsploraClient::txid);
    return Concurrently.ask(txids, txid -> rawTransaction(txid(txid)));
  }

  /**
   * The same, but the cache answers first. So the result proves what the transactions pay, and not
   * that they are still in the chain or the mempool, nor their witnesses.
   */
  public Map<String, Bytes> previousTransactions(Collection<String> txids) {
    txids.forEach(EsploraClient::txid);
    return Concurrently.ask(txids, txid -> previousTransaction(txid(txid)));
  }

  /** Returns a txid in lower case, or throws {@code invalid_argument}. */
  public static String txid(String text) {
    if (!TXID.matcher(text).matches()) {
      throw new SignBridgeException(
          ErrorCode.INVALID_ARGUMENT,
          SafeText.quote(text, 80) + " is not a txid.",
          "Give 64 hex digits.");
    }
    return text.toLowerCase(Locale.ROOT);
  }

  /** Looks addresses up, several at a time. One failure fails them all. */
  public Map<String, Esplora.AddressStats> stats(Collection<String> addresses) {
    return Concurrently.ask(
        addresses, address -> read(addressPath(address), reply -> reply.stats(address)));
  }

  /** The same, but with nothing for an address that has more history than the service handles. */
  public Map<String, Optional<Esplora.AddressStats>> statsUnlessCrowded(
      Collection<String> addresses) {
    return Concurrently.ask(
        addresses,
        address -> readUnlessCrowded(addressPath(address), reply -> reply.stats(address)));
  }

  /**
   * Lists what each address can spend, the mempool included, or nothing if that is too much for the
   * service.
   */
  public Map<String, Optional<List<Esplora.Utxo>>> utxos(Collection<String> addresses) {
    return Concurrently.ask(
        addresses,
        address -> readUnlessCrowded(addressPath(address) + "/utxo", EsploraReply::utxos));
  }

  /** Returns an address's transactions, the newest first, from as many pages as it takes. */
  public List<Esplora.Tx> history(String address, int limit) {
    Map<String, Esplora.Tx> found = new LinkedHashMap<>();
    String first = addressPath(address) + "/txs";
    String path = first;
    while (true) {
      List<Esplora.Tx> page = read(path, EsploraReply::transactions);
      int before = found.size();
      page.forEach(transaction -> found.putIfAbsent(transaction.txid(), transaction));
      List<Esplora.Tx> mined =
          page.stream().filter(transaction -> transaction.status().isConfirmed()).toList();
      // mempool.space counts unconfirmed transactions towards the size of the first page.
      if (found.size() >= limit || page.size() < PAGE || (mined.isEmpty() && !path.equals(first))) {
        return found.values().stream().limit(limit).toList();
      }
      if (found.size() == before) {
        throw badReply("sent the same page of a history twice");
      }
      path = first + "/chain" + (mined.isEmpty() ? "" : "/" + mined.get(mined.size() - 1).txid());
    }
  }

  /** Asks for mempool.space's recommendations, and failing that for Esplora's own estimates. */
  public Esplora.FeeEstimates feeEstimates() {
    try {
      return read("/v1/fees/recommended", EsploraReply::recommendedFees);
    } catch (SignBridgeException e) {
      if (e.code() == ErrorCode.INTERRUPTED) {
        throw e;
      }
      return read("/fee-estimates", EsploraReply::feesByTarget)
          .orElseThrow(
              () ->
                  http.failure(
                      ErrorCode.SERVICE_FAILED,
                      "has no fee estimates",
                      "Give a fee rate, or set another service."));
    }
  }

  /** Returns nothing if the service answers that it does not know the transaction. */
  public Optional<Esplora.Tx> transaction(String txid) {
    String id = txid(txid);
    return readIfKnown("/tx/" + id, reply -> reply.transaction(id));
  }

  /** Returns nothing if the service answers that it does not know the transaction. */
  public Optional<Esplora.Status> status(String txid) {
    // Esplora calls any txid "not confirmed", so only the transaction itself shows that it is
    // known.
    return readIfKnown("/tx/" + txid(txid) + "/status", EsploraReply::status)
        .filter(Esplora.Status::isConfirmed)
        .or(() -> transaction(txid).map(Esplora.Tx::status));
  }

  /** Returns what spends each output of each transaction. */
  public Map<String, Esplora.Outspends> outspends(Collection<String> txids) {
    return Concurrently.ask(txids, txid -> outspendsOf(txid(txid)));
  }

  /** A 404 may mean that the service lacks this endpoint, whatever its words. */
  private Esplora.Outspends outspendsOf(String txid) {
    String path = "/tx/" + txid + "/outspends";
    HttpService.Answer answer = http.get(path);
    return answer.status() == 404
        ? new Esplora.Outspends(transaction(txid).isPresent(), Optional.empty())
        : new Esplora.Outspends(true, Optional.of(parse(path, answer, EsploraReply::outspends)));
  }

  /** Returns whether a spend is known to be in a block, and asks if the service has not said. */
  public boolean isMined(Esplora.Spend spend) {
    return spend
        .status()
        .or(() -> spend.txid().flatMap(this::status))
        .filter(Esplora.Status::isConfirmed)
        .isPresent();
  }

  public long tipHeight() {
    return read("/blocks/tip/height", EsploraReply::height);
  }

  /**
   * Hands over a transaction. One that the node already has counts as accepted.
   *
   * @throws SignBridgeException {@code broadcast_rejected} only if the node has judged and refused
   *     it, and {@code broadcast_unknown} if what it refused was a second copy
   */
  public void broadcast(Bytes signed, String txid) {
    HttpService.Answer answer = http.post("/tx", "text/plain", signed.toHex());
    if (answer.status() == 400 && ALREADY_THERE.matcher(answer.body()).find()) {
      return;
    }
    if (answer.status() == 400 && REFUSED.matcher(answer.body()).find()) {
      throw http.refusedBroadcast(
          ": " + http.quote(answer.body()),
          answer.repeated(),
          "Send it again if the cause can pass, such as a full mempool. Otherwise cancel the handle and prepare again.");
    }
    String named = http.bodyOf(answer).strip();
    if (!named.equalsIgnoreCase(txid)) {
      throw badReply(
          "answered the broadcast of %s with another txid: %s".formatted(txid, http.quote(named)));
    }
  }

  /** Reports a reply that cannot be true. The problem completes a sentence about the service. */
  public SignBridgeException badReply(String problem) {
    return http.failure(
        ErrorCode.SERVICE_BAD_REPLY,
        problem,
        "Check that the address is the root of an Esplora API, or set another service.");
  }

  private static String addressPath(String address) {
    if (!ADDRESS.matcher(address).matches()) {
      throw new SignBridgeException(
          ErrorCode.INVALID_ADDRESS,
          SafeText.quote(address, 100) + " is not an address.",
          "Copy the address again.");
    }
    return "/address/" + address;
  }

  private <T> T read(String path, Function<EsploraReply, T> reader) {
    return parse(path, http.get(path), reader);
  }

  /** A 404 in other words comes from a wrong address or a proxy, and says nothing of the chain. */
  private <T> Optional<T> readIfKnown(String path, Function<EsploraReply, T> reader) {
    HttpService.Answer answer = http.get(path);
    return answer.status() == 404 && NOT_KNOWN.matcher(answer.body()).find()
        ? Optional.empty()
        : Optional.of(parse(path, answer, reader));
  }

  private <T> Optional<T> readUnlessCrowded(String path, Function<EsploraReply, T> reader) {
    HttpService.Answer answer = http.get(path);
    return answer.status() / 100 == 4 && CROWDED.matcher(answer.body()).find()
        ? Optional.empty()
        : Optional.of(parse(path, answer, reader));
  }

  private <T> T parse(String path, HttpService.Answer answer, Function<EsploraReply, T> reader) {
    if (answer.status() == 400 && answer.body().contains("invalid network")) {
      throw http.failure(
          ErrorCode.SERVICE_WRONG_CHAIN,
          "serves another Bitcoin network",
          "Set a service for this network, or choose the service's network.");
    }
    String body = http.bodyOf(answer);
    return reader.apply(
        EsploraReply.parse(
            body,
            fault -> badReply("answered %s with %s: %s".formatted(path, fault, http.quote(body)))));
  }

  private Bytes previousTransaction(String txid) {
    Optional<String> kept = cache.flatMap(files -> files.read(txid, MAX_REPLY_BYTES));
    if (kept.flatMap(EsploraClient::txidOf).equals(Optional.of(txid))) {
      return Bytes.parseHex(kept.orElseThrow());
    }
    Bytes fetched = rawTransaction(txid);
    cache.ifPresent(files -> files.write(txid, fetched.toHex()));
    return fetched;
  }

  private Bytes rawTransaction(String txid) {
    HttpService.Answer answer = http.get("/tx/" + txid + "/hex");
    if (answer.status() == 404) {
      throw http.failure(
          ErrorCode.SERVICE_NOT_FOUND,
          "does not know the transaction " + txid,
          "Check that the address is the API's root for the right network, and that the"
              + " transaction has been broadcast.");
    }
    String hex = http.bodyOf(answer).strip();
    if (!txidOf(hex).equals(Optional.of(txid))) {
      throw badReply(
          "sent something other than the transaction %s: %s".formatted(txid, http.quote(hex)));
    }
    return Bytes.parseHex(hex);
  }

  private static Optional<String> txidOf(String hex) {
    try {
      ByteBuffer raw = Bytes.parseHex(hex).asBuffer();
      String txid = Transaction.read(raw).getTxId().toString();
      return raw.hasRemaining() ? Optional.empty() : Optional.of(txid);
    } catch (RuntimeException notATransaction) {
      // bitcoinj reports malformed bytes with several unrelated exception types.
      return Optional.empty();
    }
  }
}
