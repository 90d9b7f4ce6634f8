package dev.signbridge.prepare.tron;

import dev.signbridge.apdu.screen.Mode;
import dev.signbridge.base.Bytes;
import dev.signbridge.base.ErrorCode;
import dev.signbridge.base.SignBridgeException;
import dev.signbridge.ledger.tron.SigningPlan;
import dev.signbridge.ledger.tron.TronAddress;
import dev.signbridge.ledger.tron.TronTransaction;
import dev.signbridge.ledger.tron.TronTransactionBuilder;
import dev.signbridge.prepare.Draft;
import dev.signbridge.prepare.Reservations;
import dev.signbridge.services.TronGridClient;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/** Completes one account's transactions. The node supplies a block, and never the bytes. */
public final class TronDrafter {
  public static final String NETWORK = "tron";

  /** Long enough for a handle and a second broadcast, and short enough to wait out a lost one. */
  private static final Duration LIFETIME = Duration.ofHours(1);

  private static final Duration MAX_CLOCK_DIFFERENCE = Duration.ofMinutes(30);

  /** A block is final once 19 of the 27 producers have built on it. */
  private static final int FINAL_DEPTH = 20;

  private final TronGridClient node;
  private final TronAddress from;
  private final Instant now;
  private final Reservations reservations;
  private final TronGridClient.Block head;

  public TronDrafter(
      TronGridClient node, TronAddress from, Instant now, Reservations reservations) {
    this.node = node;
    this.from = from;
    this.now = now;
    this.reservations = reservations;
    this.head = currentHead(node, now);
  }

  TronGridClient node() {
    return node;
  }

  public TronAddress from() {
    return from;
  }

  /** Counts from the later of the two clocks, since either may lag. */
  Instant deadline(Duration window) {
    return Collections.max(List.of(now, head.time())).plus(window).truncatedTo(ChronoUnit.SECONDS);
  }

  TronPlan draft(TronTransactionBuilder builder, TronRequest request) {
    return draft(builder, Bytes.EMPTY, request);
  }

  /** The app shows nothing of a memo, so only the hash binds one. */
  TronPlan draft(TronTransactionBuilder builder, Bytes memo, TronRequest request) {
    Instant usual = head.time().plus(LIFETIME).truncatedTo(ChronoUnit.SECONDS);
    // A call that is mined after its deadline burns its fee, and one that has expired does not.
    Instant expiry = request.deadline().filter(usual::isAfter).orElse(usual);
    // A reference to a block that is later dropped would void the signature.
    builder
        .referenceBlock(node.block(Math.max(1, head.number() - FINAL_DEPTH)).id())
        .expiration(expiry)
        .memo(memo)
        .feeLimit(request.feeLimit());
    TronTransaction transaction = unique(builder);
    Preflight.Outcome outcome = Preflight.check(node, transaction);
    Draft draft =
        new Draft(
            NETWORK,
            request.description(),
            transaction.rawData(),
            request.claims(from, expiry, outcome, !memo.isEmpty()),
            Set.of(reservation(transaction)));
    boolean opaque = SigningPlan.of(transaction, from, Set.of()).preview().mode() == Mode.OPAQUE;
    return new TronPlan(
        opaque || !memo.isEmpty() ? draft.signedByHash() : draft,
        transaction,
        outcome.cost(),
        outcome.returned());
  }

  private static TronGridClient.Block currentHead(TronGridClient node, Instant now) {
    TronGridClient.Block head = node.latestBlock();
    if (Duration.between(head.time(), now).abs().compareTo(MAX_CLOCK_DIFFERENCE) > 0) {
      throw new SignBridgeException(
          ErrorCode.SERVICE_BAD_REPLY,
          "The TRON node's latest block is of %s, and this computer's time is %s."
              .formatted(head.time(), now.truncatedTo(ChronoUnit.SECONDS)),
          "Correct the clock, or set a node that is in step with the network.");
    }
    return head;
  }

  /** TRON has no nonce: equal bytes are one payment, so only the timestamp tells two apart. */
  private TronTransaction unique(TronTransactionBuilder builder) {
    return Stream.iterate(now, time -> time.plusMillis(1))
        .map(time -> builder.timestamp(time).build())
        .filter(transaction -> reservations.isFree(reservation(transaction)))
        .findFirst()
        .orElseThrow();
  }

  private static String reservation(TronTransaction transaction) {
    return "tron:txid:" + transaction.txid();
  }
}
