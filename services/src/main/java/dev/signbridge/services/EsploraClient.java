package dev.signbridge.services;

import dev.signbridge.base.Bytes;
import dev.signbridge.base.ErrorCode;
import dev.signbridge.base.SignBridgeException;
import dev.signbridge.base.internal.SafeText;
import java.net.URI;
import java.nio.ByteBuffer;
import java.util.Collection;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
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

  private final HttpService http;

  /**
   * @param api the root of the API, such as {@code https://mempool.space/api}
   */
  public EsploraClient(URI api) {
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
    for (String txid : txids) {
      if (!TXID.matcher(txid).matches()) {
        throw new SignBridgeException(
            ErrorCode.USAGE, SafeText.quote(txid, 80) + " is not a txid.", "Give 64 hex digits.");
      }
    }
    return Concurrently.ask(txids, txid -> rawTransaction(txid.toLowerCase(Locale.ROOT)));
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
      throw http.failure(
          ErrorCode.SERVICE_BAD_REPLY,
          "sent something other than the transaction %s: %s".formatted(txid, http.quote(hex)),
          "Check that the address is the root of an Esplora API, or set another service.");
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
