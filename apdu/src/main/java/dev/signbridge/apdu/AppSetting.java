package dev.signbridge.apdu;

import static java.util.stream.Collectors.joining;

import dev.signbridge.base.ErrorCode;
import dev.signbridge.base.SignBridgeException;
import java.util.Set;

/** A switch in an app's own menu that decides what it signs or shows. All start off. */
public enum AppSetting {
  BLIND_SIGNING("blindSigning", "Ethereum", "Blind signing"),
  RAW_MESSAGES("rawMessages", "Ethereum", "Raw messages"),
  SMART_ACCOUNTS("smartAccounts", "Ethereum", "Smart accounts"),
  TRANSACTION_HASH("transactionHash", "Ethereum", "Transaction hash"),
  TRANSACTION_DATA("transactionData", "Tron", "Transactions data"),
  CUSTOM_CONTRACTS("customContracts", "Tron", "Custom contracts"),
  TRUNCATE_ADDRESS("truncateAddress", "Tron", "Truncate Address"),
  SIGN_BY_HASH("signByHash", "Tron", "Sign by Hash");

  private final String id;
  private final String app;
  private final String label;

  AppSetting(String id, String app, String label) {
    this.id = id;
    this.app = app;
    this.label = label;
  }

  /** Returns the name that JSON uses. */
  public String id() {
    return id;
  }

  public String app() {
    return app;
  }

  /** Returns the name as the device's menu spells it. */
  public String label() {
    return label;
  }

  /** Reports that these settings, all of one app, are needed and off. */
  public static SignBridgeException areOff(Set<AppSetting> settings) {
    String app = settings.iterator().next().app;
    String labels =
        settings.stream().sorted().map(s -> '"' + s.label + '"').collect(joining(" and "));
    return new SignBridgeException(
        ErrorCode.SETTING_OFF,
        "This request needs %s, which the %s app has switched off.".formatted(labels, app),
        "On the Ledger, open the %s app's settings, switch on %s, and retry."
            .formatted(app, labels));
  }
}
