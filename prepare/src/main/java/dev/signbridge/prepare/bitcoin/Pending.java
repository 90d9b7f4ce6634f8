package dev.signbridge.prepare.bitcoin;

import dev.signbridge.base.ErrorCode;
import dev.signbridge.base.SignBridgeException;
import dev.signbridge.psbt.Transaction;
import dev.signbridge.services.Esplora;
import dev.signbridge.services.EsploraClient;
import java.util.Collection;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;

/**
 * A transaction in the mempool that signals replaceability by BIP 125.
 *
 * @param descendants what spends its outputs, directly or not, and would go with it
 * @param mayHaveMore whether the service could not name all the descendants
 */
public record Pending(Transaction transaction, List<Esplora.Tx> descendants, boolean mayHaveMore) {
  /** BIP 125's rule 5. */
  private static final int MAX_EVICTED = 100;

  /** Throws {@code not_replaceable} for one that is unknown, mined or does not signal. */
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
      throw new SignBridgeException(
          ErrorCode.NOT_REPLACEABLE,
          "The transaction %s does not signal BIP 125, and SignBridge replaces only those that do."
              .formatted(txid),
          "Wait, spend its change at a high rate so that miners take both, or replace it with another wallet: Bitcoin Core has allowed that by default since version 28.");
    }
    return withDescendants(esplora, transaction);
  }

  static SignBridgeException refusal(String txid, String reason, String fix) {
    return new SignBridgeException(
        ErrorCode.NOT_REPLACEABLE,
        "The transaction %s cannot be replaced: %s.".formatted(txid, reason),
        fix);
  }

  private static Pending withDescendants(EsploraClient esplora, Transaction transaction) {
    String txid = transaction.txid();
    Set<String> found = new LinkedHashSet<>();
    boolean mayHaveMore = false;
    List<String> generation = List.of(txid);
    while (!generation.isEmpty()) {
      Collection<Esplora.Outspends> answers = esplora.outspends(generation).values();
      if (!answers.stream().allMatch(Esplora.Outspends::isKnown)) {
        throw lost(esplora);
      }
      List<Esplora.Spend> spends =
          answers.stream()
              .flatMap(answer -> answer.outputs().orElse(List.of()).stream())
              .flatMap(Optional::stream)
              .toList();
      mayHaveMore |=
          answers.stream().anyMatch(answer -> answer.outputs().isEmpty())
              || spends.stream().anyMatch(spend -> spend.txid().isEmpty());
      generation =
          spends.stream()
              .flatMap(spend -> spend.txid().stream())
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
    return new Pending(
        transaction,
        found.stream()
            .map(child -> esplora.transaction(child).orElseThrow(() -> lost(esplora)))
            .toList(),
        mayHaveMore);
  }

  private static SignBridgeException lost(EsploraClient esplora) {
    return esplora.badReply("no longer knows a transaction that it has just named");
  }
}
