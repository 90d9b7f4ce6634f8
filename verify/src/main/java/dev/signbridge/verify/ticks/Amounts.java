package dev.signbridge.verify.ticks;

import java.math.BigInteger;
import java.util.List;

/** Base units of a pool's two tokens. */
public record Amounts(BigInteger amount0, BigInteger amount1) {
  /** Returns the amount of token 0 or token 1. */
  public BigInteger of(int token) {
    return List.of(amount0, amount1).get(token);
  }

  public Amounts plus(Amounts other) {
    return new Amounts(amount0.add(other.amount0), amount1.add(other.amount1));
  }

  /** Returns by how much each amount exceeds the other's, or 0. */
  public Amounts beyond(Amounts other) {
    return new Amounts(
        amount0.subtract(other.amount0).max(BigInteger.ZERO),
        amount1.subtract(other.amount1).max(BigInteger.ZERO));
  }

  public boolean isZero() {
    return amount0.signum() == 0 && amount1.signum() == 0;
  }
}
