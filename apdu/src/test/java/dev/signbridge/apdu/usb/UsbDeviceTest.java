package dev.signbridge.apdu.usb;

import static dev.signbridge.testsupport.Failures.assertFails;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import dev.signbridge.base.ErrorCode;
import dev.signbridge.base.SignBridgeException;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Covers the listings and failures of macOS and Windows, which the mock bus cannot give. */
class UsbDeviceTest {
  @ParameterizedTest
  @CsvSource({
    "0x0000, BLUE",
    "0x0001, NANO_S",
    "0x1011, NANO_S",
    "0x0004, NANO_X",
    "0x4015, NANO_X",
    "0x0005, NANO_S_PLUS",
    "0x5000, NANO_S_PLUS",
    "0x6011, STAX",
    "0x7011, FLEX",
    "0x0008, NANO_GEN5",
    "0x8011, NANO_GEN5",
    "0x9011, UNKNOWN",
    "0x000f, UNKNOWN"
  })
  void listsEveryModel(int productId, LedgerModel model) {
    HidInterface entry = new HidInterface("a", (short) productId, 0xffa0, 0, Optional.empty());

    assertThat(UsbDevice.attached(new Listing(entry)))
        .containsExactly(new AttachedLedger("a", model));
  }

  /** Java widens the usage page FFA0 to a negative number, which hid the device from clients. */
  @Test
  void knowsTheUsagePageInItsSignedForm() {
    assertThat(paths(entry("a", 0xffffffa0, -1))).containsExactly("a");
  }

  /** On macOS the FIDO entry may claim interface 0 too, and the order of the list varies. */
  @Test
  void choosesByUsagePageAndListsEachLedgerOnce() {
    HidInterface commands = entry("commands", 0xffa0, 0);
    HidInterface fido = entry("fido", 0xf1d0, 0);

    assertThat(paths(fido, commands, commands)).containsExactly("commands");
    assertThat(paths(commands, fido)).containsExactly("commands");
  }

  @Test
  void takesInterfaceZeroWhereNoUsagePageIsReported() {
    assertThat(paths(entry("second", 0, 1), entry("first", 0, 0))).containsExactly("first");
  }

  /** A device that another wallet held gave a stack trace and a long path. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      hid_open_path: failed to open IOHIDDevice from mach entry: (0xE00002C5) exclusive access | DEVICE_BUSY | Another program
      hid_open_path: failed to open IOHIDDevice from mach entry: (0xE00002E2) not permitted | DEVICE_NOT_PERMITTED | macOS
      open_device: (0x00000005) Zugriff verweigert | DEVICE_BUSY | Another program
      open_device: (0x00000020) The process cannot access the file | DEVICE_BUSY | Another program
      open_device: (0x00000002) The system cannot find the file specified. | DEVICE_UNPLUGGED | unplugged
      no reason given | DEVICE_UNPLUGGED | unplugged
      """)
  void sortsAFailedOpenByTheSystemsCode(String text, ErrorCode code, String message) {
    Listing hid = new Listing(List.of(entry("a", 0xffa0, 0)), HidException.ofText(text));

    assertFails(code, new UsbDevice(hid, new Selection.Sole())::connect)
        .hasMessageContaining(message);
  }

  @ParameterizedTest
  @CsvSource({
    "1, DEVICE_NOT_PERMITTED",
    "13, DEVICE_NOT_PERMITTED",
    "16, DEVICE_BUSY",
    "19, DEVICE_UNPLUGGED"
  })
  void sortsALinuxFailureByItsNumber(int errno, ErrorCode code) {
    assertThat(HidException.ofErrno(errno, "").explain("a").code()).isEqualTo(code);
  }

  @Test
  void offersTheOtherLedgersWhenThePathIsWrong() {
    SignBridgeException absent =
        catchThrowableOfType(
            SignBridgeException.class, () -> new Selection.Followed("b").pick(ledgers("a")));

    assertThat(absent.code()).isEqualTo(ErrorCode.DEVICE_ABSENT);
    assertThat(absent.fix()).contains("usb:a (Ledger Nano S Plus)");
  }

  @Test
  void followsALedgerWithNoKnownPortOnlyWhileTheOthersStay() {
    Selection selection = new Selection.Followed("a");
    selection.pick(ledgers("a", "other"));

    assertFails(ErrorCode.DEVICE_ABSENT, () -> selection.pick(ledgers("other")));
    assertFails(ErrorCode.DEVICE_ABSENT, () -> selection.pick(ledgers("b")));
    assertFails(ErrorCode.DEVICE_ABSENT, () -> selection.pick(ledgers("b", "c", "other")));
    assertThat(selection.pick(ledgers("other", "b")).path()).isEqualTo("b");
  }

  @Test
  void followsThePortWhenLinuxGivesThePathToAnotherLedger() {
    Selection selection = new Selection.Followed("a");
    selection.pick(List.of(atPort("a", "1-1")));

    assertFails(ErrorCode.DEVICE_ABSENT, () -> selection.pick(List.of(atPort("a", "1-2"))));
    assertThat(selection.pick(List.of(atPort("a", "1-2"), atPort("b", "1-1"))).path())
        .isEqualTo("b");
  }

  @Test
  void isHardwareUnderOneLockWhateverItsPath() {
    assertThat(UsbDevice.at("/dev/hidraw3").name()).isEqualTo("usb:/dev/hidraw3");
    assertThat(UsbDevice.at("/dev/hidraw3").lockName())
        .isPresent()
        .isEqualTo(UsbDevice.any().lockName());
    assertThat(UsbDevice.any().isHardware()).isTrue();
  }

  private static List<HidInterface> ledgers(String... paths) {
    return Stream.of(paths).map(path -> entry(path, 0xffa0, 0)).toList();
  }

  private static HidInterface entry(String path, int usagePage, int number) {
    return new HidInterface(path, 0x5011, usagePage, number, Optional.empty());
  }

  private static HidInterface atPort(String path, String port) {
    return new HidInterface(path, 0x5011, 0xffa0, 0, Optional.of(port));
  }

  private static List<String> paths(HidInterface... entries) {
    return UsbDevice.attached(new Listing(entries)).stream().map(AttachedLedger::path).toList();
  }

  private record Listing(List<HidInterface> entries, HidException failure) implements Hid {
    Listing(HidInterface... entries) {
      this(List.of(entries), HidException.ofText("Listing must open nothing"));
    }

    @Override
    public List<HidInterface> list(int vendorId) {
      return vendorId == 0x2c97 ? entries : List.of();
    }

    @Override
    public Handle open(String path) throws HidException {
      throw failure;
    }
  }
}
