package dev.signbridge.apdu.screen;

import java.util.Locale;

/** A warning page that an app raises. */
public enum DeviceWarning {
  EXTERNAL_INPUTS("Some inputs are not from this account, so the device cannot tell what you pay."),
  UNVERIFIED_INPUTS(
      "The device cannot verify the input amounts, so the fee may be higher than shown."),
  NON_DEFAULT_SIGHASH("The signature leaves parts of the transaction open to change."),
  HIGH_FEE("The fee is a tenth of the inputs or more."),
  BLIND_SIGNING("The device cannot decode this call."),
  CUSTOM_CONTRACT("The device does not know this contract and shows none of the call's arguments."),
  DATA_PRESENT("The transaction has a memo, and the device does not show its content.");

  private final String meaning;

  DeviceWarning(String meaning) {
    this.meaning = meaning;
  }

  /** Returns the name that JSON uses, such as {@code high-fee}. */
  public String id() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }

  /** Returns one sentence on what the warning means. */
  public String meaning() {
    return meaning;
  }
}
