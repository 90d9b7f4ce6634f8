package dev.signbridge.ledger.eth;

import dev.signbridge.apdu.AppSetting;
import dev.signbridge.apdu.screen.DeviceField;
import dev.signbridge.apdu.screen.DeviceWarning;
import dev.signbridge.apdu.screen.Mode;
import dev.signbridge.apdu.screen.Preview;
import dev.signbridge.base.Bytes;
import dev.signbridge.base.internal.Decimals;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;

/** Collects the fields of one review, in the app's spelling. Every review starts with "From". */
final class Screens {
  private static final long MAINNET = 1;

  /** The app writes a coin amount into 50 bytes, with a closing zero. */
  private static final int MAX_AMOUNT_TEXT = 49;

  private final EvmTransaction transaction;
  private final String ticker;
  private final List<DeviceField> fields = new ArrayList<>();

  Screens(EvmTransaction transaction, String sender) {
    this.transaction = transaction;
    this.ticker = transaction.network().ticker().orElse("???");
    fields.add(new DeviceField("From", sender));
  }

  static String upperHex(Bytes bytes) {
    return "0x" + bytes.toHex().toUpperCase(Locale.ROOT);
  }

  Screens add(String label, String value) {
    fields.add(new DeviceField(label, value));
    return this;
  }

  Screens addCoin(String label, BigInteger amount, int decimals) {
    return add(label, coin(amount, decimals));
  }

  Screens addNetwork() {
    return transaction.chainId() == MAINNET ? this : add("Network", transaction.network().label());
  }

  /** A fee that is too large wraps round at 2^256, and then loses its ticker or all its text. */
  Screens addFee() {
    BigInteger fee = transaction.maxFee().and(Erc20Call.UNLIMITED);
    if (fitsCoinAmount(fee)) {
      return addCoin("Max fees", fee, EvmNetwork.COIN_DECIMALS);
    }
    return add("Max fees", fitsDigits(fee) ? Decimals.format(fee, EvmNetwork.COIN_DECIMALS) : "");
  }

  boolean fitsCoinAmount(BigInteger amount) {
    return fitsDigits(amount) && coin(amount, EvmNetwork.COIN_DECIMALS).length() <= MAX_AMOUNT_TEXT;
  }

  /** Ends a review that needs no setting. It is not clear if its fee is misstated. */
  Preview withoutWarning(Mode mode) {
    Mode bound = fitsCoinAmount(transaction.maxFee()) ? mode : Mode.OPAQUE;
    return Preview.showing(EthereumScreens.APP, bound, fields, List.of(), Set.of());
  }

  /** Ends a review of data that the app cannot decode. */
  Preview behindWarning(Mode mode) {
    return Preview.showing(
        EthereumScreens.APP,
        mode,
        fields,
        List.of(DeviceWarning.BLIND_SIGNING),
        Set.of(AppSetting.BLIND_SIGNING));
  }

  private String coin(BigInteger amount, int decimals) {
    return Decimals.format(amount, decimals) + " " + ticker;
  }

  /** All digits and the point must fit before the app drops trailing zeros. */
  private static boolean fitsDigits(BigInteger amount) {
    return amount.toString().length() < MAX_AMOUNT_TEXT;
  }
}
