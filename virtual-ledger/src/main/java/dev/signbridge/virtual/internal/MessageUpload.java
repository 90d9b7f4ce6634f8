package dev.signbridge.virtual.internal;

import dev.signbridge.base.Bytes;
import dev.signbridge.base.KeyPath;
import java.util.Optional;

/** A message that arrives in several commands, behind its path and its length. */
public final class MessageUpload {
  private final KeyPath path;
  private final long length;
  private Bytes received = Bytes.EMPTY;

  public MessageUpload(KeyPath path, long length) {
    this.path = path;
    this.length = length;
  }

  /** Returns false if the chunk goes beyond the length. */
  public boolean add(Bytes chunk) {
    received = Bytes.concat(received, chunk);
    return received.size() <= length;
  }

  /** Returns the message once it is whole. */
  public Optional<Bytes> message() {
    return received.size() == length ? Optional.of(received) : Optional.empty();
  }

  public KeyPath path() {
    return path;
  }
}
