package dev.signbridge.bridge.internal.bitcoin;

import dev.signbridge.base.Bytes;
import dev.signbridge.base.SignBridgeException;
import dev.signbridge.bridge.SignOptions;
import dev.signbridge.bridge.internal.Context;
import dev.signbridge.ledger.btc.Network;
import dev.signbridge.psbt.Psbt;
import dev.signbridge.psbt.Transaction;
import dev.signbridge.services.EsploraClient;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;

/** What signing and the PSBT tools share. */
public final class PsbtFiles {
  private PsbtFiles() {}

  /** Adds the options' previous transactions, and fetches the rest if they say to. */
  public static Psbt hydrate(Psbt given, Context context) {
    SignOptions options = context.options();
    Map<String, Transaction> known = new HashMap<>();
    for (Bytes raw : options.previousTransactions()) {
      Transaction previous = Transaction.parse(raw);
      known.put(previous.txid(), previous);
    }
    List<String> missing =
        given.missingPreviousTxids().stream().filter(txid -> !known.containsKey(txid)).toList();
    if (options.hydrate() && !missing.isEmpty()) {
      Network network = new LikelySigner(given, context).network();
      new EsploraClient(
              context.config().get().services().bitcoin(network.id()).url(),
              context.home().transactionCache())
          .previousTransactions(missing)
          .forEach((txid, raw) -> known.put(txid, Transaction.parse(raw)));
    }
    return given.hydrate(txid -> Optional.ofNullable(known.get(txid)));
  }

  /** Runs work on one of several inputs, and has its failure name that input. */
  public static <T> T naming(String name, Supplier<T> work) {
    try {
      return work.get();
    } catch (SignBridgeException e) {
      throw e.getMessage().contains("The file " + name)
          ? e
          : new SignBridgeException(e.code(), name + ": " + e.getMessage(), e.fix(), e);
    }
  }
}
