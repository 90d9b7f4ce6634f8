package dev.signbridge.apdu;

import dev.signbridge.base.Bytes;
import java.time.Duration;

/** An open link to a device. USB, Speculos, the virtual device and recordings all implement it. */
@FunctionalInterface
public interface Transport extends AutoCloseable {
  /**
   * Sends one command and waits for the reply, with no deadline: a person may be reading.
   *
   * @return the reply's data followed by the two bytes of its status word
   * @throws dev.signbridge.base.SignBridgeException if the link breaks or the thread is interrupted
   */
  Bytes exchange(Bytes command);

  @Override
  default void close() {}

  /**
   * Like {@link #exchange(Bytes)}, but throws {@code device_unplugged} if no reply has come within
   * {@code patience}. A link that cannot fall silent need not override this.
   */
  default Bytes exchange(Bytes command, Duration patience) {
    return exchange(command);
  }
}
