package dev.signbridge.testsupport.usb;

import static org.assertj.core.api.Assertions.assertThat;

import com.sun.jna.Native;
import com.sun.jna.Pointer;
import dev.signbridge.testsupport.Needs;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;

/**
 * A umockdev test bed. A process that has its {@link #environment()} sees the devices plugged in
 * here, and no others.
 */
public final class MockUsbBus implements AutoCloseable {
  /** What a HID interface says of itself: a usage page, then 64-byte reports in and out. */
  public enum Usage {
    COMMANDS("06A0FF0901A1010903150026FF007508954081080904150026FF00750895409108C0"),
    FIDO("06D0F10901A1010903150026FF007508954081080904150026FF00750895409108C0");

    private final String descriptor;

    Usage(String descriptor) {
      this.descriptor = descriptor;
    }
  }

  private static final String USB_DEVICE =
      """
      P: %s
      E: SUBSYSTEM=usb
      E: DEVTYPE=usb_device
      A: idVendor=2c97
      A: idProduct=%04x
      A: bcdDevice=0201
      A: manufacturer=Ledger
      A: product=Nano
      A: serial=0001
      """;

  private static final String HID_INTERFACE =
      """
      P: %1$s
      E: SUBSYSTEM=usb
      E: DEVTYPE=usb_interface
      A: bInterfaceNumber=%2$02x

      P: %1$s/0003:2C97:%3$04X.%6$04X
      E: SUBSYSTEM=hid
      E: HID_ID=0003:00002C97:%3$08X
      E: HID_NAME=Ledger Nano
      E: HID_UNIQ=0001
      H: report_descriptor=%4$s

      P: %1$s/0003:2C97:%3$04X.%6$04X/hidraw/%5$s
      N: %5$s
      E: SUBSYSTEM=hidraw
      E: DEVNAME=/dev/%5$s
      L: device=../../../0003:2C97:%3$04X.%6$04X
      """;

  private record Plugged(int port, String description, HidrawNode node) {}

  private final Umockdev umockdev;
  private final Pointer testbed;
  private final Path root;
  private final Path ioctls;
  private final List<Plugged> plugged = new ArrayList<>();
  private int hidDevices;

  /** Skips the test if umockdev is missing. */
  public MockUsbBus() throws IOException {
    Needs.program("umockdev-run", "umockdev");
    umockdev = Native.load("libumockdev.so.0", Umockdev.class);
    testbed = umockdev.umockdev_testbed_new();
    root = Path.of(umockdev.umockdev_testbed_get_root_dir(testbed));
    // hidapi asks for the descriptor's size to make sure that it opened a hidraw node.
    ioctls = Files.writeString(root.resolve("hidraw.ioctl"), "HIDIOCGRDESCSIZE 0 22000000\n");
  }

  public Map<String, String> environment() {
    return Map.of("LD_PRELOAD", "libumockdev-preload.so.0", "UMOCKDEV_DIR", root.toString());
  }

  /** Plugs in a Ledger that has only its command interface. */
  public HidrawNode plugIn(int port, int productId) {
    return plugIn(port, productId, 0, Usage.COMMANDS);
  }

  /** Adds an interface to the Ledger in a port. umockdev cannot give a node's name out twice. */
  public synchronized HidrawNode plugIn(int port, int productId, int number, Usage usage) {
    String name = "hidraw" + ++hidDevices;
    String device = "/devices/usb1/1-" + port;
    String description =
        HID_INTERFACE.formatted(
            "%s/1-%d:1.%d".formatted(device, port, number),
            number,
            productId,
            usage.descriptor,
            name,
            hidDevices);
    if (plugged.stream().noneMatch(other -> other.port() == port)) {
      description = USB_DEVICE.formatted(device, productId) + "\n" + description;
    }
    String path = "/dev/" + name;
    assertThat(umockdev.umockdev_testbed_add_from_string(testbed, description, null)).isTrue();
    Pty pty = new Pty(umockdev.umockdev_testbed_get_dev_fd(testbed, path));
    assertThat(umockdev.umockdev_testbed_load_ioctl(testbed, path, ioctls.toString(), null))
        .isTrue();
    HidrawNode node = new HidrawNode(path, root.resolve("dev").resolve(name), pty);
    plugged.add(0, new Plugged(port, description, node));
    return node;
  }

  public synchronized void unplug(int port) {
    plugged.stream().filter(entry -> entry.port() == port).toList().forEach(this::remove);
  }

  public synchronized void unplugAll() {
    List.copyOf(plugged).forEach(this::remove);
  }

  private void remove(Plugged entry) {
    plugged.remove(entry);
    umockdev.umockdev_testbed_detach_ioctl(testbed, entry.node().path(), null);
    entry
        .description()
        .lines()
        .filter(line -> line.startsWith("P: "))
        .map(line -> "/sys" + line.substring("P: ".length()))
        .sorted(Comparator.reverseOrder()) // Children go before their parents.
        .forEach(sysPath -> umockdev.umockdev_testbed_remove_device(testbed, sysPath));
    entry.node().remove();
  }

  @Override
  public void close() {
    unplugAll();
    umockdev.g_object_unref(testbed);
  }
}
