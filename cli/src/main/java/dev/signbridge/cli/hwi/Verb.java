package dev.signbridge.cli.hwi;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;

/** HWI's commands, and the arguments that each takes. */
enum Verb {
  ENUMERATE("List the Ledgers."),
  GETMASTERXPUB("Give the extended public key of a standard account."),
  SIGNTX("Review a PSBT in base64, and sign it."),
  GETXPUB("Give the extended public key at a path."),
  SIGNMESSAGE("Review a message, and sign it."),
  GETKEYPOOL("Give descriptors with a range, for Core's importdescriptors."),
  GETDESCRIPTORS("Give the receive and change descriptors of each address type."),
  DISPLAYADDRESS("Show an address on the device."),
  REGISTERDESCRIPTOR("Have a wallet such as a multisig approved on the device."),
  INSTALLUDEVRULES("Install the udev rule that lets you open a Ledger on Linux."),
  SETUP,
  WIPE,
  RESTORE,
  BACKUP,
  PROMPTPIN,
  TOGGLEPASSPHRASE,
  SENDPIN;

  private final String help;

  Verb() {
    this("Not available: a Ledger does this on its own screen.");
  }

  Verb(String help) {
    this.help = help;
  }

  static Optional<Verb> named(String word) {
    return Stream.of(values()).filter(verb -> verb.toString().equals(word)).findFirst();
  }

  String help() {
    return help;
  }

  List<Flag> flags() {
    return switch (this) {
      case GETMASTERXPUB -> List.of(Flag.HELP, Flag.ADDR_TYPE, Flag.ACCOUNT);
      case GETKEYPOOL ->
          List.of(
              Flag.HELP,
              Flag.KEYPOOL,
              Flag.NOKEYPOOL,
              Flag.INTERNAL,
              Flag.ADDR_TYPE,
              Flag.ALL,
              Flag.ACCOUNT,
              Flag.PATH);
      case GETDESCRIPTORS -> List.of(Flag.HELP, Flag.ACCOUNT);
      case DISPLAYADDRESS ->
          List.of(
              Flag.HELP,
              Flag.DESC,
              Flag.PATH,
              Flag.REGISTRATION,
              Flag.ADDR_TYPE,
              Flag.INDEX,
              Flag.MULTIPATH_INDEX,
              Flag.CHANGE);
      case INSTALLUDEVRULES -> List.of(Flag.HELP, Flag.LOCATION);
      case SETUP, BACKUP -> List.of(Flag.HELP, Flag.LABEL, Flag.BACKUP_PASSPHRASE);
      case RESTORE -> List.of(Flag.HELP, Flag.WORD_COUNT, Flag.LABEL);
      default -> List.of(Flag.HELP);
    };
  }

  /** Returns the names of the positional arguments, all of which are required. */
  List<String> operands() {
    return switch (this) {
      case SIGNTX -> List.of("PSBT");
      case GETXPUB -> List.of("PATH");
      case SIGNMESSAGE -> List.of("MESSAGE", "PATH");
      case GETKEYPOOL -> List.of("START", "END");
      case REGISTERDESCRIPTOR -> List.of("NAME", "DESCRIPTOR");
      case SENDPIN -> List.of("PIN");
      default -> List.of();
    };
  }

  Value operandValue() {
    return this == GETKEYPOOL ? Value.INTEGER : Value.TEXT;
  }

  /** Returns the groups of flags that exclude each other. */
  List<List<Flag>> alternatives() {
    return switch (this) {
      case GETKEYPOOL ->
          List.of(List.of(Flag.KEYPOOL, Flag.NOKEYPOOL), List.of(Flag.ADDR_TYPE, Flag.ALL));
      case DISPLAYADDRESS -> List.of(needsOneOf(), List.of(Flag.MULTIPATH_INDEX, Flag.CHANGE));
      default -> List.of();
    };
  }

  List<Flag> needsOneOf() {
    return this == DISPLAYADDRESS ? List.of(Flag.DESC, Flag.PATH, Flag.REGISTRATION) : List.of();
  }

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
