package dev.signbridge.apdu.usb;

import static dev.signbridge.testsupport.Failures.assertFails;
import static org.assertj.core.api.Assertions.assertThat;

import dev.signbridge.base.Bytes;
import dev.signbridge.base.ErrorCode;
import dev.signbridge.testsupport.usb.HidrawNode;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FramingTest {
  private static final Framing FRAMING = new Framing(0xbeef);

  @Test
  void framesTheAppQueryAsTheSdkLaysItOut() {
    assertThat(new Framing(0x0101).split(Bytes.parseHex("b001000000")))
        .containsExactly(
            Bytes.parseHex("0101" + "05" + "0000" + "0005" + "b001000000" + "00".repeat(52)));
  }

  @ParameterizedTest
  @CsvSource({"0, 1", "57, 1", "58, 2", "116, 2", "117, 3", "260, 5", "65535, 1111"})
  void startsANewPacketOnlyWhenOneIsFull(int length, int packets) {
    assertThat(FRAMING.split(Bytes.copyOf(new byte[length]))).hasSize(packets);
  }

  @Test
  void agreesWithTheDeviceSideAtEveryLength() {
    Random random = new Random(1);
    for (int length :
        IntStream.concat(IntStream.range(0, 700), IntStream.of(32768, 65535)).toArray()) {
      int channel = random.nextInt(0x10000);
      Bytes message = randomBytes(random, length);
      List<Bytes> packets =
          HidrawNode.packets(channel, message.toArray()).stream().map(Bytes::copyOf).toList();

      assertThat(new Framing(channel).split(message)).isEqualTo(packets);
      assertThat(join(new Framing(channel), packets)).isEqualTo(message);
    }
  }

  @Test
  void refusesAnyChangedBitOfAnyHeader() {
    List<Bytes> intact = FRAMING.split(randomBytes(new Random(2), 260));
    for (int index = 0; index < intact.size(); index++) {
      for (int bit = 0; bit < 5 * 8; bit++) {
        byte[] packet = intact.get(index).toArray();
        packet[bit / 8] ^= (byte) (1 << (bit % 8));
        List<Bytes> packets = new ArrayList<>(intact);
        packets.set(index, Bytes.copyOf(packet));

        assertFails(ErrorCode.DEVICE_BAD_REPLY, () -> join(FRAMING, packets));
      }
    }
  }

  @Test
  void refusesLostRepeatedAndSwappedPackets() {
    Random random = new Random(3);
    for (int run = 0; run < 300; run++) {
      List<Bytes> packets =
          new ArrayList<>(FRAMING.split(randomBytes(random, 58 + random.nextInt(900))));
      int index = random.nextInt(packets.size() - 1);
      switch (run % 3) {
        case 0 -> packets.remove(index);
        case 1 -> packets.add(index, packets.get(index));
        default -> Collections.swap(packets, index, index + 1);
      }

      assertFails(ErrorCode.DEVICE_BAD_REPLY, () -> join(FRAMING, packets));
    }
  }

  private static Bytes join(Framing framing, List<Bytes> packets) {
    Iterator<Bytes> rest = packets.iterator();
    Bytes message = framing.join(rest.next(), rest::next);
    assertThat(rest).isExhausted();
    return message;
  }

  static Bytes randomBytes(Random random, int length) {
    byte[] bytes = new byte[length];
    random.nextBytes(bytes);
    return Bytes.copyOf(bytes);
  }
}
