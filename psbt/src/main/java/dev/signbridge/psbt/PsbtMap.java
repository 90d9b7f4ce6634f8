package dev.signbridge.psbt;

import dev.signbridge.base.Bytes;
import dev.signbridge.psbt.PsbtException.Reason;
import dev.signbridge.psbt.internal.ByteReader;
import dev.signbridge.psbt.internal.ByteWriter;
import dev.signbridge.psbt.internal.MalformedBytesException;
import java.util.Collection;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** The fields of one map of a PSBT, known or not, in their order on the wire. */
public final class PsbtMap {
  private final Place place;
  private final Map<Bytes, Bytes> entries;

  /** Adopts entries that have passed {@link #checkField}. */
  PsbtMap(Place place, Map<Bytes, Bytes> entries) {
    this.place = place;
    this.entries = Collections.unmodifiableMap(entries);
  }

  static PsbtMap empty(Place place) {
    return new PsbtMap(place, Map.of());
  }

  /** Returns every value by its whole key, which is the type and then the key data. */
  public Map<Bytes, Bytes> entries() {
    return entries;
  }

  /** Returns the value of a type that has no key data. */
  public Optional<Bytes> get(KeyType type) {
    return Optional.ofNullable(entries.get(key(type, Bytes.EMPTY)));
  }

  /** Returns the values of one type by their key data. */
  public Map<Bytes, Bytes> all(KeyType type) {
    Bytes prefix = key(type, Bytes.EMPTY);
    Map<Bytes, Bytes> found = new LinkedHashMap<>();
    entries.forEach(
        (key, value) -> {
          if (key.startsWith(prefix)) {
            found.put(key.slice(prefix.size()), value);
          }
        });
    return Collections.unmodifiableMap(found);
  }

  public boolean has(KeyType type) {
    return entries.keySet().stream().anyMatch(key -> typeCode(key) == type.code());
  }

  Place place() {
    return place;
  }

  PsbtMap movedTo(Place other) {
    return new PsbtMap(other, new LinkedHashMap<>(entries));
  }

  <T> Optional<T> read(KeyType type, Function<ByteReader, T> decoder) {
    return get(type).map(value -> ByteReader.readAll(value, decoder));
  }

  Optional<Long> uint32(KeyType type) {
    return read(type, ByteReader::uint32);
  }

  PsbtMap withUint32(KeyType type, long value) {
    return with(type, new ByteWriter().uint32(value).toBytes());
  }

  PsbtMap with(KeyType type, Bytes value) {
    return with(type, Bytes.EMPTY, value);
  }

  PsbtMap with(KeyType type, Bytes keyData, Bytes value) {
    return withEntry(key(type, keyData), value);
  }

  /** Replaces a field where it stands, or adds it before the first field of a higher type. */
  PsbtMap withEntry(Bytes key, Bytes value) {
    checkField(place, key, 0, value, 0);
    long type = typeCode(key);
    boolean isNew = !entries.containsKey(key);
    Map<Bytes, Bytes> updated = new LinkedHashMap<>();
    entries.forEach(
        (oldKey, oldValue) -> {
          if (isNew && typeCode(oldKey) > type) {
            updated.putIfAbsent(key, value);
          }
          updated.put(oldKey, oldValue);
        });
    updated.put(key, value);
    return new PsbtMap(place, updated);
  }

  PsbtMap without(Collection<? extends KeyType> types) {
    Map<Bytes, Bytes> kept = new LinkedHashMap<>(entries);
    kept.keySet().removeIf(key -> place.keyType(typeCode(key)).filter(types::contains).isPresent());
    return new PsbtMap(place, kept);
  }

  /** Checks that the fields of this PSBT version are there, and none of the other. */
  PsbtMap checkedFor(int version) {
    for (KeyType type : place.keyTypes()) {
      FieldFormat.Presence presence = FieldFormat.of(type).presence();
      if (!presence.isAllowedIn(version) && get(type).isPresent()) {
        throw place.failure(
            Reason.FIELD_NOT_ALLOWED,
            place.fieldName(type.code()) + " is not allowed in version " + version);
      }
      if (presence.isRequiredIn(version) && get(type).isEmpty()) {
        throw place.failure(Reason.MISSING_FIELD, place.fieldName(type.code()) + " is missing");
      }
    }
    return this;
  }

  void write(ByteWriter out) {
    entries.forEach((key, value) -> out.sizedBytes(key).sizedBytes(value));
    out.uint8(0);
  }

  static long typeCode(Bytes key) {
    return new ByteReader(key).compactSize();
  }

  /** Checks a field against its type's format. Errors count bytes from the given positions. */
  static void checkField(Place place, Bytes key, int keyStart, Bytes value, int valueStart) {
    ByteReader in = new ByteReader(key);
    long code;
    try {
      code = in.compactSize();
    } catch (MalformedBytesException e) {
      throw place.failure(Reason.INVALID_KEY, keyStart, "a key's type is invalid: " + e.problem());
    }
    Optional<FieldFormat> format = place.keyType(code).map(FieldFormat::of);
    if (format.isPresent()) {
      String name = place.fieldName(code);
      int dataStart = keyStart + in.position();
      check(format.get().keyData(), in.rest(), dataStart, place, Reason.INVALID_KEY, name);
      check(format.get().value(), value, valueStart, place, Reason.INVALID_VALUE, name);
    }
  }

  private static void check(
      Shape shape, Bytes data, int start, Place place, Reason reason, String fieldName) {
    try {
      shape.check(data);
    } catch (MalformedBytesException e) {
      String part = reason == Reason.INVALID_KEY ? "key data" : "value";
      throw place.failure(
          reason,
          start + e.position(),
          "the %s of %s is invalid: %s".formatted(part, fieldName, e.problem()));
    }
  }

  private static Bytes key(KeyType type, Bytes keyData) {
    return Bytes.concat(Bytes.of(type.code()), keyData);
  }

  /** Maps are equal if they hold the same fields, in any order. */
  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof PsbtMap map && entries.equals(map.entries);
  }

  @Override
  public int hashCode() {
    return entries.hashCode();
  }

  @Override
  public String toString() {
    return entries.toString();
  }
}
