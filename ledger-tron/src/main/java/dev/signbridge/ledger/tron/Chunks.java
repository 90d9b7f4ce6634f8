package dev.signbridge.ledger.tron;

import dev.signbridge.apdu.Apdu;
import dev.signbridge.base.Bytes;
import dev.signbridge.ledger.tron.internal.Wire;
import java.util.ArrayList;
import java.util.List;

/**
 * Cuts a transaction for the ordinary command. The app decodes each chunk as a message of its own.
 */
final class Chunks {
  private static final int CONTRACT_FIELD = 11;

  private Chunks() {}

  /** Returns whether every part fits a command. The path may go in one of its own. */
  static boolean fit(TronTransaction transaction) {
    return largestPart(transaction) <= Apdu.MAX_DATA;
  }

  static int largestPart(TronTransaction transaction) {
    return parts(transaction).stream().mapToInt(Bytes::size).max().orElseThrow();
  }

  /** Fills each chunk with as many whole parts as it holds, after the path in the first. */
  static List<Bytes> cut(Bytes path, TronTransaction transaction) {
    List<Bytes> chunks = new ArrayList<>();
    Bytes chunk = path;
    for (Bytes part : parts(transaction)) {
      if (chunk.size() + part.size() > Apdu.MAX_DATA) {
        chunks.add(chunk);
        chunk = Bytes.EMPTY;
      }
      chunk = Bytes.concat(chunk, part);
    }
    chunks.add(chunk);
    return chunks;
  }

  /**
   * Returns the top-level fields. App 0.7.1 forgets the votes when another chunk follows them, and
   * would ask for a signature without showing any, so they stay together with the fields after
   * them.
   */
  private static List<Bytes> parts(TronTransaction transaction) {
    Bytes raw = transaction.rawData();
    boolean isVote = transaction.contract().type() == ContractType.VOTE_WITNESS;
    List<Bytes> parts = new ArrayList<>();
    for (Wire.Entry field : Wire.read(raw)) {
      if (isVote && field.number() == CONTRACT_FIELD) {
        parts.add(raw.slice(field.start()));
        break;
      }
      parts.add(raw.slice(field.start(), field.end()));
    }
    return parts;
  }
}
