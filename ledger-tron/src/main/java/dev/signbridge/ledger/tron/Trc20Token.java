package dev.signbridge.ledger.tron;

import java.util.List;
import java.util.Optional;

/** A main TRC-20 token that is built into the Tron app, under the ticker that the app shows. */
public record Trc20Token(String symbol, int decimals, TronAddress contract) {
  private static final List<Trc20Token> KNOWN =
      List.of(
          of("USDT", 6, "TR7NHqjeKQxGTCi8q8ZY4pL8otSzgjLj6t"),
          of("USDC", 6, "TEkxiTehnzSmSe2XqrBj4w32RUN966rdz8"),
          of("USDD", 18, "TPYmHEhy5n8TCEfYGqW2rPxsghSfzghPDn"),
          of("TUSD", 18, "TUpMhErZL2fhh4sVNULAbNKLokS4GjC1F4"),
          of("USDJ", 18, "TMwFHYXLJaRUPeW6421aqXL4ZEzPRFGkGT"),
          of("WTRX", 6, "TNUC9Qb1rRpS5CbWLmNMxXBjyFoydXjWFR"),
          of("BTT", 18, "TAFjULxiVgT4qWk6UZwjqwZXTSaGaqnVp4"),
          of("JST", 18, "TCFLL5dx5ZJdKnWuesXxi1VPwjLVmWZZy9"),
          of("SUN", 18, "TSSMHYeV2uE9qYH95DqyoCuNCzEL1NvU3S"),
          of("NFT", 6, "TFczxzPhnThNSqr5by8tvxsdCFRRz6cPNq"),
          of("WIN", 6, "TLa2f6VPqDgRE67v1736s7bJ8Ray5wYjU7"));

  /** Returns the tokens that SignBridge knows. The app has some 370 more. */
  public static List<Trc20Token> known() {
    return KNOWN;
  }

  public static Optional<Trc20Token> at(TronAddress contract) {
    return KNOWN.stream().filter(token -> token.contract.equals(contract)).findFirst();
  }

  /** Finds a token by its ticker, in either case. */
  public static Optional<Trc20Token> named(String symbol) {
    return KNOWN.stream().filter(token -> token.symbol.equalsIgnoreCase(symbol)).findFirst();
  }

  private static Trc20Token of(String symbol, int decimals, String contract) {
    return new Trc20Token(symbol, decimals, TronAddress.parse(contract));
  }
}
