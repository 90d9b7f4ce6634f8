package dev.signbridge.apdu.usb;

import static dev.signbridge.testsupport.Failures.assertFails;
import static org.assertj.core.api.Assertions.assertThat;

import dev.signbridge.base.Bytes;
import dev.signbridge.base.ErrorCode;
import dev.signbridge.testsupport.usb.HidrawNode;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.List;
import java.util.Random;
import java.util.function.IntSupplier;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class UsbTransportTest {
  private static final int CHANNEL = 0x1234;
  private static final Bytes COMMAND = Bytes.parseHex("b001000000");
  private static final Bytes OK = Bytes.parseHex("9000");

  private final Wire wire = new Wire();
  private final UsbTransport link = new UsbTransport(wire, "path", CHANNEL, Duration.ZERO);

  /** Windows fails a write that lacks the report id, and a second one would shift the packet. */
  @Test
  void writesWholePacketsAfterOneReportId() {
    wire.answer(packets(CHANNEL, OK));

    link.exchange(COMMAND);

    assertThat(wire.written)
        .containsExactly(Bytes.parseHex("00" + "1234050000" + "0005b001000000" + "00".repeat(52)));
  }

  @ParameterizedTest
  @ValueSource(ints = {-1, 0, 64})
  void takesAnIncompleteWriteForAFailure(int count) {
    wire.writeResult = count;

    assertFails(ErrorCode.DEVICE_UNPLUGGED, () -> link.exchange(COMMAND));
  }

  @Test
  void readsTheSameReplyHoweverItIsCutUp() {
    Random random = new Random(4);
    wire.readLimit = () -> 1 + random.nextInt(64);
    for (int run = 0; run < 500; run++) {
      Bytes reply = FramingTest.randomBytes(random, 2 + random.nextInt(600));
      wire.answer(packets(CHANNEL, reply));

      assertThat(link.exchange(COMMAND)).isEqualTo(reply);
    }
  }

  @Test
  void waitsForAPersonButNotForTheRestOfAPacket() {
    wire.answer(Collections.nCopies(100_000, Bytes.EMPTY));
    wire.answer(packets(CHANNEL, OK));
    assertThat(link.exchange(COMMAND)).isEqualTo(OK);

    wire.answer(List.of(packets(CHANNEL, OK).get(0).slice(0, 63)));
    assertFails(ErrorCode.DEVICE_BAD_REPLY, () -> link.exchange(COMMAND));
  }

  @Test
  void givesUpALinkThatFallsSilent() {
    assertFails(ErrorCode.DEVICE_UNPLUGGED, () -> link.exchange(COMMAND, Duration.ZERO))
        .hasMessageContaining("no reply");
  }

  @Test
  void refusesAReplyThatStopsAfterAPacket() {
    wire.answer(packets(CHANNEL, Bytes.copyOf(new byte[58])).subList(0, 1));

    assertFails(ErrorCode.DEVICE_BAD_REPLY, () -> link.exchange(COMMAND))
        .hasMessageContaining("only part");
  }

  @Test
  void neverTakesWhatCameBeforeTheCommandForItsReply() {
    wire.incoming.addAll(packets(CHANNEL, OK));
    wire.answer(packets(CHANNEL, Bytes.parseHex("6985")));

    assertThat(link.exchange(COMMAND).toHex()).isEqualTo("6985");
  }

  @Test
  void skipsTheTailOfAnOldReplyThatTheDeviceSendsOnTheNewChannel() {
    wire.answer(packets(CHANNEL, Bytes.copyOf(new byte[200])).subList(1, 4));
    wire.answer(packets(CHANNEL, OK));

    assertThat(link.exchange(COMMAND)).isEqualTo(OK);
  }

  /** Linux lets two programs open one node, and gives each the other's replies. */
  @Test
  void noticesAnotherProgramOnTheSameNode() {
    wire.answer(packets(CHANNEL, OK));
    link.exchange(COMMAND);
    wire.answer(packets(0x0101, OK));

    assertFails(ErrorCode.DEVICE_BUSY, () -> link.exchange(COMMAND));
  }

  @Test
  void sendsNothingIntoAFloodOfPackets() {
    wire.incoming.addAll(Collections.nCopies(1000, packets(0x0101, OK).get(0)));

    assertFails(ErrorCode.DEVICE_BUSY, () -> link.exchange(COMMAND));
    assertThat(wire.written).isEmpty();
  }

  private static List<Bytes> packets(int channel, Bytes message) {
    return HidrawNode.packets(channel, message.toArray()).stream().map(Bytes::copyOf).toList();
  }

  /** An open interface. An empty entry stands for a read that timed out. */
  private static final class Wire implements Hid.Handle {
    final List<Bytes> written = new ArrayList<>();
    final Deque<Bytes> incoming = new ArrayDeque<>();
    private final List<Bytes> afterNextWrite = new ArrayList<>();
    IntSupplier readLimit = () -> 64;
    int writeResult = 65;

    void answer(List<Bytes> packets) {
      afterNextWrite.addAll(packets);
    }

    @Override
    public int write(Bytes report) {
      written.add(report);
      incoming.addAll(afterNextWrite);
      afterNextWrite.clear();
      return writeResult;
    }

    @Override
    public Bytes read(int limit, int timeoutMillis) {
      Bytes next = incoming.isEmpty() ? Bytes.EMPTY : incoming.remove();
      int count = Math.min(next.size(), Math.min(limit, readLimit.getAsInt()));
      if (count < next.size()) {
        incoming.addFirst(next.slice(count));
      }
      return next.slice(0, count);
    }

    @Override
    public void close() {}
  }
}
