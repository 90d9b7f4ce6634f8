package dev.signbridge.ledger.tron;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.signbridge.base.Bytes;
import dev.signbridge.ledger.tron.internal.Wire;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;

/**
 * A protobuf message that was read strictly: every byte belongs to a known field, and no field is
 * given twice. So the device and a node cannot read it differently from us.
 */
final class Message {
  private static final Pattern TOKEN = Pattern.compile("_|[1-9][0-9]{0,18}");

  private final List<Field> schema;
  private final List<Wire.Entry> entries;

  private Message(List<Field> schema, List<Wire.Entry> entries) {
    this.schema = schema;
    this.entries = entries;
  }

  /**
   * Checks the entries, and those of nested messages. {@code start} is where the message begins.
   */
  static Message read(String name, List<Field> schema, List<Wire.Entry> entries, int start) {
    Set<Field> seen = new HashSet<>();
    for (Wire.Entry entry : entries) {
      Field field =
          schema.stream()
              .filter(known -> known.number() == entry.number())
              .findFirst()
              .orElseThrow(
                  () ->
                      Wire.invalid(
                          entry.start(),
                          "%s has the unknown field %d".formatted(name, entry.number())));
      String path = name + "." + field.name();
      if (!seen.add(field) && field.presence() != Field.Presence.REPEATED) {
        throw Wire.invalid(entry.start(), path + " is repeated");
      }
      Optional<String> fault = framingFault(field, entry).or(() -> valueFault(field, entry));
      if (fault.isPresent()) {
        throw Wire.invalid(entry.start(), path + " " + fault.get());
      }
      if (field.kind() == Field.Kind.MESSAGE) {
        read(path, field.members(), entry.entries(), entry.start());
      }
    }
    for (Field field : schema) {
      if (field.presence() == Field.Presence.REQUIRED && !seen.contains(field)) {
        throw Wire.invalid(start, "%s has no %s".formatted(name, field.name()));
      }
    }
    return new Message(schema, List.copyOf(entries));
  }

  private static Optional<String> framingFault(Field field, Wire.Entry entry) {
    boolean isVarint = field.kind().isVarint();
    if (entry.type() != (isVarint ? Wire.VARINT : Wire.SIZED)) {
      return Optional.of("has the wrong wire type");
    }
    Bytes shortest =
        isVarint
            ? Wire.field(field.number(), entry.value())
            : Wire.field(field.number(), entry.content());
    return unless(
        shortest.size() == entry.end() - entry.start(), "is written with a padded number");
  }

  private static Optional<String> valueFault(Field field, Wire.Entry entry) {
    long value = entry.value();
    return switch (field.kind()) {
      case NUMBER -> unless(value >= 0, "is negative");
      case FLAG -> unless(value == 0 || value == 1, "is neither true nor false");
      case CHOICE ->
          unless(value >= 0 && value < field.choices().size(), "has the unknown value " + value);
      case ADDRESS ->
          unless(TronAddress.isValid(entry.content()), "is not 21 bytes that start with 41");
      case TOKEN -> unless(TOKEN.matcher(text(entry.content())).matches(), "is not a token id");
      case BYTES, STRING, MESSAGE -> Optional.empty();
    };
  }

  private static Optional<String> unless(boolean isSound, String fault) {
    return isSound ? Optional.empty() : Optional.of(fault);
  }

  /**
   * A node takes the txID from its own encoding of raw_data, which is in field order and leaves out
   * empty values. A signature of any other spelling would be of no use.
   */
  void requireCanonical() {
    long previous = 0;
    for (Wire.Entry entry : entries) {
      if (entry.number() < previous || (entry.value() == 0 && entry.content().isEmpty())) {
        throw Wire.invalid(
            entry.start(),
            "field %d is %s, so a node would compute another txID"
                .formatted(
                    entry.number(),
                    entry.number() < previous ? "out of order" : "present but empty"));
      }
      previous = entry.number();
    }
  }

  List<Field> schema() {
    return schema;
  }

  List<Wire.Entry> entries(String name) {
    int number = field(name).number();
    return entries.stream().filter(entry -> entry.number() == number).toList();
  }

  boolean has(String name) {
    return !entries(name).isEmpty();
  }

  long number(String name) {
    return has(name) ? entries(name).get(0).value() : 0;
  }

  Bytes bytes(String name) {
    return has(name) ? entries(name).get(0).content() : Bytes.EMPTY;
  }

  TronAddress address(String name) {
    return new TronAddress(bytes(name));
  }

  List<Message> messages(String name) {
    return entries(name).stream()
        .map(entry -> new Message(field(name).members(), entry.entries()))
        .toList();
  }

  /** Returns a value that is not a message as people read it. Strings are not escaped. */
  String text(String name) {
    Field field = field(name);
    return switch (field.kind()) {
      case NUMBER -> Long.toString(number(name));
      case FLAG -> Boolean.toString(number(name) != 0);
      case CHOICE -> field.choices().get((int) number(name));
      case ADDRESS -> address(name).toString();
      case STRING, TOKEN -> text(bytes(name));
      case BYTES, MESSAGE -> bytes(name).toHex();
    };
  }

  private static String text(Bytes bytes) {
    return new String(bytes.toArray(), UTF_8);
  }

  private Field field(String name) {
    return schema.stream()
        .filter(field -> field.name().equals(name))
        .findFirst()
        .orElseThrow(() -> new IllegalArgumentException("This message has no field " + name));
  }
}
