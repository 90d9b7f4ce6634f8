package dev.signbridge.bridge.internal.store;

import com.fasterxml.jackson.databind.JsonNode;
import dev.signbridge.base.Bytes;
import dev.signbridge.bridge.Account;
import dev.signbridge.bridge.HandleState;
import dev.signbridge.verify.Claims;
import java.time.Instant;
import java.util.Optional;

/**
 * A handle's row.
 *
 * @param successor the handle that was issued in its place
 * @param broadcasts how many attempts were begun
 * @param accepted whether a service has said that it has the transaction
 * @param note why it stands where it does
 */
public record StoredHandle(
    Terms terms,
    HandleState state,
    Optional<String> successor,
    Optional<Signed> signed,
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
      Account account,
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
    public Terms withReview(JsonNode review) {
      return new Terms(
          id,
          tool,
          account,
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
