package dev.signbridge.ledger.eth.internal;

/** The numbers of the Ethereum app's protocol, from {@code doc/ethapp.adoc} of its source. */
public final class Protocol {
  public static final int CLA = 0xe0;
  public static final int INS_GET_ADDRESS = 0x02;
  public static final int INS_SIGN = 0x04;
  public static final int INS_GET_CONFIGURATION = 0x06;
  public static final int INS_SIGN_MESSAGE = 0x08;
  public static final int INS_PROVIDE_TOKEN = 0x0a;
  public static final int INS_SIGN_AUTHORIZATION = 0x34;

  public static final int TAG_VERSION = 0x00;
  public static final int TAG_DELEGATE = 0x01;
  public static final int TAG_CHAIN_ID = 0x02;
  public static final int TAG_NONCE = 0x03;

  public static final int P1_SILENT = 0x00;
  public static final int P1_CONFIRM = 0x01;
  public static final int P1_FIRST_CHUNK = 0x00;
  public static final int P1_NEXT_CHUNK = 0x80;
  public static final int P1_AUTHORIZATION = 0x01;

  public static final int INS_SIGN_TYPED_DATA = 0x0c;
  public static final int INS_DEFINE_STRUCT = 0x1a;
  public static final int INS_IMPLEMENT_STRUCT = 0x1c;
  public static final int INS_FILTER = 0x1e;
  public static final int P2_BY_HASH = 0x00;
  public static final int P2_IN_FULL = 0x01;
  public static final int P2_STRUCT_NAME = 0x00;
  public static final int P2_ARRAY = 0x0f;
  public static final int P2_STRUCT_FIELD = 0xff;
  public static final int P2_ACTIVATE_FILTERS = 0x00;
  public static final int TYPE_IS_ARRAY = 0x80;
  public static final int TYPE_HAS_SIZE = 0x40;

  public static final int FLAG_BLIND_SIGNING = 0x01;

  public static final int SW_NOT_ALLOWED = 0x6980;

  /** The app failed to put its screens together. */
  public static final int SW_NO_MEMORY = 0x6a84;

  /** The system keeps the app to its own paths, whose first step is hardened. */
  public static final int SW_PATH_NOT_HARDENED = 0x6a12;

  public static final int SW_PATH_NOT_ALLOWED = 0x6a15;

  private Protocol() {}
}
