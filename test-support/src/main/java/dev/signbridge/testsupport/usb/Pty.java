package dev.signbridge.testsupport.usb;

import static org.assertj.core.api.Assertions.assertThat;

import com.sun.jna.Library;
import com.sun.jna.Native;
import com.sun.jna.NativeLong;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;

/** The device's end of a node, which umockdev makes from a pseudo-terminal. */
final class Pty {
  private static final Libc LIBC = Native.load("c", Libc.class);
  private static final int TERMIOS_ROOM = 256;
  private static final short POLLIN = 1;
  private static final short POLLHUP = 0x10;
  private static final int POLL_MILLIS = 5;

  interface Libc extends Library {
    int tcgetattr(int descriptor, byte[] termios);

    void cfmakeraw(byte[] termios);

    int tcsetattr(int descriptor, int when, byte[] termios);

    int poll(byte[] pollfd, NativeLong count, int timeoutMillis);

    NativeLong read(int descriptor, byte[] buffer, NativeLong count);

    NativeLong write(int descriptor, byte[] buffer, NativeLong count);

    int open(String path, int flags);

    int dup2(int from, int to);

    int close(int descriptor);
  }

  private final int descriptor;

  Pty(int descriptor) {
    this.descriptor = descriptor;
    // umockdev leaves flow control and signal keys on, which would swallow three byte values.
    byte[] termios = new byte[TERMIOS_ROOM];
    LIBC.tcgetattr(descriptor, termios);
    LIBC.cfmakeraw(termios);
    LIBC.tcsetattr(descriptor, 0, termios);
  }

  /** Waits for exactly this many bytes, even while the host has the node closed. */
  byte[] read(int length) throws InterruptedException {
    ByteBuffer received = ByteBuffer.allocate(length);
    byte[] part = new byte[length];
    while (received.hasRemaining()) {
      int count =
          (events() & POLLIN) == 0
              ? 0
              : LIBC.read(descriptor, part, new NativeLong(received.remaining())).intValue();
      if (count > 0) {
        received.put(part, 0, count);
      } else {
        Thread.sleep(1);
      }
    }
    return received.array();
  }

  void write(byte[] bytes) {
    assertThat(LIBC.write(descriptor, bytes, new NativeLong(bytes.length)).intValue())
        .isEqualTo(bytes.length);
  }

  boolean isOpenAtHost() {
    return (events() & POLLHUP) == 0;
  }

  /** Closes this end. The descriptor's number stays taken, since umockdev closes it later. */
  void hangUp() {
    int nothing = LIBC.open("/dev/null", 0);
    LIBC.dup2(nothing, descriptor);
    LIBC.close(nothing);
  }

  private int events() {
    ByteBuffer pollfd = ByteBuffer.allocate(8).order(ByteOrder.nativeOrder());
    pollfd.putInt(descriptor).putShort(POLLIN);
    LIBC.poll(pollfd.array(), new NativeLong(1), POLL_MILLIS);
    return pollfd.getShort(6);
  }
}
