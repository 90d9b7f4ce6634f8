package dev.signbridge.prepare.bitcoin;

import dev.signbridge.base.ErrorCode;
import dev.signbridge.base.SignBridgeException;
import dev.signbridge.psbt.Transaction;
import dev.signbridge.services.Esplora;
import dev.signbridge.services.EsploraClient;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;

/**
 * A transaction in the mempool that BIP 125 allows to be replaced.
 *
 * @param descendants what spends its outputs, directly or not, and would go with it
 */
public record Pending(Transaction transaction, List<Esplora.Tx> descendants) {
  /** BIP 125's rule 5. */
  private static final int MAX_EVICTED = 100;

  /** Throws {@code not_replaceable} for one that is unknown, mined or final. */
  public static Pending fetch(EsploraClient esplora, String txid) {
    Esplora.Status status =
        esplora
            .status(txid)
            .orElseThrow(
                () ->
                    refusal(
                        txid,
                        "the service does not know it",
                        "Check the txid and the network. If it was dropped, send its handle again, and if it was replaced, bump the replacement."));
    if (status.isConfirmed()) {
      throw refusal(txid, "it is already confirmed", "Nothing needs to be done.");
    }
    Transaction transaction =
        Transaction.parse(Objects.requireNonNull(esplora.rawTransactions(List.of(txid)).get(txid)));
    if (transaction.inputs().stream()
        .noneMatch(input -> BitcoinPlan.signalsReplacement(input.sequence()))) {
      throw refusal(
          txid,
          "it was sent as final",
          "Wait, or spend its change at a high rate so that miners take both.");
    }
    return new Pending(transaction, descendants(esplora, txid));
  }

  static SignBridgeException refusal(String txid, String reason, String fix) {
    return new SignBridgeException(
        ErrorCode.NOT_REPLACEABLE,
        "The transaction %s cannot be replaced: %s.".formatted(txid, reason),
        fix);
  }

  private static List<Esplora.Tx> descendants(EsploraClient esplora, String txid) {
    Set<String> found = new LinkedHashSet<>();
    List<String> generation = List.of(txid);
    while (!generation.isEmpty()) {
      generation =
          esplora.outspends(generation).values().stream()
              .flatMap(spends -> spends.orElseThrow(() -> lost(esplora)).stream())
              .flatMap(Optional::stream)
              .map(Esplora.Spend::txid)
              .distinct()
              .filter(child -> !found.contains(child))
              .toList();
      found.addAll(generation);
      if (found.size() >= MAX_EVICTED) {
        throw refusal(
            txid,
            "that would evict more than %d transactions".formatted(MAX_EVICTED),
            "Wait for it to be mined.");
      }
    }
    return found.stream()
        .map(child -> esplora.transaction(child).orElseThrow(() -> lost(esplora)))
        .toList();
  }

  private static SignBridgeException lost(EsploraClient esplora) {
    return esplora.badReply("no longer knows a transaction that it has just named");
  }
}
