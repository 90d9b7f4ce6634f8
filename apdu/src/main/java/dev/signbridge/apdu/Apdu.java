package dev.signbridge.apdu;

import dev.signbridge.base.Bytes;
import dev.signbridge.base.ErrorCode;
import dev.signbridge.base.KeyPath;
import dev.signbridge.base.SignBridgeException;
import java.nio.ByteBuffer;
import java.util.Optional;
import java.util.stream.IntStream;

/** A command in the short form that Ledger's apps use: four header bytes, a length and the data. */
public record Apdu(int cla, int ins, int p1, int p2, Bytes data) {
  public static final int MAX_DATA = 255;

  private static final int HEADER = 5;
  private static final int MAX_PATH_STEPS = 10;

  public Apdu {
    if (data.size() > MAX_DATA) {
      throw new IllegalArgumentException("A command holds 255 bytes, not " + data.size());
    }
  }

  /** Reads a command, or nothing if its length byte does not match its data. */
  public static Optional<Apdu> read(Bytes command) {
    if (command.size() < HEADER || command.at(4) != command.size() - HEADER) {
      return Optional.empty();
    }
    return Optional.of(
        new Apdu(
            command.at(0), command.at(1), command.at(2), command.at(3), command.slice(HEADER)));
  }

  /** Encodes a path as the apps take it: the number of steps, then each step big-endian. */
  public static Bytes encodePath(KeyPath path) {
    if (path.size() == 0 || path.size() > MAX_PATH_STEPS) {
      throw new SignBridgeException(
          ErrorCode.INVALID_PATH,
          "The path %s has %d steps, and a Ledger takes 1 to %d."
              .formatted(path, path.size(), MAX_PATH_STEPS),
          "Use the path that your wallet shows for the account.");
    }
    ByteBuffer encoded = ByteBuffer.allocate(1 + 4 * path.size()).put((byte) path.size());
    path.steps().forEach(encoded::putInt);
    return Bytes.copyOf(encoded.array());
  }

  /** Reads what {@link #encodePath} writes from the start of the data, if it is there in full. */
  public static Optional<KeyPath> decodePath(Bytes data) {
    int steps = data.isEmpty() ? 0 : data.at(0);
    if (steps == 0 || steps > MAX_PATH_STEPS || data.size() < 1 + 4 * steps) {
      return Optional.empty();
    }
    ByteBuffer buffer = data.asBuffer();
    return Optional.of(
        KeyPath.of(IntStream.range(0, steps).map(i -> buffer.getInt(1 + 4 * i)).toArray()));
  }

  public Bytes toBytes() {
    return Bytes.concat(Bytes.of(cla, ins, p1, p2, data.size()), data);
  }

  /** Returns the content behind its length in four big-endian bytes, as the apps take a message. */
  public static Bytes encodeSized(Bytes content) {
    return Bytes.concat(
        Bytes.copyOf(ByteBuffer.allocate(Integer.BYTES).putInt(content.size()).array()), content);
  }
}
