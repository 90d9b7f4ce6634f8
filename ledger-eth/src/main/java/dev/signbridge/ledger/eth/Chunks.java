package dev.signbridge.ledger.eth;

import dev.signbridge.apdu.Apdu;
import dev.signbridge.base.Bytes;
import dev.signbridge.base.KeyPath;
import java.util.ArrayList;
import java.util.List;

/** Cuts the signing command's payload into APDUs, at places where the app's parser can stop. */
final class Chunks {
  /** No chunk may end at an offset from {@code first} to {@code last}. */
  private record NoCut(int first, int last) {}

  private Chunks() {}

  static List<Bytes> of(KeyPath path, EvmTransaction transaction) {
    Bytes payload = Bytes.concat(Apdu.encodePath(path), transaction.encode());
    List<NoCut> zones = zonesFromTheEnd(transaction, payload.size());
    List<Bytes> chunks = new ArrayList<>();
    int start = 0;
    while (start < payload.size()) {
      int end = Math.min(start + Apdu.MAX_DATA, payload.size());
      for (NoCut zone : zones) {
        if (end >= zone.first() && end <= zone.last()) {
          end = zone.first() - 1;
        }
      }
      chunks.add(payload.slice(start, end));
      start = end;
    }
    return chunks;
  }

  private static List<NoCut> zonesFromTheEnd(EvmTransaction transaction, int size) {
    List<NoCut> zones = new ArrayList<>();
    int dataSize = transaction.data().size();
    int dataEnd = size - TransactionEncoder.sizeAfterData(transaction);
    if (transaction.type() == TransactionType.LEGACY) {
      // Older apps take a chunk that ends before the chain id for a whole, unprotected transaction.
      zones.add(new NoCut(dataEnd, size - 1));
    }
    // The app refuses unless the selector comes with the last byte of the data's length. Its
    // built-in decoders also miscount a word that comes in two parts, so short data stays whole.
    int whole = dataSize <= Erc20Call.MAX_SIZE_ON_DEVICE ? dataSize : Erc20Call.SELECTOR_SIZE;
    zones.add(new NoCut(dataEnd - dataSize, dataEnd - dataSize + whole - 1));
    return zones;
  }
}
