package dev.signbridge.bridge.internal.tron;

import dev.signbridge.base.ErrorCode;
import dev.signbridge.base.SignBridgeException;
import dev.signbridge.base.internal.SafeText;
import dev.signbridge.bridge.ChainFamily;
import dev.signbridge.bridge.internal.config.Config;
import dev.signbridge.ledger.tron.Trc20Token;
import dev.signbridge.ledger.tron.TronAddress;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** What the TRON tools' arguments mean, and how they are read. */
public final class TronArguments {
  public static final String FROM = "The paired address that pays. By default, account 0.";
  public static final String TO = "The recipient: a TRON address or a contact's name.";
  public static final String TOKEN =
      "The TRC-20 contract's address, or a main ticker such as USDT.";
  public static final String DECIMALS =
      "The decimals that you expect. The chain's must be the same.";
  public static final String FEE_LIMIT = "The most, in TRX, that the call's energy may be worth.";
  public static final String DEFAULT_FEE_LIMIT = "100";
  public static final int MAX_DECIMALS = 36;

  private static final Pattern OTHER_CHAIN =
      Pattern.compile(
          "0[xX]\\p{XDigit}{40}|(?i:(bc|tb|bcrt)1\\p{Alnum}{20,}|bitcoin:.*)|[13]\\p{Alnum}{25,33}");

  private TronArguments() {}

  public static TronAddress address(String text) {
    if (OTHER_CHAIN.matcher(text.strip()).matches()) {
      throw new SignBridgeException(
          ErrorCode.WRONG_NETWORK,
          SafeText.quote(text, 80) + " has the form of another chain's address.",
          "Give a TRON address, which starts with T.");
    }
    return TronAddress.parse(text);
  }

  public static TronAddress party(Config config, String nameOrAddress) {
    return address(config.contacts().resolve(ChainFamily.TRON, nameOrAddress));
  }

  public static TronAddress token(String text) {
    String name = text.strip();
    if (!name.matches("\\p{Alnum}{0,16}")) {
      return address(name);
    }
    return Trc20Token.named(name)
        .map(Trc20Token::contract)
        .orElseThrow(
            () ->
                new SignBridgeException(
                    ErrorCode.UNKNOWN_TOKEN,
                    "SignBridge knows no TRC-20 token called %s."
                        .formatted(SafeText.quote(name, 20)),
                    "Give its contract's address, or one of %s. For TRX itself, use prepare_tron_native_send."
                        .formatted(
                            Trc20Token.known().stream()
                                .map(Trc20Token::symbol)
                                .collect(Collectors.joining(", ")))));
  }
}
