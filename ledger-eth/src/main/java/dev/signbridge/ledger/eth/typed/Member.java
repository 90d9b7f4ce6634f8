package dev.signbridge.ledger.eth.typed;

import static java.util.stream.Collectors.joining;

import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * One member of a struct type.
 *
 * @param base the name of its type without array levels
 * @param size the bytes of a number or of fixed bytes, or else 0
 * @param levels the lengths of its arrays as they are written, so the outermost comes last
 */
record Member(String name, String base, Kind kind, int size, List<Integer> levels) {
  static final int ANY_LENGTH = -1;

  private static final Pattern TYPE =
      Pattern.compile("([^\\[\\]]+)((?:\\[(?:[1-9][0-9]{0,8})?]){0,32})");
  private static final Pattern LEVEL = Pattern.compile("\\[([0-9]*)]");
  private static final Pattern SIZED = Pattern.compile("(u?int|bytes)([1-9][0-9]{0,2})");

  /** Takes any name that is not an atomic or dynamic type for that of a struct. */
  static Optional<Member> parse(String name, String type) {
    Matcher parts = TYPE.matcher(type);
    if (!parts.matches()) {
      return Optional.empty();
    }
    String base = parts.group(1);
    List<Integer> levels =
        LEVEL
            .matcher(parts.group(2))
            .results()
            .map(level -> level.group(1))
            .map(digits -> digits.isEmpty() ? ANY_LENGTH : Integer.parseInt(digits))
            .toList();
    Matcher sized = SIZED.matcher(base);
    if (!sized.matches()) {
      Kind kind =
          switch (base) {
            case "address" -> Kind.ADDRESS;
            case "bool" -> Kind.BOOL;
            case "string" -> Kind.STRING;
            case "bytes" -> Kind.BYTES;
            default -> Kind.STRUCT;
          };
      return Optional.of(new Member(name, base, kind, 0, levels));
    }
    Kind kind =
        switch (sized.group(1)) {
          case "int" -> Kind.INT;
          case "uint" -> Kind.UINT;
          default -> Kind.FIXED_BYTES;
        };
    int bits = Integer.parseInt(sized.group(2)) * (kind == Kind.FIXED_BYTES ? Byte.SIZE : 1);
    return bits % Byte.SIZE == 0 && bits <= 256
        ? Optional.of(new Member(name, base, kind, bits / Byte.SIZE, levels))
        : Optional.empty();
  }

  /** Returns it as {@code encodeType} writes it. */
  String encode() {
    return base
        + levels.stream()
            .map(length -> length == ANY_LENGTH ? "[]" : "[" + length + "]")
            .collect(joining())
        + " "
        + name;
  }
}
