package dev.signbridge.apdu.usb;

import dev.signbridge.base.Bytes;
import java.util.List;

/** The system's HID layer. */
interface Hid {
  /** Lists the interfaces of one vendor's devices, in no particular order. */
  List<HidInterface> list(int vendorId);

  Handle open(String path) throws HidException;

  /** An open interface. */
  interface Handle extends AutoCloseable {
    /** Writes one report, which starts with its report id, and returns how many bytes went out. */
    int write(Bytes report) throws HidException;

    /** Returns up to {@code limit} bytes, or none if none came in time. */
    Bytes read(int limit, int timeoutMillis) throws HidException;

    @Override
    void close();
  }
}
