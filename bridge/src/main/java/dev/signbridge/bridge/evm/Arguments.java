package dev.signbridge.bridge.evm;

import dev.signbridge.base.ErrorCode;
import dev.signbridge.base.SignBridgeException;
import dev.signbridge.base.internal.SafeText;
import dev.signbridge.ledger.eth.EvmAddress;
import java.util.regex.Pattern;

/** What several requests share. */
final class Arguments {
  static final String DEFAULT_CHAIN = "ethereum";
  static final String CHAIN =
      "ethereum, arbitrum, polygon, base, optimism, or a chain of config.toml.";
  static final String WALLET = "The paired address that pays. By default, account 0.";
  static final String TO = "The recipient's address, or a contact's name.";
  static final String TOKEN = "The token's contract, or a well-known symbol such as USDC.";

  private static final Pattern TRON_OR_BITCOIN =
      Pattern.compile("[T13]\\p{Alnum}{25,33}|(?i:(bc|tb|bcrt)1\\p{Alnum}{20,}|bitcoin:.*)");

  private Arguments() {}

  static EvmAddress address(String text) {
    if (TRON_OR_BITCOIN.matcher(text).matches()) {
      throw new SignBridgeException(
          ErrorCode.WRONG_NETWORK,
          SafeText.quote(text, 80) + " has the form of a TRON or Bitcoin address.",
          "Give an EVM address, which starts with 0x, or use that chain's tool.");
    }
    return EvmAddress.parse(text);
  }
}
