package dev.signbridge.ledger.tron.internal;

import dev.signbridge.apdu.AppInfo;
import dev.signbridge.apdu.AppSetting;
import dev.signbridge.base.KeyPath;
import java.util.List;

/** The commands and status words of Ledger's Tron app. */
public final class Protocol {
  public static final AppInfo APP = new AppInfo("Tron", "0.7.1");

  /** The system lets the app derive keys only below this path. */
  public static final KeyPath ROOT = KeyPath.parse("m/44'/195'");

  public static final int CLA = 0xe0;
  public static final int INS_GET_PUBLIC_KEY = 0x02;
  public static final int INS_SIGN = 0x04;
  public static final int INS_SIGN_HASH = 0x05;
  public static final int INS_GET_CONFIGURATION = 0x06;
  public static final int INS_SIGN_MESSAGE = 0x08;

  public static final int P1_SILENT = 0x00;
  public static final int P1_CONFIRM = 0x01;
  public static final int P1_FIRST = 0x00;
  public static final int P1_ONLY = 0x10;
  public static final int P1_MORE = 0x80;
  public static final int P1_LAST = 0x90;

  public static final int SW_DATA_OFF = 0x6a8b;
  public static final int SW_SIGN_BY_HASH_OFF = 0x6a8c;
  public static final int SW_CUSTOM_CONTRACTS_OFF = 0x6a8d;

  /** The settings in the order of their bits in the configuration's first byte, lowest first. */
  public static final List<AppSetting> SETTING_BITS =
      List.of(
          AppSetting.TRANSACTION_DATA,
          AppSetting.CUSTOM_CONTRACTS,
          AppSetting.TRUNCATE_ADDRESS,
          AppSetting.SIGN_BY_HASH);

  private Protocol() {}
}
