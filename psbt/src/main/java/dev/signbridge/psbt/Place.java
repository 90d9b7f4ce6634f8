package dev.signbridge.psbt;

import dev.signbridge.psbt.PsbtException.Reason;
import java.util.List;
import java.util.Optional;

/** One of a PSBT's maps: it decides what a key type means, and errors name it. */
record Place(Section section, int index) {
  static final Place GLOBAL = new Place(Section.GLOBAL, 0);

  enum Section {
    GLOBAL,
    INPUT,
    OUTPUT
  }

  static Place input(int index) {
    return new Place(Section.INPUT, index);
  }

  static Place output(int index) {
    return new Place(Section.OUTPUT, index);
  }

  List<KeyType> keyTypes() {
    return switch (section) {
      case GLOBAL -> List.of(GlobalKey.values());
      case INPUT -> List.of(InputKey.values());
      case OUTPUT -> List.of(OutputKey.values());
    };
  }

  Optional<KeyType> keyType(long code) {
    return keyTypes().stream().filter(type -> type.code() == code).findFirst();
  }

  /** Names a field for a message, as in "the field WITNESS_UTXO". */
  String fieldName(long code) {
    return "the field " + keyType(code).map(KeyType::name).orElse("0x" + Long.toHexString(code));
  }

  PsbtException failure(Reason reason, String problem) {
    return new PsbtException(reason, this, this + ": " + problem + ".");
  }

  PsbtException failure(Reason reason, int position, String problem) {
    return new PsbtException(reason, this, this + ", at byte " + position + ": " + problem + ".");
  }

  @Override
  public String toString() {
    return switch (section) {
      case GLOBAL -> "PSBT";
      case INPUT -> "PSBT input " + index;
      case OUTPUT -> "PSBT output " + index;
    };
  }
}
