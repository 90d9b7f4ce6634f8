package dev.signbridge.prepare.evm;

import dev.signbridge.base.ErrorCode;
import dev.signbridge.base.SignBridgeException;
import dev.signbridge.prepare.Reservations;
import dev.signbridge.verify.Notice;
import java.util.Optional;
import java.util.stream.LongStream;

/** An account's nonces, as the node and the live handles have them now. */
final class Nonces {
  static final String WAITS = "nonce-waits";
  static final String CHECK_FIRST =
      "First check on an explorer that the transaction with that nonce was not this same payment.";

  private final EvmWallet wallet;
  private final Reservations reservations;
  private final long pending;

  Nonces(EvmWallet wallet, Reservations reservations) {
    this.wallet = wallet;
    this.reservations = reservations;
    this.pending = wallet.node().pendingNonce(wallet.address().bytes());
  }

  /** Names a nonce by the chain's id, since two names in the settings may mean one chain. */
  String resource(long nonce) {
    return "nonce:%d:%s:%d".formatted(wallet.node().chainId(), wallet.address(), nonce);
  }

  /** Returns the start of the lowest run of this many nonces that are neither used nor reserved. */
  long firstFree(int count) {
    long first = pending;
    while (!LongStream.range(first, first + count)
        .allMatch(nonce -> reservations.isFree(resource(nonce)))) {
      first++;
    }
    return first;
  }

  Optional<Notice> waitNotice(long nonce) {
    return nonce > pending ? Optional.of(new Notice(WAITS, gap(nonce))) : Optional.empty();
  }

  /** A new nonce lifts the chain's own guard against paying twice. */
  Optional<Notice> usedNotice(long oldNonce) {
    return isUsed(oldNonce)
        ? Optional.of(
            new Notice(
                "nonce-was-used",
                "This had the nonce %d, which another transaction has used, so sending it could pay twice. %s"
                    .formatted(oldNonce, CHECK_FIRST)))
        : Optional.empty();
  }

  boolean isUsed(long nonce) {
    return nonce < pending;
  }

  void requireUnused(long nonce) {
    if (isUsed(nonce)) {
      throw new SignBridgeException(
          ErrorCode.HANDLE_STALE,
          "Another transaction of this account has used the nonce %d.".formatted(nonce),
          CHECK_FIRST
              + " If it was not, refresh the handle with preview_send, or cancel it and prepare again.");
    }
  }

  /** A node would hold back a transaction behind a gap, and mine it whenever the gap is filled. */
  void requireNext(long nonce) {
    requireUnused(nonce);
    if (nonce > pending) {
      throw new SignBridgeException(
          ErrorCode.PREVIOUS_STEP_PENDING,
          gap(nonce),
          holderOfGap()
              .map(
                  handle ->
                      "Send the handle %s first, or cancel it and refresh this one with preview_send."
                          .formatted(handle))
              .orElse(Preflight.REFRESH));
    }
  }

  private String gap(long nonce) {
    return "This has the nonce %d, so it can only follow the nonce %d, which %s."
        .formatted(
            nonce,
            pending,
            holderOfGap()
                .map(handle -> "the handle " + handle + " holds")
                .orElse("no handle holds"));
  }

  private Optional<String> holderOfGap() {
    return reservations.holder(resource(pending));
  }
}
