package dev.signbridge.cli;

import dev.signbridge.apdu.Device;
import dev.signbridge.apdu.SpeculosDevice;
import dev.signbridge.apdu.usb.AttachedLedger;
import dev.signbridge.apdu.usb.UsbDevice;
import dev.signbridge.base.ErrorCode;
import dev.signbridge.base.SignBridgeException;
import dev.signbridge.base.internal.SafeText;
import dev.signbridge.virtual.VirtualLedger;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads the values of {@code --device}. */
final class DeviceNames {
  private static final Pattern TCP = Pattern.compile("tcp:\\[?(.+?)]?:([0-9]{1,5})");
  private static final String USB_PREFIX = "usb:";

  private DeviceNames() {}

  static Device parse(String name) {
    return switch (name) {
      case "usb" -> UsbDevice.any();
      case "virtual" -> VirtualLedger.withFactorySettings();
      case "virtual:permissive" -> VirtualLedger.permissive();
      default -> withAddress(name);
    };
  }

  static String of(AttachedLedger ledger) {
    return USB_PREFIX + ledger.path();
  }

  private static Device withAddress(String name) {
    if (name.startsWith(USB_PREFIX) && name.length() > USB_PREFIX.length()) {
      return UsbDevice.at(name.substring(USB_PREFIX.length()));
    }
    Matcher tcp = TCP.matcher(name);
    int port = tcp.matches() ? Integer.parseInt(tcp.group(2)) : 0;
    if (port < 1 || port > 0xffff) {
      throw new SignBridgeException(
          ErrorCode.USAGE,
          SafeText.quote(name, 80) + " does not name a device.",
          "Use usb, usb:PATH, tcp:HOST:PORT, virtual or virtual:permissive.");
    }
    return new SpeculosDevice(tcp.group(1), port);
  }
}
