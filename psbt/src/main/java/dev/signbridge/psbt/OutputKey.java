package dev.signbridge.psbt;

/** The types of an output's fields. */
public enum OutputKey implements KeyType {
  REDEEM_SCRIPT(0x00),
  WITNESS_SCRIPT(0x01),
  BIP32_DERIVATION(0x02),
  AMOUNT(0x03),
  SCRIPT(0x04),
  TAP_INTERNAL_KEY(0x05),
  TAP_TREE(0x06),
  TAP_BIP32_DERIVATION(0x07),
  PROPRIETARY(0xfc);

  private final int code;

  OutputKey(int code) {
    this.code = code;
  }

  @Override
  public int code() {
    return code;
  }
}
