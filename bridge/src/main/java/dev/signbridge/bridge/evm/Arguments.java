package dev.signbridge.bridge.evm;

/** What several requests share. */
final class Arguments {
  static final String DEFAULT_CHAIN = "ethereum";
  static final String CHAIN =
      "ethereum, arbitrum, polygon, base, optimism, or a chain of config.toml.";
  static final String WALLET = "The paired address that pays. By default, account 0.";
  static final String TO = "The recipient's address, or a contact's name.";
  static final String TOKEN = "The token's contract, or a well-known symbol such as USDC.";

  private Arguments() {}
}
