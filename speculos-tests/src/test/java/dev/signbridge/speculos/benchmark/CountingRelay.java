package dev.signbridge.speculos.benchmark;

import dev.signbridge.apdu.Device;
import dev.signbridge.apdu.SpeculosDevice;
import dev.signbridge.apdu.Transport;
import dev.signbridge.base.Bytes;
import dev.signbridge.testsupport.Loopback;
import java.io.DataInputStream;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.nio.ByteBuffer;
import java.util.concurrent.atomic.AtomicInteger;

/** Passes one client at a time on to a device, and counts the exchanges of the signing command. */
final class CountingRelay implements AutoCloseable {
  private static final Bytes SIGN_PSBT = Bytes.of(0xe1, 0x04);
  private static final Bytes CONTINUE = Bytes.of(0xf8, 0x01);
  private static final int STATUS_WORD = 2;

  private final ServerSocket listener =
      new ServerSocket(0, 0, InetAddress.getAllByName(Loopback.HOST)[0]);
  private final AtomicInteger count = new AtomicInteger();

  CountingRelay(Device target) throws IOException {
    Thread thread = new Thread(() -> serve(target), "counting relay");
    thread.setDaemon(true);
    thread.start();
  }

  SpeculosDevice device() {
    return new SpeculosDevice(Loopback.HOST, listener.getLocalPort());
  }

  /** Returns the count since the last call. */
  int take() {
    return count.getAndSet(0);
  }

  private void serve(Device target) {
    while (!listener.isClosed()) {
      try (Socket client = listener.accept();
          Transport link = target.connect()) {
        client.setTcpNoDelay(true);
        relay(client, link);
      } catch (IOException hungUp) {
        // That is how a client ends, and how the listener is told to.
      }
    }
  }

  private void relay(Socket client, Transport link) throws IOException {
    DataInputStream in = new DataInputStream(client.getInputStream());
    boolean isSigning = false;
    while (true) {
      Bytes command = Bytes.copyOf(in.readNBytes(in.readInt()));
      isSigning = command.startsWith(SIGN_PSBT) || (isSigning && command.startsWith(CONTINUE));
      if (isSigning) {
        count.incrementAndGet();
      }
      Bytes reply = link.exchange(command);
      client
          .getOutputStream()
          .write(
              ByteBuffer.allocate(Integer.BYTES + reply.size())
                  .putInt(reply.size() - STATUS_WORD)
                  .put(reply.toArray())
                  .array());
    }
  }

  @Override
  public void close() throws IOException {
    listener.close();
  }
}
