package dev.signbridge.ledger.btc.internal;

/** The numbers of the Bitcoin app's protocol since 2.1, named as in its {@code doc/bitcoin.md}. */
public final class Protocol {
  public static final int CLA_APP = 0xe1;
  public static final int CLA_FRAMEWORK = 0xf8;
  public static final int VERSION = 1;

  public static final int INS_GET_EXTENDED_PUBKEY = 0x00;
  public static final int INS_CONTINUE = 0x01;
  public static final int INS_REGISTER_WALLET = 0x02;
  public static final int INS_GET_WALLET_ADDRESS = 0x03;
  public static final int INS_SIGN_PSBT = 0x04;
  public static final int INS_GET_MASTER_FINGERPRINT = 0x05;
  public static final int INS_SIGN_MESSAGE = 0x10;

  public static final int MAX_PATH_STEPS = 10;
  public static final int MESSAGE_CHUNK_BYTES = 64;

  public static final int YIELD = 0x10;
  public static final int GET_PREIMAGE = 0x40;
  public static final int GET_MERKLE_LEAF_PROOF = 0x41;
  public static final int GET_MERKLE_LEAF_INDEX = 0x42;
  public static final int GET_MORE_ELEMENTS = 0xa0;

  public static final int SW_NOT_SUPPORTED = 0x6a82;
  public static final int SW_SIGNATURE_FAIL = 0xb008;
  public static final int SW_INTERRUPTED_EXECUTION = 0xe000;

  private Protocol() {}
}
