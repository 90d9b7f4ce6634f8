package dev.signbridge.verify.evm;

import dev.signbridge.ledger.eth.EvmAddress;
import dev.signbridge.ledger.eth.Token;
import dev.signbridge.verify.Asset;
import dev.signbridge.verify.Check;
import dev.signbridge.verify.Notice;
import java.math.BigInteger;
import java.util.Optional;

/** What a review says of an ERC-20 token, whether a call or a permit names it. */
public final class Tokens {
  static final String UNKNOWN = "unknown-token";
  static final String STALE = "stale-token";

  /** Programs also write "no limit" as 2^128 - 1, 2^160 - 1 or 2^255. */
  private static final int BITS_OF_NO_LIMIT = 128;

  private Tokens() {}

  public static Asset asset(EvmAddress contract, Optional<Token> token) {
    return token
        .map(known -> Asset.token(known.ticker(), known.decimals(), contract.toString()))
        .orElseGet(() -> Asset.unknownToken(contract.toString()));
  }

  public static Check check(Token token) {
    return Check.trusted(
        "token",
        "Ledger's signed descriptor says that %s is %s, with %d decimals."
            .formatted(token.contract(), token.ticker(), token.decimals()));
  }

  public static boolean isUnlimited(BigInteger allowance) {
    return allowance.bitLength() >= BITS_OF_NO_LIMIT;
  }

  /** Returns whether the notice holds only where the device itself decodes the token's call. */
  public static boolean isAboutScreens(Notice notice) {
    return notice.code().equals(UNKNOWN) || notice.code().equals(STALE);
  }
}
