package dev.signbridge.apdu;

import dev.signbridge.apdu.internal.Wait;
import dev.signbridge.base.Bytes;
import dev.signbridge.base.ErrorCode;
import dev.signbridge.base.SignBridgeException;
import java.io.EOFException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetSocketAddress;
import java.net.Proxy;
import java.net.Socket;
import java.net.SocketTimeoutException;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.Optional;

/** Ledger's emulator, or anything else that speaks the protocol of its APDU port. */
public record SpeculosDevice(String host, int port) implements Device {
  private static final int CONNECT_MILLIS = 5_000;

  /** How often a waiting read looks whether its thread was interrupted. */
  private static final int POLL_MILLIS = 200;

  private static final int MAX_REPLY = 0xffff;
  private static final int MAX_PORT = 0xffff;

  public SpeculosDevice {
    if (host.isBlank() || port < 1 || port > MAX_PORT) {
      throw new SignBridgeException(
          ErrorCode.USAGE,
          "\"%s:%d\" is not a host and a port from 1 to %d.".formatted(host, port, MAX_PORT),
          "Write it like tcp:127.0.0.1:9999.");
    }
  }

  @Override
  public String name() {
    return "tcp:" + host + ":" + port;
  }

  /** By port alone, since one emulator answers to several spellings of its host. */
  @Override
  public Optional<String> lockName() {
    return Optional.of("tcp-" + port);
  }

  /** Quitting the app would end the emulator. */
  @Override
  public boolean canLeaveApp() {
    return false;
  }

  @Override
  public Transport connect() {
    Link link = new Link();
    try {
      link.socket.setTcpNoDelay(true);
      link.socket.setSoTimeout(POLL_MILLIS);
      link.socket.connect(new InetSocketAddress(host, port), CONNECT_MILLIS);
      return link;
    } catch (IOException e) {
      link.close();
      throw new SignBridgeException(
          ErrorCode.DEVICE_ABSENT,
          "Nothing answers at %s.".formatted(name()),
          "Start Speculos with that APDU port, or choose another --device.",
          e);
    }
  }

  private final class Link implements Transport {
    private final Socket socket = new Socket(Proxy.NO_PROXY);

    @Override
    public Bytes exchange(Bytes command) {
      return exchange(command, Wait.ENDLESS);
    }

    @Override
    public Bytes exchange(Bytes command, Duration patience) {
      Wait wait = new Wait(patience);
      try {
        // Speculos expects the length and the command in one segment.
        socket
            .getOutputStream()
            .write(
                ByteBuffer.allocate(4 + command.size())
                    .putInt(command.size())
                    .put(command.toArray())
                    .array());
        int length = ByteBuffer.wrap(read(4, wait)).getInt();
        if (length < 0 || length > MAX_REPLY) {
          throw Reply.malformed("a reply length of " + Integer.toUnsignedString(length));
        }
        return Bytes.copyOf(read(length + 2, wait)); // The length leaves out the status word.
      } catch (IOException e) {
        throw new SignBridgeException(
            ErrorCode.DEVICE_UNPLUGGED,
            "The connection to %s was lost.".formatted(name()),
            "Start Speculos again and retry.",
            e);
      }
    }

    private byte[] read(int length, Wait wait) throws IOException {
      byte[] buffer = new byte[length];
      int filled = 0;
      while (filled < length) {
        try {
          int count = socket.getInputStream().read(buffer, filled, length - filled);
          if (count < 0) {
            throw new EOFException();
          }
          filled += count;
        } catch (SocketTimeoutException stillWaiting) {
          if (Thread.currentThread().isInterrupted()) {
            throw SignBridgeException.interrupted(stillWaiting);
          }
          wait.requireTimeLeft();
        }
      }
      return buffer;
    }

    @Override
    public void close() {
      try {
        socket.close();
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
    }
  }
}
