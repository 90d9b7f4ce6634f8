package dev.signbridge.psbt;

/** The types of a PSBT's global fields. */
public enum GlobalKey implements KeyType {
  UNSIGNED_TX(0x00),
  XPUB(0x01),
  TX_VERSION(0x02),
  FALLBACK_LOCKTIME(0x03),
  INPUT_COUNT(0x04),
  OUTPUT_COUNT(0x05),
  TX_MODIFIABLE(0x06),
  VERSION(0xfb),
  PROPRIETARY(0xfc);

  private final int code;

  GlobalKey(int code) {
    this.code = code;
  }

  @Override
  public int code() {
    return code;
  }
}
