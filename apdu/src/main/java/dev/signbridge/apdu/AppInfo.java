package dev.signbridge.apdu;

import dev.signbridge.base.ErrorCode;
import dev.signbridge.base.SignBridgeException;
import java.util.Arrays;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The app that is open on a device, as it names itself. */
public record AppInfo(String name, String version) {
  private static final Set<String> DASHBOARD_NAMES = Set.of("BOLOS", "OS", "LedgerOS", "OLOS");
  private static final Pattern NUMBERS =
      Pattern.compile("(\\d{1,9})\\.(\\d{1,9})(?:\\.(\\d{1,9}))?");

  public boolean isDashboard() {
    return DASHBOARD_NAMES.contains(name);
  }

  /** Compares the numbers of the version, ignoring a suffix. An unreadable version is too old. */
  public boolean isAtLeast(int major, int minor, int patch) {
    Matcher numbers = NUMBERS.matcher(version);
    if (!numbers.lookingAt()) {
      return false;
    }
    int[] own = {
      Integer.parseInt(numbers.group(1)),
      Integer.parseInt(numbers.group(2)),
      numbers.group(3) == null ? 0 : Integer.parseInt(numbers.group(3))
    };
    return Arrays.compare(own, new int[] {major, minor, patch}) >= 0;
  }

  /** Throws {@code app_too_old} unless the app has at least this version. */
  public void requireAtLeast(int major, int minor, int patch) {
    if (!isAtLeast(major, minor, patch)) {
      throw new SignBridgeException(
          ErrorCode.APP_TOO_OLD,
          "The device runs %s, and SignBridge needs %d.%d.%d or newer."
              .formatted(this, major, minor, patch),
          "Update the app with Ledger's own software and retry.");
    }
  }

  @Override
  public String toString() {
    return name + " " + version;
  }
}
