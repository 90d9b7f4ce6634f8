package dev.signbridge.cli.mcp;

import dev.signbridge.apdu.Transport;
import dev.signbridge.base.Bytes;
import dev.signbridge.testsupport.Loopback;
import dev.signbridge.virtual.VirtualLedger;
import java.io.DataInputStream;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.nio.ByteBuffer;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Semaphore;

/** The virtual device behind Speculos's APDU port, with a person who answers only when told. */
final class SlowLedger implements AutoCloseable {
  private final VirtualLedger ledger = VirtualLedger.withFactorySettings().openApp("Ethereum");
  private final Semaphore prompts = new Semaphore(0);
  private final ServerSocket server;
  private volatile CompletableFuture<Void> answer = new CompletableFuture<>();

  SlowLedger() throws IOException {
    server = new ServerSocket(0, 1, InetAddress.getAllByName(Loopback.HOST)[0]);
    new Thread(this::acceptAll).start();
  }

  String name() {
    return "tcp:" + Loopback.HOST + ":" + server.getLocalPort();
  }

  void awaitPrompt() {
    prompts.acquireUninterruptibly();
  }

  /** Approves the prompt that was last awaited. */
  void approve() {
    answer.complete(null);
  }

  private void acceptAll() {
    try {
      while (true) {
        Socket link = server.accept();
        Thread thread = new Thread(() -> serve(link));
        thread.setDaemon(true);
        thread.start();
      }
    } catch (IOException closed) {
      approve();
    }
  }

  private void serve(Socket link) {
    try (link;
        Transport device = ledger.connect()) {
      DataInputStream in = new DataInputStream(link.getInputStream());
      while (true) {
        Bytes reply = exchange(device, Bytes.copyOf(in.readNBytes(in.readInt())));
        link.getOutputStream()
            .write(
                ByteBuffer.allocate(4 + reply.size())
                    .putInt(reply.size() - 2)
                    .put(reply.toArray())
                    .array());
      }
    } catch (IOException hostLeft) {
      // The next command comes on a link of its own.
    }
  }

  private Bytes exchange(Transport device, Bytes command) {
    int before = ledger.prompts();
    Bytes reply = device.exchange(command);
    if (ledger.prompts() > before) {
      CompletableFuture<Void> own = new CompletableFuture<>();
      answer = own;
      prompts.release();
      own.join();
    }
    return reply;
  }

  @Override
  public void close() throws IOException {
    server.close();
  }
}
