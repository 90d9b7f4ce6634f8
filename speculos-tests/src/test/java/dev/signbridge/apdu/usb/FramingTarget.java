package dev.signbridge.apdu.usb;

import dev.signbridge.apdu.Reply;
import dev.signbridge.base.Bytes;
import java.util.Iterator;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/** The fuzz target for HID packets, which has to live in their package. */
public final class FramingTarget {
  private static final Framing FRAMING = new Framing(0x0101);

  private FramingTarget() {}

  public static Bytes packets(Bytes message) {
    return Bytes.concat(FRAMING.split(message));
  }

  public static void read(Bytes input) {
    if (!join(packets(input)).equals(input)) {
      throw new AssertionError("A message changed on its way through packets");
    }
    Reply.read(join(input));
  }

  private static Bytes join(Bytes stream) {
    int size = Framing.PACKET_SIZE;
    Iterator<Bytes> packets =
        IntStream.range(0, stream.size() / size)
            .mapToObj(i -> stream.slice(i * size, (i + 1) * size))
            .iterator();
    Supplier<Bytes> next =
        () -> {
          if (!packets.hasNext()) {
            throw Reply.malformed("too few packets");
          }
          return packets.next();
        };
    Bytes first = next.get();
    return FRAMING.isContinuation(first) ? Bytes.EMPTY : FRAMING.join(first, next);
  }
}
