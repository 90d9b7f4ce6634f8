package dev.signbridge.apdu.usb;

import dev.signbridge.apdu.Reply;
import dev.signbridge.apdu.Transport;
import dev.signbridge.apdu.internal.Wait;
import dev.signbridge.base.Bytes;
import dev.signbridge.base.SignBridgeException;
import java.time.Duration;
import java.util.concurrent.ThreadLocalRandom;

/** Exchanges commands over one open HID interface. After a failure it is only good for closing. */
final class UsbTransport implements Transport {
  /** The firmware itself gives up on sending a packet after two seconds. */
  private static final Duration PACKET_PATIENCE = Duration.ofSeconds(3);

  /** How often a waiting read looks whether its thread was interrupted. */
  private static final int POLL_MILLIS = 100;

  /** The system polls a Ledger each millisecond once it is open, so leftovers come at once. */
  private static final int SETTLE_MILLIS = 10;

  private static final int MAX_STALE_PACKETS = 256;

  /** Ledger numbers no reports. hidapi wants a zero in their place, and does not send it. */
  private static final Bytes NO_REPORT_ID = Bytes.of(0);

  private final Hid.Handle handle;
  private final String path;
  private final Framing framing;
  private final Duration packetPatience;
  private boolean answeredBefore;

  /**
   * A Ledger replies on the channel that it last heard. A random one, above the 0101 that many
   * clients use, tells this link's replies from those of other programs.
   */
  UsbTransport(Hid.Handle handle, String path) {
    this(handle, path, ThreadLocalRandom.current().nextInt(0x0200, 0x10000), PACKET_PATIENCE);
  }

  UsbTransport(Hid.Handle handle, String path, int channel, Duration packetPatience) {
    this.handle = handle;
    this.path = path;
    this.framing = new Framing(channel);
    this.packetPatience = packetPatience;
  }

  @Override
  public Bytes exchange(Bytes command) {
    return exchange(command, Wait.ENDLESS);
  }

  @Override
  public Bytes exchange(Bytes command, Duration patience) {
    drain();
    // No interrupt is heeded between packets: half a command would spoil the next program's first.
    framing.split(command).forEach(this::write);
    Bytes reply = framing.join(awaitReply(new Wait(patience)), () -> completePacket(Bytes.EMPTY));
    answeredBefore = true;
    return reply;
  }

  /** Whatever arrives before a command is sent cannot be its reply. */
  private void drain() {
    for (int stale = 0; stale < MAX_STALE_PACKETS; stale++) {
      if (read(Framing.PACKET_SIZE, answeredBefore ? 0 : SETTLE_MILLIS).isEmpty()) {
        return;
      }
    }
    throw busy("packets keep coming unasked");
  }

  /** Only a link's first reply can queue behind what an interrupted program left unread. */
  private Bytes awaitReply(Wait wait) {
    for (int stale = 0; stale < MAX_STALE_PACKETS; stale++) {
      Bytes packet = awaitPacket(wait);
      boolean foreign = !framing.isOnChannel(packet);
      if (foreign && answeredBefore) {
        throw busy("a reply came on another channel");
      }
      if (answeredBefore || !(foreign || framing.isContinuation(packet))) {
        return packet;
      }
    }
    throw busy("only replies to other commands came");
  }

  private Bytes awaitPacket(Wait wait) {
    Bytes start = read(Framing.PACKET_SIZE, POLL_MILLIS);
    while (start.isEmpty()) {
      wait.requireTimeLeft();
      start = read(Framing.PACKET_SIZE, POLL_MILLIS);
    }
    return completePacket(start);
  }

  private Bytes completePacket(Bytes start) {
    long deadline = System.nanoTime() + packetPatience.toNanos();
    Bytes packet = start;
    while (packet.size() < Framing.PACKET_SIZE) {
      Bytes more = read(Framing.PACKET_SIZE - packet.size(), POLL_MILLIS);
      if (more.isEmpty() && System.nanoTime() - deadline >= 0) {
        throw Reply.malformed("only part of a reply");
      }
      packet = Bytes.concat(packet, more);
    }
    return packet;
  }

  private Bytes read(int limit, int timeoutMillis) {
    if (Thread.currentThread().isInterrupted()) {
      throw SignBridgeException.interrupted(null);
    }
    try {
      return handle.read(limit, timeoutMillis);
    } catch (HidException e) {
      throw e.explain(path);
    }
  }

  private void write(Bytes packet) {
    Bytes report = Bytes.concat(NO_REPORT_ID, packet);
    try {
      int written = handle.write(report);
      if (written < report.size()) {
        throw new HidException(
            HidException.Reason.GONE, "%d of %d bytes went out".formatted(written, report.size()));
      }
    } catch (HidException e) {
      throw e.explain(path);
    }
  }

  private SignBridgeException busy(String evidence) {
    return new HidException(HidException.Reason.BUSY, evidence).explain(path);
  }

  @Override
  public void close() {
    handle.close();
  }
}
