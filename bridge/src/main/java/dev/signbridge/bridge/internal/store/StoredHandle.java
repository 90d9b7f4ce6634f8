package dev.signbridge.bridge.internal.store;

import com.fasterxml.jackson.databind.JsonNode;
import dev.signbridge.base.Bytes;
import dev.signbridge.base.ErrorCode;
import dev.signbridge.base.SignBridgeException;
import dev.signbridge.bridge.Account;
import dev.signbridge.bridge.HandleState;
import dev.signbridge.verify.Claims;
import java.time.Instant;
import java.util.Optional;

/**
 * A handle's row.
 *
 * @param successor the handle that was issued in its place
 * @param txid of the signed bytes, or as the server that signed names it
 * @param reply of the server that signed
 * @param broadcasts how many attempts were begun
 * @param accepted whether a service has said that it has the transaction
 * @param note why it stands where it does
 */
public record StoredHandle(
    Terms terms,
    HandleState state,
    Optional<String> successor,
    Optional<Signed> signed,
    Optional<String> txid,
    Optional<JsonNode> reply,
    int broadcasts,
    boolean accepted,
    Optional<String> note) {

  /**
   * The part that never changes.
   *
   * @param review the JSON of the review at the time of issue
   * @param payment shared with the transactions that this one replaces
   * @param previous the handle that must be confirmed first
   */
  public record Terms(
      String id,
      String tool,
      Signatory signatory,
      String network,
      String description,
      Bytes unsigned,
      boolean byHash,
      Claims claims,
      JsonNode review,
      String payment,
      Optional<String> previous,
      Optional<String> replacesTxid,
      Instant createdAt,
      Instant expiresAt) {
    /** Returns the paired account, if it is one that signs. */
    public Optional<Account> paired() {
      return signatory instanceof Signatory.Paired paired
          ? Optional.of(paired.account())
          : Optional.empty();
    }

    /** Returns the paired account, for work that only a device's transaction allows. */
    public Account account() {
      return paired()
          .orElseThrow(
              () ->
                  new SignBridgeException(
                      ErrorCode.WRONG_NETWORK,
                      "The handle %s is not a transaction of a paired account.".formatted(id),
                      "Read it with get_tx_verification, and send it with send_transaction."));
    }

    public Terms withReview(JsonNode review) {
      return new Terms(
          id,
          tool,
          signatory,
          network,
          description,
          unsigned,
          byHash,
          claims,
          review,
          payment,
          previous,
          replacesTxid,
          createdAt,
          expiresAt);
    }
  }

  /** What the device's signature gave, spelt as in {@link dev.signbridge.bridge.SignResult}. */
  public record Signed(
      String transaction, String txid, Optional<String> psbt, Optional<String> signature) {}

  public String id() {
    return terms.id();
  }
}
