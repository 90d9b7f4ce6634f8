package dev.signbridge.prepare.evm;

import dev.signbridge.ledger.eth.Erc20Call;
import dev.signbridge.ledger.eth.EvmAddress;
import java.math.BigInteger;

/**
 * What a contract must be allowed to pull before it is called.
 *
 * @param granted what an approval gives, if one is made
 * @param tolerated the largest present allowance that is left as it is
 */
public record Allowance(
    Erc20 token, EvmAddress spender, BigInteger needed, BigInteger granted, BigInteger tolerated) {
  /** Approves exactly what is needed, unless the present allowance covers it. */
  public static Allowance exact(Erc20 token, EvmAddress spender, BigInteger needed) {
    return new Allowance(token, spender, needed, needed, Erc20Call.UNLIMITED);
  }

  /** Approves the cap, unless the present allowance is between what is needed and the cap. */
  public static Allowance capped(
      Erc20 token, EvmAddress spender, BigInteger needed, BigInteger cap) {
    return new Allowance(token, spender, needed, cap, cap);
  }

  boolean isInPlace() {
    if (needed.signum() == 0) {
      return true;
    }
    BigInteger present = token.allowance(spender);
    return present.compareTo(needed) >= 0 && present.compareTo(tolerated) <= 0;
  }
}
