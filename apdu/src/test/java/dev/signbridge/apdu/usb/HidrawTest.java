package dev.signbridge.apdu.usb;

import static dev.signbridge.apdu.AppReplies.app;
import static org.assertj.core.api.Assertions.assertThat;

import dev.signbridge.apdu.SessionShell;
import dev.signbridge.base.Bytes;
import dev.signbridge.testsupport.ChildJvm;
import dev.signbridge.testsupport.usb.HidrawNode;
import dev.signbridge.testsupport.usb.MockUsbBus;
import dev.signbridge.testsupport.usb.MockUsbBus.Usage;
import java.io.IOException;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Runs the real hid4java and hidapi in a child process, whose /dev and /sys are umockdev's. */
@Timeout(value = 120, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class HidrawTest {
  private static final HexFormat HEX = HexFormat.of();
  private static final int NANO_S_PLUS = 0x5011;
  private static final String GET_APP = "b001000000";
  private static final String LONG_REPLY = "5a".repeat(200) + "9000";

  private static MockUsbBus bus;
  private static ChildJvm host;

  @BeforeEach
  void takeTheDevice() throws IOException {
    if (bus == null) {
      bus = new MockUsbBus();
      host = ChildJvm.startUnprivileged(bus.environment(), SessionShell.class);
    }
    bus.unplugAll();
    assertThat(host.ask("take any")).isEqualTo("taken");
  }

  @AfterAll
  static void stop() {
    if (bus != null) {
      host.close();
      bus.close();
    }
  }

  @Test
  void carriesEveryByteValueBothWays() throws Exception {
    HidrawNode ledger = plugIn();
    byte[] data = Bytes.of(IntStream.range(0, 256).toArray()).toArray();
    String command = "e0040000ff" + HEX.formatHex(data, 1, 256);

    host.tell("send " + command);
    answer(ledger, command, HEX.formatHex(data) + "9000");

    assertThat(host.readLine()).isEqualTo(HEX.formatHex(data) + "9000");
  }

  @Test
  void saysThatNoLedgerIsAttached() {
    assertThat(host.ask("list")).isEqualTo("[]");
    assertThat(host.ask("send " + GET_APP)).startsWith("device_absent: No Ledger is attached.");
  }

  /** Clients that took any Ledger entry sometimes got the FIDO one, and then heard nothing. */
  @Test
  void passesOverTheFidoInterface() throws Exception {
    bus.plugIn(1, 0x4015, 0, Usage.FIDO);
    HidrawNode ledger = bus.plugIn(1, 0x4015, 1, Usage.COMMANDS);

    assertThat(host.ask("list")).isEqualTo("[" + ledger.path() + " NANO_X]");
    assertExchangeWorks(ledger);
  }

  @Test
  void asksWhichOfTwoLedgersIsMeant() throws Exception {
    HidrawNode nano = plugIn();
    HidrawNode flex = bus.plugIn(2, 0x7011);

    assertThat(host.ask("send " + GET_APP))
        .startsWith("device_ambiguous")
        .contains(
            "usb:" + nano.path() + " (Ledger Nano S Plus)",
            "usb:" + flex.path() + " (Ledger Flex)");
    host.ask("take " + flex.path());
    assertExchangeWorks(flex);
  }

  /**
   * Without udev rules a Ledger is listed but cannot be opened, which clients reported as absent.
   */
  @Test
  void namesTheNodeAndTheUdevRuleWhenNotPermitted() throws Exception {
    HidrawNode ledger = plugIn();
    ledger.permit("---------");

    assertThat(host.ask("list")).isEqualTo("[" + ledger.path() + " NANO_S_PLUS]");
    assertThat(host.ask("send " + GET_APP))
        .startsWith("device_not_permitted")
        .contains(ledger.path(), "ATTRS{idVendor}==\"2c97\"", "uaccess")
        .doesNotContain("root", "sudo");

    ledger.permit("rw-------");
    assertExchangeWorks(ledger);
  }

  @Test
  void joinsShortReads() throws Exception {
    HidrawNode ledger = plugIn();
    awaitCommand(ledger);

    for (byte[] packet : ledger.packets(HEX.parseHex(LONG_REPLY))) {
      for (int from = 0; from < packet.length; from += 13) {
        ledger.send(Arrays.copyOfRange(packet, from, Math.min(from + 13, packet.length)));
        Thread.sleep(3); // Lets the host read this piece alone.
      }
    }

    assertThat(host.readLine()).isEqualTo(LONG_REPLY);
  }

  @Test
  void skipsWhatAnEarlierProgramLeftUnread() throws Exception {
    HidrawNode ledger = plugIn();
    List<byte[]> stale = HidrawNode.packets(0x0101, HEX.parseHex(LONG_REPLY));
    stale.subList(0, 2).forEach(ledger::send);

    awaitCommand(ledger);
    stale.subList(2, stale.size()).forEach(ledger::send);
    ledger.reply(HEX.parseHex("6d00"));

    assertThat(host.readLine()).isEqualTo("6d00");
  }

  @Test
  void refusesAReplyThatLostAPacket() throws Exception {
    HidrawNode ledger = plugIn();
    awaitCommand(ledger);
    List<byte[]> packets = ledger.packets(HEX.parseHex(LONG_REPLY));

    ledger.send(packets.get(0));
    ledger.send(packets.get(2));

    assertThat(host.readLine()).startsWith("device_bad_reply");
    assertExchangeWorks(ledger);
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 2})
  void reportsAnUnplugBeforeOrWithinTheReply(int packetsSent) throws Exception {
    HidrawNode ledger = plugIn();
    awaitCommand(ledger);

    ledger.packets(HEX.parseHex(LONG_REPLY)).subList(0, packetsSent).forEach(ledger::send);
    bus.unplug(1);

    assertThat(host.readLine()).startsWith("device_unplugged").contains(ledger.path());
    assertThat(host.ask("send " + GET_APP)).startsWith("device_absent");
  }

  @Test
  void reportsAnUnplugBetweenCommands() throws Exception {
    assertExchangeWorks(plugIn());
    bus.unplug(1);

    assertThat(host.ask("send " + GET_APP)).startsWith("device_unplugged");
  }

  @Test
  void freesTheNodeOnAnInterruptAndIgnoresTheLateReply() throws Exception {
    HidrawNode ledger = plugIn();
    awaitCommand(ledger);

    assertThat(host.ask("interrupt")).startsWith("interrupted");
    assertThat(ledger.isOpenAtHost()).isFalse();

    ledger.reply(HEX.parseHex("6985"));
    assertExchangeWorks(ledger);
  }

  /** A handle that is kept open shuts out every other wallet program on macOS. */
  @Test
  void freesTheNodeWithTheSession() throws Exception {
    HidrawNode ledger = plugIn();
    assertExchangeWorks(ledger);
    assertThat(ledger.isOpenAtHost()).isTrue();

    host.ask("release");

    assertThat(ledger.isOpenAtHost()).isFalse();
  }

  /** An app switch drops the link. The path changes, and another Ledger may come meanwhile. */
  @Test
  void followsOneLedgerThroughTwoReEnumerations() throws Exception {
    HidrawNode ledger = plugIn();
    host.ask("take " + ledger.path());
    host.tell("open Tron");

    answer(ledger, GET_APP, app("Bitcoin", "2.4.6"));
    assertThat(ledger.receive()).isEqualTo(HEX.parseHex("b0a7000000"));
    bus.unplug(1);
    bus.plugIn(2, NANO_S_PLUS);
    ledger = bus.plugIn(1, NANO_S_PLUS);
    answer(ledger, GET_APP, app("BOLOS", "1.5.1"));
    answer(ledger, "e0d800000454726f6e", "9000");
    bus.unplug(1);
    answer(bus.plugIn(1, 0x5000), GET_APP, app("Tron", "0.7.1"));

    assertThat(host.readLine()).isEqualTo("Tron 0.7.1");
  }

  private static HidrawNode plugIn() {
    return bus.plugIn(1, NANO_S_PLUS);
  }

  private static void awaitCommand(HidrawNode ledger) throws InterruptedException {
    host.tell("send " + GET_APP);
    assertThat(ledger.receive()).isEqualTo(HEX.parseHex(GET_APP));
  }

  private static void answer(HidrawNode ledger, String command, String reply)
      throws InterruptedException {
    assertThat(HEX.formatHex(ledger.receive())).isEqualTo(command);
    ledger.reply(HEX.parseHex(reply));
  }

  private static void assertExchangeWorks(HidrawNode ledger) throws InterruptedException {
    awaitCommand(ledger);
    ledger.reply(HEX.parseHex(LONG_REPLY));
    assertThat(host.readLine()).isEqualTo(LONG_REPLY);
  }
}
