package dev.signbridge.bridge.internal;

import dev.signbridge.base.Bytes;
import dev.signbridge.bridge.Account;
import dev.signbridge.bridge.ChainStatus;
import dev.signbridge.bridge.HandleState;
import dev.signbridge.prepare.Reservations;
import java.util.Optional;

/** One network's service, as far as sending needs it. */
public interface Node {
  /** Returns whether the owner named this service, as opposed to a public default. */
  boolean isSetByOwner();

  /** Throws if the chain has moved on so that these bytes are no longer worth a signature. */
  default void checkBeforeSigning(Bytes unsigned, Account account, Reservations reservations) {}

  /**
   * Hands over a transaction. One that the service already has counts as accepted.
   *
   * @throws dev.signbridge.base.SignBridgeException {@code broadcast_rejected} only for a definite
   *     refusal, {@code broadcast_unknown} for a refusal that an earlier copy of these bytes may
   *     have caused, {@code service_bad_reply} if the service names another txid, and any other
   *     code if the outcome is unknown. After either refusal the caller looks the transaction up,
   *     since the service may have it.
   */
  void broadcast(Bytes signed, String txid);

  /** Looks a transaction up. A service that fails is an error, never "unknown". */
  ChainStatus status(String txid);

  /** Looks a transaction up, and tells whether its memo orders a swap from Chainflip. */
  default boolean hasChainflipMemo(String txid) {
    return false;
  }

  /**
   * Tells whether a transaction that the chain does not have can no longer get in.
   *
   * @param txid of the signed bytes, which is never its own replacement
   * @return {@code REPLACED} if a mined transaction took its coin or nonce, {@code EXPIRED} if its
   *     time is up
   */
  Optional<HandleState> fateOfAbsent(Bytes unsigned, String txid, Account account);
}
