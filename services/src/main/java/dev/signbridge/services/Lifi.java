package dev.signbridge.services;

import dev.signbridge.base.Bytes;
import dev.signbridge.base.ErrorCode;
import dev.signbridge.base.SignBridgeException;
import dev.signbridge.base.internal.Decimals;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.List;
import java.util.Optional;

/** What LI.FI's API is asked, and what it answers. Amounts are in base units. */
public final class Lifi {
  /** The API's ids of chains that have no EIP-155 id. In call data, TRON has another. */
  public static final long BITCOIN = 20_000_000_000_001L;

  public static final long SOLANA = 1_151_111_081_099_710L;
  public static final long TRON = 728_126_428L;

  private Lifi() {}

  /** Returns what stands for a chain's own coin in place of a token's address. */
  public static String coinOf(long chainId) {
    if (chainId == BITCOIN) {
      return "bitcoin";
    }
    if (chainId == SOLANA) {
      return "11111111111111111111111111111111";
    }
    return chainId == TRON ? "T9yD14Nj9j7xAB4dbGeiX9h8unkKHxuWwb" : "0x" + "0".repeat(40);
  }

  /** Where a route starts or ends: a token, and the address that pays or is paid. */
  public record End(long chainId, String token, String address) {}

  /**
   * Which bridges or exchanges a route may use, by LI.FI's keys.
   *
   * @param allowed empty for all
   */
  public record Filter(List<String> allowed, List<String> denied) {
    public static final Filter ANY = new Filter(List.of(), List.of());

    public Filter {
      allowed = List.copyOf(allowed);
      denied = List.copyOf(denied);
    }

    public boolean admits(String tool) {
      return (allowed.isEmpty() || allowed.stream().anyMatch(tool::equalsIgnoreCase))
          && denied.stream().noneMatch(tool::equalsIgnoreCase);
    }
  }

  /**
   * A request for a quote.
   *
   * @param amount what is paid, or with {@code exactOut} what is to arrive
   */
  public record Request(
      End from,
      End to,
      BigInteger amount,
      boolean exactOut,
      int slippageBps,
      Optional<String> order,
      Filter bridges,
      Filter exchanges) {

    public static Request exactIn(End from, End to, BigInteger amount, int slippageBps) {
      return new Request(
          from, to, amount, false, slippageBps, Optional.empty(), Filter.ANY, Filter.ANY);
    }

    public boolean isCrossChain() {
      return from.chainId() != to.chainId();
    }

    public Request withBridges(Filter other) {
      return new Request(from, to, amount, exactOut, slippageBps, order, other, exchanges);
    }

    public Request withSlippage(int bps) {
      return new Request(from, to, amount, exactOut, bps, order, bridges, exchanges);
    }
  }

  /** A token in LI.FI's words. Its symbol has been cut down to what is safe to print. */
  public record Token(
      long chainId, String address, String symbol, int decimals, Optional<BigDecimal> priceUsd) {

    /** LI.FI's own dollar amounts have held base units, so they are never read. */
    public Optional<BigDecimal> usd(BigInteger amount) {
      return priceUsd.map(new BigDecimal(amount, decimals)::multiply);
    }

    public String format(BigInteger amount) {
      return Decimals.format(amount, decimals) + " " + symbol;
    }
  }

  /**
   * A fee, or the gas.
   *
   * @param included whether it comes out of the amount, and is not paid on top
   */
  public record Cost(BigInteger amount, Token token, boolean included) {}

  /** What is expected to enter a bridge, after any fee and swap on the source chain. */
  public record Bridged(Token token, BigInteger amount) {}

  /**
   * What LI.FI wants signed.
   *
   * @param to the contract; from Bitcoin, the deposit address
   * @param value the coin sent along; from Bitcoin, the whole amount with LI.FI's fee
   * @param data the call data; from Bitcoin, a PSBT
   */
  public record Transaction(String to, BigInteger value, Bytes data) {}

  /**
   * An offer. Its chains, tokens, addresses and fixed amount echo the request.
   *
   * @param tool the bridge, or on one chain the exchange; safe to print
   * @param exchanges those that the route's swaps use; safe to print
   */
  public record Quote(
      String tool,
      List<String> exchanges,
      Token fromToken,
      Token toToken,
      BigInteger fromAmount,
      BigInteger toAmount,
      BigInteger toAmountMin,
      Optional<Bridged> bridged,
      Optional<String> approvalAddress,
      long seconds,
      List<Cost> fees,
      List<Cost> gas,
      Optional<Transaction> transaction) {

    public Quote {
      exchanges = List.copyOf(exchanges);
      fees = List.copyOf(fees);
      gas = List.copyOf(gas);
    }

    public Transaction requireTransaction() {
      return transaction.orElseThrow(
          () ->
              new SignBridgeException(
                  ErrorCode.SERVICE_BAD_REPLY,
                  "LI.FI's quote by way of %s has no transaction.".formatted(tool),
                  "Ask again, or ask for another route."));
    }
  }

  /** How a transfer stands. LI.FI says DONE for the three that deliver or return something. */
  public enum Outcome {
    NOT_FOUND,
    INVALID,
    PENDING,
    COMPLETED,
    /** Another token than the one asked for has arrived. */
    PARTIAL,
    REFUNDED,
    FAILED,
    /** Words that this version does not know, which must not pass for success. */
    UNKNOWN
  }

  /** What LI.FI saw arrive. Its texts are safe to print. */
  public record Arrival(
      long chainId, String txHash, Optional<BigInteger> amount, Optional<Token> token) {}

  /**
   * LI.FI's word on a transfer. Its texts are safe to print.
   *
   * @param substatus such as {@code WAIT_DESTINATION_TRANSACTION}
   */
  public record Status(
      Outcome outcome,
      Optional<String> substatus,
      Optional<String> message,
      Optional<String> tool,
      Optional<String> toAddress,
      Optional<Arrival> arrival) {}
}
