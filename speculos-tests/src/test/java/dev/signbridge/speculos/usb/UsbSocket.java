package dev.signbridge.speculos.usb;

import dev.signbridge.apdu.Device;
import dev.signbridge.apdu.Transport;
import dev.signbridge.base.Bytes;
import dev.signbridge.base.ErrorCode;
import dev.signbridge.base.SignBridgeException;
import dev.signbridge.testsupport.usb.HidrawNode;
import dev.signbridge.testsupport.usb.MockUsbBus;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicInteger;

/** Puts a device on the mock USB bus: behind a hidraw node, and behind a new one after a switch. */
final class UsbSocket implements AutoCloseable {
  private static final int PORT = 1;
  private static final int NANO_S_PLUS = 0x5011;

  private final MockUsbBus bus;
  private final Device device;
  private final ExecutorService thread = Executors.newSingleThreadExecutor();
  private final Future<?> relay;
  private final AtomicInteger enumerations = new AtomicInteger(1);

  UsbSocket(MockUsbBus bus, Device device) {
    this.bus = bus;
    this.device = device;
    HidrawNode first = bus.plugIn(PORT, NANO_S_PLUS);
    this.relay = thread.submit(() -> relayUntilClosed(first));
  }

  int enumerations() {
    return enumerations.get();
  }

  private void relayUntilClosed(HidrawNode first) {
    try {
      for (HidrawNode node = first; ; node = bus.plugIn(PORT, NANO_S_PLUS)) {
        relayUntilTheLinkDrops(node);
        bus.unplug(PORT);
        enumerations.incrementAndGet();
      }
    } catch (InterruptedException closed) {
      Thread.currentThread().interrupt();
    } finally {
      bus.unplug(PORT); // Whatever ended the relay, the host must not wait for a reply.
    }
  }

  private void relayUntilTheLinkDrops(HidrawNode node) throws InterruptedException {
    try (Transport link = device.connect()) {
      while (true) {
        node.reply(link.exchange(Bytes.copyOf(node.receive())).toArray());
      }
    } catch (SignBridgeException e) {
      if (e.code() != ErrorCode.DEVICE_UNPLUGGED) {
        throw e;
      }
    }
  }

  @Override
  public void close() throws InterruptedException, ExecutionException {
    thread.shutdownNow();
    relay.get();
  }
}
