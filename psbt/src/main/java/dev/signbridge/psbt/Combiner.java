package dev.signbridge.psbt;

import dev.signbridge.base.Bytes;
import dev.signbridge.psbt.PsbtException.Reason;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** BIP 174's combiner. */
final class Combiner {
  /** Two valid signatures by one key may differ, so either will do. */
  private static final Set<KeyType> EITHER_WILL_DO =
      Set.of(
          InputKey.PARTIAL_SIG,
          InputKey.TAP_KEY_SIG,
          InputKey.TAP_SCRIPT_SIG,
          InputKey.FINAL_SCRIPTSIG,
          InputKey.FINAL_SCRIPTWITNESS,
          GlobalKey.TX_MODIFIABLE,
          GlobalKey.FALLBACK_LOCKTIME);

  private Combiner() {}

  static Psbt combine(Psbt first, Psbt second) {
    if (first.version() != second.version()) {
      return combine(first.toVersion2(), second.toVersion2());
    }
    // BIP 370 would let sequences differ, but a signature made under one is void under the other.
    Transaction unsigned = first.unsignedTransaction();
    requireSame(unsigned, second.unsignedTransaction());
    PsbtMap global = merge(first.global(), second.global());
    if (global.has(GlobalKey.TX_MODIFIABLE)) {
      global =
          global.with(
              GlobalKey.TX_MODIFIABLE, Version2.combinedFlags(first.global(), second.global()));
    }
    Psbt combined =
        new Psbt(
            global,
            first.inputs().stream()
                .map(
                    in ->
                        in.withFields(merge(in.fields(), second.inputs().get(in.index()).fields())))
                .toList(),
            first.outputs().stream()
                .map(
                    out ->
                        out.withFields(
                            merge(out.fields(), second.outputs().get(out.index()).fields())))
                .toList());
    // Merged lock time demands can add up to another lock time than either PSBT had.
    requireSame(unsigned, combined.unsignedTransaction());
    return combined;
  }

  private static void requireSame(Transaction first, Transaction second) {
    if (!first.equals(second)) {
      throw Place.GLOBAL.failure(
          Reason.DIFFERENT_TRANSACTIONS,
          "the transactions %s and %s cannot be combined".formatted(first.txid(), second.txid()));
    }
  }

  private static PsbtMap merge(PsbtMap first, PsbtMap second) {
    Place place = first.place();
    Map<Bytes, Bytes> all = new LinkedHashMap<>(first.entries());
    second
        .entries()
        .forEach(
            (key, value) -> {
              Bytes kept = all.putIfAbsent(key, value);
              long code = PsbtMap.typeCode(key);
              if (kept != null && !agree(place.keyType(code), kept, value)) {
                throw place.failure(
                    Reason.CONFLICTING_FIELD, place.fieldName(code) + " has two different values");
              }
            });
    if (all.size() == first.entries().size()) {
      return first;
    }
    Map<Bytes, Bytes> byType = new LinkedHashMap<>();
    all.entrySet().stream()
        .sorted(Comparator.comparingLong(field -> PsbtMap.typeCode(field.getKey())))
        .forEachOrdered(field -> byType.put(field.getKey(), field.getValue()));
    return new PsbtMap(place, byType);
  }

  /** Values of a type that we do not know cannot be judged, and the first is kept. */
  private static boolean agree(Optional<KeyType> type, Bytes first, Bytes second) {
    if (first.equals(second) || type.isEmpty() || EITHER_WILL_DO.contains(type.get())) {
      return true;
    }
    // Some wallets strip the witnesses from a previous transaction.
    return type.get() == InputKey.NON_WITNESS_UTXO
        && Transaction.parse(first).txid().equals(Transaction.parse(second).txid());
  }
}
