package dev.signbridge.bridge.bitcoin;

/** What several of the Bitcoin tools say about the same argument. */
final class Wording {
  static final String NETWORK = "mainnet, testnet, testnet4, signet or regtest.";
  static final String ACCOUNT = "Ledger Live's account number.";
  static final String GAP_LIMIT = "How many unused addresses in a row end a scan.";
  static final String HIGH_FEE =
      "Allow a fee above both 10 times the market's half-hour rate and 2% of the amount. Ask the user first.";

  private Wording() {}
}
