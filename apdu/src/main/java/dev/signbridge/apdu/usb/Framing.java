package dev.signbridge.apdu.usb;

import dev.signbridge.apdu.Reply;
import dev.signbridge.base.Bytes;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/**
 * Ledger's 64-byte HID packets. Each starts with a channel, a tag and a sequence number, all
 * big-endian. Their payloads spell the message's two-byte length, the message, and zeros.
 */
record Framing(int channel) {
  static final int PACKET_SIZE = 64;

  private static final int TAG_APDU = 0x05;
  private static final int HEADER_SIZE = 5;
  private static final int PAYLOAD_SIZE = PACKET_SIZE - HEADER_SIZE;
  private static final int LENGTH_SIZE = 2;

  List<Bytes> split(Bytes message) {
    int count = packetsFor(message.size());
    Bytes payloads =
        Bytes.copyOf(
            ByteBuffer.allocate(count * PAYLOAD_SIZE)
                .put(twoBytes(message.size()).toArray())
                .put(message.toArray())
                .array());
    return IntStream.range(0, count)
        .mapToObj(
            i -> Bytes.concat(header(i), payloads.slice(i * PAYLOAD_SIZE, (i + 1) * PAYLOAD_SIZE)))
        .toList();
  }

  /** Reads the message that starts with {@code first}, taking only the packets that it needs. */
  Bytes join(Bytes first, Supplier<Bytes> following) {
    List<Bytes> payloads = new ArrayList<>(List.of(payload(first, 0)));
    int length = Short.toUnsignedInt(first.asBuffer().getShort(HEADER_SIZE));
    while (payloads.size() < packetsFor(length)) {
      payloads.add(payload(following.get(), payloads.size()));
    }
    return Bytes.concat(payloads).slice(LENGTH_SIZE, LENGTH_SIZE + length);
  }

  boolean isOnChannel(Bytes packet) {
    return packet.startsWith(twoBytes(channel));
  }

  /** Tells whether the packet is a later part of some message on this channel. */
  boolean isContinuation(Bytes packet) {
    return isOnChannel(packet) && packet.at(2) == TAG_APDU && !packet.startsWith(header(0));
  }

  private Bytes payload(Bytes packet, int sequence) {
    if (!packet.startsWith(header(sequence))) {
      throw Reply.malformed(
          "a USB packet with channel, tag and sequence %s where %s was due"
              .formatted(packet.slice(0, HEADER_SIZE), header(sequence)));
    }
    return packet.slice(HEADER_SIZE);
  }

  private Bytes header(int sequence) {
    return Bytes.concat(twoBytes(channel), Bytes.of(TAG_APDU), twoBytes(sequence));
  }

  private static int packetsFor(int length) {
    return (LENGTH_SIZE + length + PAYLOAD_SIZE - 1) / PAYLOAD_SIZE;
  }

  private static Bytes twoBytes(int value) {
    return Bytes.of(value >> 8, value & 0xff);
  }
}
