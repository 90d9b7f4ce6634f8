package dev.signbridge.ledger.eth;

import dev.signbridge.apdu.AppInfo;
import dev.signbridge.apdu.screen.Mode;
import dev.signbridge.apdu.screen.Preview;

/**
 * Predicts what Ethereum app 1.22.0 shows for a transaction, with its settings "Nonce",
 * "Transaction hash" and "Debug contracts" off. The app does not report those three.
 */
public final class EthereumScreens {
  /** The version whose screens were recorded. */
  public static final AppInfo APP = new AppInfo(EthereumApp.NAME, "1.22.0");

  private EthereumScreens() {}

  public static Preview predict(EvmTransaction transaction, EvmAddress sender) {
    return predict(transaction, sender.toString());
  }

  /** Predicts for a sender that is not known yet, with {@code sender} in place of its address. */
  public static Preview predict(EvmTransaction transaction, String sender) {
    Screens screens = new Screens(transaction, sender);
    Preview preview =
        TokenScreens.predict(transaction, screens)
            .or(() -> StakingScreens.predict(transaction, screens))
            .orElseGet(() -> plain(transaction, screens));
    // No screen has the authorizations, so only the transaction's hash can bind them.
    return preview.mode() == Mode.CLEAR && !transaction.authorizations().isEmpty()
        ? preview.opaque()
        : preview;
  }

  private static Preview plain(EvmTransaction transaction, Screens screens) {
    if (!screens.fitsCoinAmount(transaction.value())) {
      return Preview.refused(
          APP, "The amount has too many digits for its screen.", "Check the amount's unit.");
    }
    boolean hasData = !transaction.data().isEmpty();
    if (!hasData || transaction.value().signum() != 0) {
      screens.addCoin("Amount", transaction.value(), EvmNetwork.COIN_DECIMALS);
    }
    screens.add("To", transaction.to().map(EvmAddress::toString).orElse("Contract"));
    screens.addFee().addNetwork();
    return hasData
        ? screens.add("Tx hash", "0x" + transaction.signingHash()).behindWarning(Mode.BLIND)
        : screens.withoutWarning(Mode.CLEAR);
  }
}
