package dev.signbridge.apdu.usb;

import static java.util.stream.Collectors.joining;

import com.sun.jna.Native;
import com.sun.jna.Platform;
import com.sun.jna.Pointer;
import dev.signbridge.base.Bytes;
import dev.signbridge.base.ErrorCode;
import dev.signbridge.base.SignBridgeException;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.hid4java.jna.HidApiLibrary;
import org.hid4java.jna.HidDeviceInfoStructure;
import org.hid4java.jna.HidrawHidApiLibrary;
import org.hid4java.jna.WideStringBuffer;
import org.jspecify.annotations.Nullable;

/**
 * The hidapi that hid4java bundles, through its bare binding. The layers above that binding start
 * threads, drop the reason for a failed open, cut error texts to one letter outside Windows, and
 * let any other code in the process switch to the libusb variant, which reports no usage page.
 */
final class Hidapi implements Hid {
  private static final int EINTR = 4;

  /** The kernel names a USB interface {@code PORT:CONFIGURATION.NUMBER}, as in 1-4.2:1.0. */
  private static final Pattern USB_INTERFACE = Pattern.compile("(\\d+-[\\d.]+):\\d+\\.\\d+");

  /** hidapi keeps the state of listing and opening in globals. */
  private static final Object GLOBALS = new Object();

  @Override
  public List<HidInterface> list(int vendorId) {
    synchronized (GLOBALS) {
      HidApiLibrary library = library();
      HidDeviceInfoStructure first = library.hid_enumerate((short) vendorId, (short) 0);
      try {
        return Stream.iterate(first, Objects::nonNull, HidDeviceInfoStructure::next)
            .filter(entry -> entry.path != null)
            .map(Hidapi::describe)
            .toList();
      } finally {
        if (first != null) {
          library.hid_free_enumeration(first.getPointer());
        }
        releaseGlobals(library);
      }
    }
  }

  @Override
  public Handle open(String path) throws HidException {
    synchronized (GLOBALS) {
      HidApiLibrary library = library();
      try {
        Pointer device = library.hid_open_path(path);
        if (device == null) {
          throw lastFailure(library, null);
        }
        return new OpenDevice(library, device);
      } finally {
        releaseGlobals(library);
      }
    }
  }

  /** The first use of this field unpacks and loads the native code, on every system. */
  private static HidApiLibrary library() {
    try {
      return HidrawHidApiLibrary.INSTANCE;
    } catch (LinkageError e) {
      throw new SignBridgeException(
          ErrorCode.USB_UNAVAILABLE,
          "The USB library cannot be loaded on this system (%s, %s): %s"
              .formatted(
                  System.getProperty("os.name"),
                  System.getProperty("os.arch"),
                  String.valueOf(e.getMessage()).lines().limit(2).collect(joining(" "))),
          "On Linux, install libudev (Debian: libudev1). If programs may not run from your cache"
              + " folder, name another with JAVA_TOOL_OPTIONS=-Djna.tmpdir=FOLDER.",
          e);
    }
  }

  /**
   * On macOS, hidapi ties its device manager to the calling thread, which may end. Starting afresh
   * on each call avoids that, and restores the exclusive mode that reveals a busy device.
   */
  private static void releaseGlobals(HidApiLibrary library) {
    if (Platform.isMac()) {
      library.hid_exit();
    }
  }

  private static HidInterface describe(HidDeviceInfoStructure entry) {
    return new HidInterface(
        entry.path,
        entry.product_id,
        entry.usage_page,
        entry.interface_number,
        Platform.isLinux() ? portOf(entry.path) : Optional.empty());
  }

  private static Optional<String> portOf(String node) {
    try {
      Path entry = Path.of("/sys/class/hidraw").resolve(Path.of(node).getFileName());
      return USB_INTERFACE
          .matcher(entry.toRealPath().toString())
          .results()
          .map(usbInterface -> usbInterface.group(1))
          .reduce((outer, inner) -> inner);
    } catch (IOException justUnplugged) {
      return Optional.empty();
    }
  }

  private static HidException lastFailure(HidApiLibrary library, @Nullable Pointer device) {
    int errno = Native.getLastError();
    Pointer text = library.hid_error(device);
    String detail = text == null ? "no reason given" : text.getWideString(0);
    return Platform.isLinux() ? HidException.ofErrno(errno, detail) : HidException.ofText(detail);
  }

  /** Synchronized, because hidapi crashes the process if a handle is freed while in use. */
  private static final class OpenDevice implements Handle {
    private final HidApiLibrary library;
    private @Nullable Pointer device;

    OpenDevice(HidApiLibrary library, Pointer device) {
      this.library = library;
      this.device = device;
    }

    @Override
    public synchronized int write(Bytes report) throws HidException {
      WideStringBuffer buffer = new WideStringBuffer(report.toArray());
      int count = library.hid_write(startCall(), buffer, report.size());
      if (count < 0) {
        throw lastFailure(library, device);
      }
      return count;
    }

    @Override
    public synchronized Bytes read(int limit, int timeoutMillis) throws HidException {
      WideStringBuffer buffer = new WideStringBuffer(limit);
      int count = library.hid_read_timeout(startCall(), buffer, limit, timeoutMillis);
      if (count >= 0) {
        return Bytes.copyOf(buffer.buffer, 0, count);
      }
      if (Platform.isLinux() && Native.getLastError() == EINTR) {
        return Bytes.EMPTY; // A signal cut the wait short; the device is still there.
      }
      throw lastFailure(library, device);
    }

    /** hidapi reports an unplug without setting errno, so an older value must not linger. */
    private Pointer startCall() {
      if (device == null) {
        throw new IllegalStateException("The device was released");
      }
      Native.setLastError(0);
      return device;
    }

    @Override
    public synchronized void close() {
      if (device != null) {
        library.hid_close(device);
        device = null;
      }
    }
  }
}
