package dev.signbridge.testsupport;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.ServerSocket;

/** The only address that tests listen on or talk to. */
public final class Loopback {
  public static final String HOST = "127.0.0.1";

  private Loopback() {}

  /** Returns a port that was free a moment ago, for a program that cannot pick its own. */
  public static int freePort() {
    try (ServerSocket socket = new ServerSocket(0, 1, InetAddress.getAllByName(HOST)[0])) {
      return socket.getLocalPort();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
