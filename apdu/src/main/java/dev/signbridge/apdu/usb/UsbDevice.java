package dev.signbridge.apdu.usb;

import dev.signbridge.apdu.Device;
import dev.signbridge.apdu.Transport;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;

/** A Ledger on USB. Native code is loaded when devices are first listed or connected to. */
public final class UsbDevice implements Device {
  private static final int LEDGER_VENDOR_ID = 0x2c97;

  private final Hid hid;
  private final Selection selection;

  UsbDevice(Hid hid, Selection selection) {
    this.hid = hid;
    this.selection = selection;
  }

  /** Returns the one attached Ledger. With several, connecting throws {@code device_ambiguous}. */
  public static UsbDevice any() {
    return new UsbDevice(new Hidapi(), new Selection.Sole());
  }

  /** Returns the Ledger at a path from {@link #attached()}, and follows it across app switches. */
  public static UsbDevice at(String path) {
    return new UsbDevice(new Hidapi(), new Selection.Followed(path));
  }

  /**
   * Lists each attached Ledger once, by path, without opening any.
   *
   * @throws dev.signbridge.base.SignBridgeException {@code usb_unavailable} if the native library
   *     cannot be loaded
   */
  public static List<AttachedLedger> attached() {
    return attached(new Hidapi());
  }

  static List<AttachedLedger> attached(Hid hid) {
    return commandInterfaces(hid).stream()
        .map(ledger -> new AttachedLedger(ledger.path(), ledger.model()))
        .toList();
  }

  /** Returns the line of udev rules that lets the user at a Linux desktop open a Ledger. */
  public static String udevRule() {
    return "KERNEL==\"hidraw*\", ATTRS{idVendor}==\"%04x\", MODE=\"0660\", TAG+=\"uaccess\""
        .formatted(LEDGER_VENDOR_ID);
  }

  @Override
  public String name() {
    return selection.name();
  }

  /** One name for all Ledgers, because a path changes on each app switch. */
  @Override
  public Optional<String> lockName() {
    return Optional.of("usb");
  }

  @Override
  public Transport connect() {
    String path = selection.pick(commandInterfaces(hid)).path();
    try {
      return new UsbTransport(hid.open(path), path);
    } catch (HidException e) {
      throw e.explain(path);
    }
  }

  /** hidapi repeats an interface for each usage that it declares. */
  private static List<HidInterface> commandInterfaces(Hid hid) {
    return hid.list(LEDGER_VENDOR_ID).stream()
        .filter(HidInterface::takesCommands)
        .distinct()
        .sorted(Comparator.comparing(HidInterface::path))
        .toList();
  }
}
