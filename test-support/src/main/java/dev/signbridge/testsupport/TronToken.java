package dev.signbridge.testsupport;

import java.math.BigInteger;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;

/** A TRC-20 contract of {@link TronGridStandIn}. Addresses may be in either spelling. */
public final class TronToken extends TronContract {
  /** The energy of a transfer to a holder. A first balance costs twice as much, as with USDT. */
  public static final long TRANSFER_ENERGY = 65_000;

  public static final long APPROVE_ENERGY = 100_000;
  private static final long READ_ENERGY = 500;

  private final String symbol;
  private final int decimals;
  private final Map<String, BigInteger> balances = new ConcurrentHashMap<>();
  private final Map<String, BigInteger> allowances = new ConcurrentHashMap<>();
  private volatile Optional<Execution> everyWrite = Optional.empty();
  private volatile String successValue = word(1);

  TronToken(String symbol, int decimals) {
    this.symbol = symbol;
    this.decimals = decimals;
  }

  public TronToken give(String holder, BigInteger amount) {
    balances.merge(TronSigned.hexOf(holder), amount, BigInteger::add);
    return this;
  }

  public BigInteger balanceOf(String holder) {
    return balances.getOrDefault(TronSigned.hexOf(holder), BigInteger.ZERO);
  }

  public BigInteger allowance(String holder, String spender) {
    return allowances.getOrDefault(
        TronSigned.hexOf(holder) + TronSigned.hexOf(spender), BigInteger.ZERO);
  }

  /** Has transfers and approvals revert, with no data if the reason is empty. */
  public void revertWith(String reason) {
    everyWrite = Optional.of(revert(reason.isEmpty() ? "" : "08c379a0" + string(reason)));
  }

  /** Has transfers and approvals do nothing and return false. */
  public void declineQuietly() {
    everyWrite = Optional.of(read(word(0)));
  }

  /** Has transfers and approvals work, and return false all the same. */
  public void returnFalseOnSuccess() {
    successValue = word(0);
  }

  @Override
  Execution run(String caller, long sun, String data) {
    String selector = data.substring(0, Math.min(8, data.length()));
    return switch (selector) {
      case "313ce567" -> read(word(decimals));
      case "95d89b41" -> read(string(symbol));
      case "70a08231" -> read("%064x".formatted(balanceOf(party(data))));
      case TronHex.TRANSFER ->
          everyWrite.orElseGet(() -> transfer(caller, party(data), amount(data)));
      case TronHex.APPROVE ->
          everyWrite.orElseGet(
              () ->
                  write(APPROVE_ENERGY, () -> allowances.put(caller + party(data), amount(data))));
      default -> revert("");
    };
  }

  private Execution transfer(String from, String to, BigInteger amount) {
    if (balanceOf(from).compareTo(amount) < 0) {
      return revert("");
    }
    return write(
        TRANSFER_ENERGY * (balanceOf(to).signum() == 0 ? 2 : 1),
        () -> give(from, amount.negate()).give(to, amount));
  }

  private Execution write(long energy, Runnable effect) {
    return new Execution(false, successValue, energy, Optional.of(effect));
  }

  private static Execution read(String output) {
    return new Execution(false, output, READ_ENERGY, Optional.empty());
  }

  private static Execution revert(String output) {
    return new Execution(true, output, READ_ENERGY, Optional.empty());
  }

  private static String party(String data) {
    return "41" + data.substring(32, 72);
  }

  private static BigInteger amount(String data) {
    return new BigInteger(data.substring(72, 136), 16);
  }

  private static String word(long value) {
    return "%064x".formatted(value);
  }

  private static String string(String text) {
    String hex = TronHex.text(text);
    return word(32) + word(hex.length() / 2) + hex + "0".repeat(Math.floorMod(-hex.length(), 64));
  }
}
