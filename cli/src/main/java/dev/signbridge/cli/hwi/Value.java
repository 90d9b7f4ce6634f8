package dev.signbridge.cli.hwi;

import java.util.List;
import java.util.Locale;
import java.util.Optional;

/** What an option or a positional argument takes. */
enum Value {
  NONE(""),
  TEXT("TEXT"),
  INTEGER("N"),
  CHAIN("main|test|regtest|signet|testnet4"),
  ADDRESS_TYPE("legacy|wit|sh_wit|tap");

  private final String label;

  Value(String label) {
    this.label = label;
  }

  String label() {
    return label;
  }

  /** Returns the one spelling of a value, or nothing if it is not of this kind. */
  Optional<String> read(String word) {
    return switch (this) {
      case NONE, TEXT -> Optional.of(word);
      // Python's int() allows spaces round a number and underscores within it.
      case INTEGER ->
          Optional.of(word.strip())
              .filter(number -> number.length() < 100 && number.matches("[+-]?[0-9]+(_[0-9]+)*"))
              .map(number -> number.replace("_", ""));
      case CHAIN, ADDRESS_TYPE ->
          Optional.of(word.toLowerCase(Locale.ROOT))
              .filter(List.of(label.split("\\|", -1))::contains);
    };
  }
}
