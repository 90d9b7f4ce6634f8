package dev.signbridge.ledger.tron;

import java.util.List;

/**
 * One field of a message in TRON's protocol, under the name that nodes give it.
 *
 * @param members the fields of a nested message
 * @param choices the names of an enum's values, from 0
 */
record Field(
    int number,
    String name,
    Kind kind,
    Presence presence,
    List<Field> members,
    List<String> choices) {
  enum Kind {
    NUMBER,
    FLAG,
    CHOICE,
    BYTES,
    STRING,
    ADDRESS,
    /** A TRC-10 token's id in decimal digits, or an underscore for TRX. */
    TOKEN,
    MESSAGE;

    boolean isVarint() {
      return this == NUMBER || this == FLAG || this == CHOICE;
    }
  }

  enum Presence {
    OPTIONAL,
    REQUIRED,
    REPEATED
  }

  static Field number(int number, String name) {
    return plain(number, name, Kind.NUMBER);
  }

  static Field flag(int number, String name) {
    return plain(number, name, Kind.FLAG);
  }

  static Field bytes(int number, String name) {
    return plain(number, name, Kind.BYTES);
  }

  static Field string(int number, String name) {
    return plain(number, name, Kind.STRING);
  }

  static Field address(int number, String name) {
    return plain(number, name, Kind.ADDRESS).with(Presence.REQUIRED);
  }

  static Field token(int number, String name) {
    return plain(number, name, Kind.TOKEN).with(Presence.REQUIRED);
  }

  static Field choice(int number, String name, String... choices) {
    return new Field(number, name, Kind.CHOICE, Presence.OPTIONAL, List.of(), List.of(choices));
  }

  static Field message(int number, String name, Field... members) {
    return new Field(number, name, Kind.MESSAGE, Presence.OPTIONAL, List.of(members), List.of());
  }

  static Field owner(int number) {
    return address(number, "owner_address");
  }

  static Field resource(int number) {
    return choice(number, "resource", "BANDWIDTH", "ENERGY", "TRON_POWER");
  }

  static Field permission(int number, String name) {
    return message(
        number,
        name,
        choice(1, "type", "Owner", "Witness", "Active"),
        number(2, "id"),
        string(3, "permission_name"),
        number(4, "threshold"),
        number(5, "parent_id"),
        bytes(6, "operations"),
        message(7, "keys", address(1, "address"), number(2, "weight")).repeated());
  }

  Field optional() {
    return with(Presence.OPTIONAL);
  }

  Field required() {
    return with(Presence.REQUIRED);
  }

  Field repeated() {
    return with(Presence.REPEATED);
  }

  private Field with(Presence changed) {
    return new Field(number, name, kind, changed, members, choices);
  }

  private static Field plain(int number, String name, Kind kind) {
    return new Field(number, name, kind, Presence.OPTIONAL, List.of(), List.of());
  }
}
