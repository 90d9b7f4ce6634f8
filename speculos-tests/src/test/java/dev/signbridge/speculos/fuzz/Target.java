package dev.signbridge.speculos.fuzz;

import dev.signbridge.apdu.usb.FramingTarget;
import dev.signbridge.base.Bytes;
import dev.signbridge.base.SignBridgeException;
import dev.signbridge.ledger.btc.internal.descriptor.DecompilerTarget;
import java.util.Locale;
import java.util.function.Consumer;

/** Each parser that is fuzzed. None does I/O. */
enum Target {
  HID(FramingTarget::read),
  REPLIES(Replies::read),
  FILE(Readers::file),
  PSBT(Readers::psbt),
  DESCRIPTOR(Descriptors::read),
  MINISCRIPT(DecompilerTarget::read),
  RLP(Readers::rlp),
  CALLDATA(Readers::callData),
  TRON(Readers::tron),
  SCALE(Readers::scale),
  MEMO(Readers::memo),
  TYPED(Readers::typedData);

  @SuppressWarnings("ImmutableEnumChecker") // Each is a static method.
  private final Consumer<Bytes> reader;

  Target(Consumer<Bytes> reader) {
    this.reader = reader;
  }

  static Target named(String name) {
    return valueOf(name.toUpperCase(Locale.ROOT));
  }

  boolean accepts(Bytes input) {
    try {
      reader.accept(input);
      return true;
    } catch (SignBridgeException refused) {
      if (refused.getMessage().isBlank() || refused.fix().isBlank()) {
        throw new AssertionError("A refusal lacks its cause or its fix", refused);
      }
      return false;
    }
  }
}
