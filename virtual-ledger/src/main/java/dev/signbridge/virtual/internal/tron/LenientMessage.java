package dev.signbridge.virtual.internal.tron;

import dev.signbridge.base.Bytes;
import dev.signbridge.ledger.tron.internal.Wire;
import java.util.List;
import java.util.Optional;

/** A message as the firmware reads it: unknown fields are passed over, and the last value wins. */
record LenientMessage(List<Wire.Entry> entries) {
  static LenientMessage read(Bytes bytes) {
    return new LenientMessage(Wire.read(bytes));
  }

  List<Wire.Entry> all(int number) {
    return entries.stream().filter(entry -> entry.number() == number).toList();
  }

  long number(int number) {
    return last(number).map(Wire.Entry::value).orElse(0L);
  }

  Bytes bytes(int number) {
    return last(number).map(Wire.Entry::content).orElse(Bytes.EMPTY);
  }

  LenientMessage message(int number) {
    return read(bytes(number));
  }

  private Optional<Wire.Entry> last(int number) {
    return all(number).stream().reduce((earlier, later) -> later);
  }
}
