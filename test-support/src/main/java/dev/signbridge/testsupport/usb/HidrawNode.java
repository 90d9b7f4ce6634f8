package dev.signbridge.testsupport.usb;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.ArrayList;
import java.util.List;

/**
 * The device's side of one mock {@code /dev/hidraw} node. It frames messages by the layout in
 * Ledger's SDK ({@code os_io_usb.c}), and shares no code with the product.
 */
public final class HidrawNode {
  private static final int PACKET = 64;
  private static final byte TAG_APDU = 5;

  private final String path;
  private final Path file;
  private final Pty pty;
  private short channel;

  HidrawNode(String path, Path file, Pty pty) {
    this.path = path;
    this.file = file;
    this.pty = pty;
  }

  /** Returns the path that the host sees. */
  public String path() {
    return path;
  }

  /** Waits for a command, and fails on any byte of its framing that is out of place. */
  public byte[] receive() throws InterruptedException {
    ByteBuffer packet = nextPacket(0);
    ByteBuffer command = ByteBuffer.allocate(Short.toUnsignedInt(packet.getShort()));
    for (int sequence = 1; command.hasRemaining(); ) {
      if (!packet.hasRemaining()) {
        packet = nextPacket(sequence++);
      }
      command.put(packet.get());
    }
    while (packet.hasRemaining()) {
      assertThat(packet.get()).as("padding").isZero();
    }
    return command.array();
  }

  private ByteBuffer nextPacket(int sequence) throws InterruptedException {
    ByteBuffer report = ByteBuffer.wrap(pty.read(1 + PACKET));
    assertThat(report.get()).as("report id").isZero();
    if (sequence == 0) {
      channel = report.getShort(1);
    }
    assertThat(report.getShort()).as("channel").isEqualTo(channel);
    assertThat(report.get()).as("tag").isEqualTo(TAG_APDU);
    assertThat(Short.toUnsignedInt(report.getShort())).as("sequence").isEqualTo(sequence);
    return report;
  }

  /** Answers on the channel of the last command. */
  public void reply(byte[] message) {
    packets(message).forEach(this::send);
  }

  /** Returns the packets that {@link #reply} would send. */
  public List<byte[]> packets(byte[] message) {
    return packets(channel, message);
  }

  public static List<byte[]> packets(int channel, byte[] message) {
    ByteBuffer rest = ByteBuffer.allocate(2 + message.length);
    rest.putShort((short) message.length).put(message).flip();
    List<byte[]> packets = new ArrayList<>();
    while (rest.hasRemaining()) {
      ByteBuffer packet = ByteBuffer.allocate(PACKET);
      packet.putShort((short) channel).put(TAG_APDU).putShort((short) packets.size());
      while (packet.hasRemaining() && rest.hasRemaining()) {
        packet.put(rest.get());
      }
      packets.add(packet.array());
    }
    return packets;
  }

  /** Sends bytes as they are. */
  public void send(byte[] bytes) {
    pty.write(bytes);
  }

  public boolean isOpenAtHost() {
    return pty.isOpenAtHost();
  }

  /** Sets the node's mode, as in {@code rw-------}. */
  public void permit(String mode) throws IOException {
    Files.setPosixFilePermissions(file, PosixFilePermissions.fromString(mode));
  }

  void remove() {
    try {
      Files.delete(file);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    pty.hangUp();
  }
}
