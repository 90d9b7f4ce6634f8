package dev.signbridge.testsupport;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.math.BigInteger;
import java.time.Instant;
import java.util.HexFormat;

/** Writes TRON transactions as hex, sound or not, with none of the product's code. */
public final class TronHex {
  /** The first account of the test seed. */
  public static final String OWNER = "417e70497d5c6c768aab8fa892da766aba58b389a6";

  public static final String OTHER = "415aaeb6053f3e94c9b9a09f33669435e7ef1beaed";
  public static final String OTHER_TEXT = "TJEh7TX8sNj5uq4hXKyYdTrnGmeeG48top";
  public static final String USDT = "41a614f803b6fd780986a42c78ec9c7f77e6ded13c";
  public static final String TRANSFER = "a9059cbb";
  public static final String APPROVE = "095ea7b3";
  public static final Instant EXPIRATION = Instant.parse("2026-01-01T00:10:00Z");

  /** The fields before the memo: the reference block and the expiration. */
  public static final String HEAD =
      field(1, "5a3c") + field(4, "9f1c0d2e3b4a5968") + field(8, EXPIRATION.toEpochMilli());

  public static final String TIMESTAMP = field(14, EXPIRATION.minusSeconds(600).toEpochMilli());

  /** A contract: its type's number, its name without "Contract", and its fields. */
  public record Body(int type, String name, String value) {
    /** Returns field 11 of raw_data. */
    public String asField(int permission) {
      String packed =
          field(1, text("type.googleapis.com/protocol." + name + "Contract")) + field(2, value);
      return field(11, field(1, type) + field(2, packed) + field(5, permission));
    }

    public String raw() {
      return raw("", 0);
    }

    public String raw(String memo, int permission) {
      return HEAD
          + field(10, memo)
          + asField(permission)
          + TIMESTAMP
          + field(18, type == 31 ? 100_000_000 : 0);
    }

    /** Returns this with further fields at the end of its value. */
    public Body plus(String fields) {
      return new Body(type, name, value + fields);
    }
  }

  private TronHex() {}

  /** Returns a contract whose field 1 is {@link #OWNER}. */
  public static Body owned(int type, String name, String... fields) {
    return new Body(type, name, field(1, OWNER) + String.join("", fields));
  }

  public static Body transfer(String to, long sun) {
    return owned(1, "Transfer", field(2, to), field(3, sun));
  }

  public static Body trc10(String id, String to, long amount) {
    return new Body(
        2, "TransferAsset", field(1, text(id)) + field(2, OWNER) + field(3, to) + field(4, amount));
  }

  public static Body call(String contract, long sun, String data) {
    return owned(31, "TriggerSmart", field(2, contract), field(3, sun), field(4, data));
  }

  public static String tokenData(String selector, String party, BigInteger amount) {
    return selector + "00".repeat(12) + party.substring(2) + "%064x".formatted(amount);
  }

  public static String vote(String candidate, long count) {
    return field(2, field(1, candidate) + field(2, count));
  }

  /** Returns a permission update that hands the account to {@link #OTHER}. */
  public static Body handOver() {
    String key = field(4, 1);
    String keys = field(7, field(1, OTHER) + field(2, 1));
    String active =
        field(1, 2)
            + field(2, 2)
            + field(3, text("active"))
            + key
            + field(6, "02" + "00".repeat(31))
            + keys;
    return owned(
        46,
        "AccountPermissionUpdate",
        field(2, field(3, text("owner")) + key + keys),
        field(4, active));
  }

  /** Returns a varint field, or nothing for zero. */
  public static String field(int number, long value) {
    return value == 0 ? "" : varint(number * 8L) + varint(value);
  }

  /** Returns a length-delimited field, or nothing for no content. */
  public static String field(int number, String hex) {
    return hex.isEmpty() ? "" : varint(number * 8L + 2) + varint(hex.length() / 2) + hex;
  }

  public static String text(String text) {
    return HexFormat.of().formatHex(text.getBytes(UTF_8));
  }

  private static String varint(long value) {
    return value >>> 7 == 0
        ? "%02x".formatted(value)
        : "%02x".formatted((value & 0x7f) | 0x80) + varint(value >>> 7);
  }
}
