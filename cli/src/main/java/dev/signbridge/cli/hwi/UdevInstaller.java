package dev.signbridge.cli.hwi;

import dev.signbridge.apdu.usb.UsbDevice;
import dev.signbridge.base.internal.IoErrors;
import dev.signbridge.base.internal.SafeText;
import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.regex.Pattern;

/** Writes the udev rule for a Ledger, and has udev apply it. */
final class UdevInstaller {
  static final String USUAL_FOLDER = "/etc/udev/rules.d/";
  private static final String FILE = "20-ledger.rules";

  /** A rule in any other folder is being packaged, and is nothing to the running udev. */
  private static final Pattern READ_BY_UDEV =
      Pattern.compile("(/etc|/run|(/usr(/local)?)?/lib)/udev/rules\\.d");

  private UdevInstaller() {}

  static void install(String folder) {
    if (!System.getProperty("os.name").equals("Linux")) {
      throw new HwiException(
          HwiCode.NOT_IMPLEMENTED, "Only Linux has udev rules. Go on without them.");
    }
    try {
      Path rule = Path.of(folder).toRealPath().resolve(FILE);
      Files.writeString(rule, UsbDevice.udevRule() + "\n");
      Files.setPosixFilePermissions(rule, PosixFilePermissions.fromString("rw-r--r--"));
      if (READ_BY_UDEV.matcher(String.valueOf(rule.getParent())).matches()) {
        run("udevadm", "control", "--reload-rules");
        run("udevadm", "trigger", "--subsystem-match=hidraw");
      }
    } catch (AccessDeniedException e) {
      throw new HwiException(
          HwiCode.NEED_TO_BE_ROOT,
          "You may not write to %s. Run this one command with sudo."
              .formatted(SafeText.escape(folder)));
    } catch (IOException e) {
      throw new HwiException(
          HwiCode.UNKNOWN_ERROR,
          "The rule cannot be written to %s: %s. Check --location."
              .formatted(SafeText.escape(folder), IoErrors.reason(e)));
    }
  }

  private static void run(String... command) {
    String problem;
    try {
      Process process =
          new ProcessBuilder(command)
              .redirectErrorStream(true)
              .redirectOutput(ProcessBuilder.Redirect.DISCARD)
              .start();
      if (process.onExit().join().exitValue() == 0) {
        return;
      }
      problem = "failed";
    } catch (IOException e) {
      problem = "cannot be started";
    }
    throw new HwiException(
        HwiCode.UNKNOWN_ERROR,
        "The rule is written, but `%s` %s. Run that as root, or restart the computer."
            .formatted(String.join(" ", command), problem));
  }
}
