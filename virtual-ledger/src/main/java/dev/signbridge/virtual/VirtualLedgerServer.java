package dev.signbridge.virtual;

import com.google.common.util.concurrent.Uninterruptibles;
import dev.signbridge.apdu.Device;
import dev.signbridge.apdu.SpeculosDevice;
import dev.signbridge.apdu.Transport;
import dev.signbridge.base.Bytes;
import dev.signbridge.base.ErrorCode;
import dev.signbridge.base.SignBridgeException;
import java.io.Closeable;
import java.io.DataInputStream;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.nio.ByteBuffer;
import java.util.HashSet;
import java.util.Set;

/**
 * Serves a {@link VirtualLedger} as Speculos serves its APDU port, for programs in other languages.
 * It listens on 127.0.0.1 only. Get one from {@link VirtualLedger#serve}.
 *
 * <p>A connection outlives a switch of apps, and ends if it is used while the device is unplugged.
 */
public final class VirtualLedgerServer implements AutoCloseable {
  private static final String HOST = "127.0.0.1";
  private static final int MAX_PORT = 0xffff;

  /** Well above the longest command. A greater length comes from another protocol. */
  private static final int MAX_FRAME = 4096;

  private static final int STATUS_WORD = 2;

  private final VirtualLedger ledger;
  private final ServerSocket listener;
  private final Set<Socket> clients = new HashSet<>();
  private final Thread acceptor;

  private VirtualLedgerServer(VirtualLedger ledger, ServerSocket listener) {
    this.ledger = ledger;
    this.listener = listener;
    this.acceptor = daemon(this::acceptClients);
  }

  static VirtualLedgerServer start(VirtualLedger ledger, int port) {
    if (port < 0 || port > MAX_PORT) {
      throw new SignBridgeException(
          ErrorCode.USAGE,
          "%d is not a port.".formatted(port),
          "Give one from 1 to %d, or 0 for any free port.".formatted(MAX_PORT));
    }
    try {
      VirtualLedgerServer server =
          new VirtualLedgerServer(
              ledger, new ServerSocket(port, 0, InetAddress.getAllByName(HOST)[0]));
      server.acceptor.start();
      return server;
    } catch (IOException e) {
      throw new SignBridgeException(
          ErrorCode.USAGE,
          "The virtual device cannot listen on %s:%d: %s.".formatted(HOST, port, e.getMessage()),
          "Give another port, or 0 for any free one.",
          e);
    }
  }

  /** Returns the port that it listens on. */
  public int port() {
    return listener.getLocalPort();
  }

  /**
   * Returns the way to it over TCP. Its name is what {@code --device} and HWI's {@code -d} take.
   */
  public Device device() {
    return new SpeculosDevice(HOST, port());
  }

  /** Frees the port and drops every connection. The device itself stays as it is. */
  @Override
  public void close() {
    closeQuietly(listener);
    // The system keeps the port until the waiting thread has left it.
    Uninterruptibles.joinUninterruptibly(acceptor);
    synchronized (clients) {
      clients.forEach(VirtualLedgerServer::closeQuietly);
    }
  }

  InetAddress address() {
    return listener.getInetAddress();
  }

  private void acceptClients() {
    try (listener) {
      while (true) {
        Socket client = listener.accept();
        synchronized (clients) {
          clients.add(client);
        }
        daemon(() -> converse(client)).start();
      }
    } catch (IOException closed) {
      // Closing the listener is how this thread is told to end.
    }
  }

  private void converse(Socket client) {
    try (client) {
      client.setTcpNoDelay(true);
      DataInputStream in = new DataInputStream(client.getInputStream());
      for (int size = in.readInt(); size >= 0 && size <= MAX_FRAME; size = in.readInt()) {
        byte[] command = new byte[size];
        in.readFully(command);
        // Ledger's JavaScript transport takes whatever one read gives as the whole reply.
        client.getOutputStream().write(frame(exchange(Bytes.copyOf(command))));
      }
    } catch (IOException | SignBridgeException clientOrDeviceGone) {
      // The protocol has no way to report either, but to hang up.
    } finally {
      synchronized (clients) {
        clients.remove(client);
      }
    }
  }

  private Bytes exchange(Bytes command) {
    try (Transport link = ledger.connect()) {
      return link.exchange(command);
    }
  }

  private static byte[] frame(Bytes reply) {
    return ByteBuffer.allocate(Integer.BYTES + reply.size())
        .putInt(reply.size() - STATUS_WORD)
        .put(reply.toArray())
        .array();
  }

  private static Thread daemon(Runnable work) {
    Thread thread = new Thread(work, "virtual Ledger server");
    thread.setDaemon(true);
    return thread;
  }

  private static void closeQuietly(Closeable socket) {
    try {
      socket.close();
    } catch (IOException broken) {
      // A socket counts as closed even so.
    }
  }
}
