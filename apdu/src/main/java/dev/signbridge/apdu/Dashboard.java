package dev.signbridge.apdu;

import static java.nio.charset.StandardCharsets.US_ASCII;

import dev.signbridge.base.Bytes;
import dev.signbridge.base.internal.SafeText;
import java.util.Optional;

/** The commands that Ledger's system answers, whichever app is open. */
final class Dashboard {
  private static final int CLA_SYSTEM = 0xb0;
  private static final int CLA_DASHBOARD = 0xe0;
  private static final int INS_GET_APP = 0x01;
  private static final int INS_QUIT_APP = 0xa7;
  private static final int INS_OPEN_APP = 0xd8;
  private static final int APP_INFO_FORMAT = 1;

  static final Apdu GET_APP = new Apdu(CLA_SYSTEM, INS_GET_APP, 0, 0, Bytes.EMPTY);
  static final Apdu QUIT_APP = new Apdu(CLA_SYSTEM, INS_QUIT_APP, 0, 0, Bytes.EMPTY);

  private Dashboard() {}

  static Apdu openApp(String name) {
    return new Apdu(CLA_DASHBOARD, INS_OPEN_APP, 0, 0, Bytes.copyOf(name.getBytes(US_ASCII)));
  }

  /** Reads a format byte, then the name and the version, each after its length. */
  static Optional<AppInfo> readApp(Bytes data) {
    if (data.size() < 2 || data.at(0) != APP_INFO_FORMAT) {
      return Optional.empty();
    }
    int nameEnd = 2 + data.at(1);
    if (data.size() <= nameEnd || data.size() <= nameEnd + data.at(nameEnd)) {
      return Optional.empty();
    }
    Bytes version = data.slice(nameEnd + 1, nameEnd + 1 + data.at(nameEnd));
    return Optional.of(new AppInfo(text(data.slice(2, nameEnd)), text(version)));
  }

  /** Some firmware counts the terminating zero byte into the length. */
  private static String text(Bytes ascii) {
    return SafeText.escape(new String(ascii.toArray(), US_ASCII).replace("\0", ""));
  }
}
