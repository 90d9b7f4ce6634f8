package dev.signbridge.apdu.usb;

/**
 * A Ledger on the USB bus.
 *
 * @param path what {@link UsbDevice#at} takes. It may change when an app is opened or left.
 */
public record AttachedLedger(String path, LedgerModel model) {}
