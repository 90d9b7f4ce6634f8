package dev.signbridge.cli.hwi;

import java.util.List;

/** The options of HWI's command line. Their names are HWI's, and so are promises to its callers. */
enum Flag {
  HELP("--help -h", "Show this help."),
  DEVICE_PATH("--device-path -d", Value.TEXT, "A path from enumerate, or tcp:HOST:PORT. Needs -t."),
  DEVICE_TYPE("--device-type -t", Value.TEXT, "ledger, or a model from enumerate."),
  PASSWORD("--password -p", Value.TEXT, "Ignored: a Ledger takes its passphrase on the device."),
  STDINPASS("--stdinpass", "Ignored, like --password."),
  CHAIN("--chain", Value.CHAIN, "The network; main by default."),
  DEBUG("--debug", "Print the stack trace of an error on stderr."),
  FINGERPRINT("--fingerprint -f", Value.TEXT, "Choose the device with this master fingerprint."),
  VERSION("--version", "Show the version of HWI that this follows."),
  STDIN("--stdin", "Read more arguments from stdin, up to an empty line."),
  INTERACTIVE("--interactive -i", "Ignored: a Ledger is set up on the device."),
  EXPERT("--expert", "Add the parts of the key to getxpub."),
  EMULATORS("--emulators", "Also look for Speculos on its default port."),
  ADDR_TYPE("--addr-type", Value.ADDRESS_TYPE, "The address type; wit by default."),
  ACCOUNT("--account", Value.INTEGER, "The account number; 0 by default."),
  KEYPOOL("--keypool", "Mark the keys for the keypool, as by default."),
  NOKEYPOOL("--nokeypool", "Do not mark the keys for the keypool."),
  INTERNAL("--internal", "Give the change keys alone."),
  ALL("--all", "Give all four address types."),
  PATH("--path", Value.TEXT, "A derivation path, which ends in /* for getkeypool."),
  DESC("--desc", Value.TEXT, "A descriptor with key origins."),
  REGISTRATION("--registration", Value.TEXT, "What registerdescriptor gave. Needs --index."),
  INDEX("--index", Value.INTEGER, "The index of the registered wallet's address."),
  MULTIPATH_INDEX(
      "--multipath-index", Value.INTEGER, "0 to receive, as by default, or 1 for change."),
  CHANGE("--change", "The same as --multipath-index 1."),
  LABEL("--label -l", Value.TEXT, "Ignored."),
  BACKUP_PASSPHRASE("--backup_passphrase -b", Value.TEXT, "Ignored."),
  WORD_COUNT("--word_count -w", Value.INTEGER, "Ignored."),
  LOCATION("--location", Value.TEXT, "The folder of the rule; /etc/udev/rules.d/ by default.");

  static final List<Flag> GLOBAL = List.copyOf(java.util.EnumSet.range(HELP, EMULATORS));

  private final String names;
  private final Value value;
  private final String help;

  Flag(String names, String help) {
    this(names, Value.NONE, help);
  }

  Flag(String names, Value value, String help) {
    this.names = names;
    this.value = value;
    this.help = help;
  }

  /** Returns the long name, then the short one if there is one. */
  List<String> names() {
    return List.of(names.split(" ", -1));
  }

  Value value() {
    return value;
  }

  String help() {
    return help;
  }

  @Override
  public String toString() {
    return names().get(0);
  }
}
