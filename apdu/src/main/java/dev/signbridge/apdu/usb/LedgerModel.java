package dev.signbridge.apdu.usb;

import java.util.Arrays;

/** The kinds of Ledger, as their USB product ids tell them apart. */
public enum LedgerModel {
  BLUE(0, "Ledger Blue"),
  NANO_S(1, "Ledger Nano S"),
  NANO_X(4, "Ledger Nano X"),
  NANO_S_PLUS(5, "Ledger Nano S Plus"),
  STAX(6, "Ledger Stax"),
  FLEX(7, "Ledger Flex"),
  NANO_GEN5(8, "Ledger Nano Gen5"),

  /** A model newer than this list. It is used like any other. */
  UNKNOWN(-1, "Ledger (unknown model)");

  private static final int LAST_LEGACY_ID = 0x000f;

  private final int number;
  private final String displayName;

  LedgerModel(int number, String displayName) {
    this.number = number;
    this.displayName = displayName;
  }

  /** Returns the name that people know, such as {@code Ledger Nano X}. */
  public String displayName() {
    return displayName;
  }

  /**
   * Bootloaders and old firmware use {@code 000M} for model M. Newer firmware uses {@code M0II},
   * where II tells which interfaces the open app offers.
   */
  static LedgerModel ofProductId(int productId) {
    return Arrays.stream(values())
        .filter(
            model ->
                productId <= LAST_LEGACY_ID
                    ? productId == model.number
                    : productId >> 8 == model.number << 4)
        .findFirst()
        .orElse(UNKNOWN);
  }
}
