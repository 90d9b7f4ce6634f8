package dev.signbridge.prepare.evm;

import dev.signbridge.base.Bytes;
import dev.signbridge.base.ErrorCode;
import dev.signbridge.base.SignBridgeException;
import dev.signbridge.base.internal.Decimals;
import dev.signbridge.ledger.eth.Erc20Call;
import dev.signbridge.ledger.eth.EvmAddress;
import dev.signbridge.ledger.eth.EvmNetwork;
import dev.signbridge.ledger.eth.EvmTransaction;
import dev.signbridge.prepare.Approvals;
import dev.signbridge.prepare.Reservations;
import dev.signbridge.verify.Asset;
import dev.signbridge.verify.Claims;
import dev.signbridge.verify.Notice;
import dev.signbridge.verify.Output;
import java.math.BigInteger;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** Builds one wallet's payments and approvals. Amounts are as people write them. */
public final class EvmPayments {
  /**
   * What an approval may need beyond its reset. Filling an empty slot costs 20,000 gas where
   * clearing it cost 2,900 (EIP-2929). The rest covers the amount's bytes and the token's checks.
   */
  private static final long GAS_BEYOND_A_RESET = 30_000;

  private final EvmWallet wallet;
  private final Reservations reservations;

  public EvmPayments(EvmWallet wallet, Reservations reservations) {
    this.wallet = wallet;
    this.reservations = reservations;
  }

  public EvmPlan sendCoin(EvmAddress to, String amount) {
    BigInteger value = Decimals.parsePositive(amount, EvmNetwork.COIN_DECIMALS);
    Output payment = new Output(to.toString(), value, wallet.coin(), Output.Role.RECIPIENT);
    Intent intent =
        new Intent(
            sending(wallet.coin(), value, to),
            wallet.call(to, value, Bytes.EMPTY),
            List.of(payment),
            List.of(),
            List.of());
    return pin(List.of(simulated(intent)));
  }

  /** Takes {@code max} for the whole balance. */
  public EvmPlan sendToken(String contractOrSymbol, EvmAddress to, String amount) {
    Erc20 token = Erc20.find(wallet, contractOrSymbol);
    BigInteger held = token.balance();
    BigInteger value = is("max", amount) ? held : Decimals.parsePositive(amount, token.decimals());
    if (held.signum() == 0 || held.compareTo(value) < 0) {
      throw wallet.lacks(
          token.asset(),
          held,
          value.signum() == 0 ? "so nothing to send" : token.asset().format(value) + " is needed");
    }
    Intent intent =
        token.intent(sending(token.asset(), value, to), Erc20Call.transfer(to, value), List.of());
    return pin(List.of(simulated(intent)));
  }

  /** Takes 0 to revoke, and {@code unlimited}. A token such as USDT may need a reset to 0 first. */
  public EvmPlan approve(String contractOrSymbol, EvmAddress spender, String amount) {
    Erc20 token = Erc20.find(wallet, contractOrSymbol);
    BigInteger value = allowance(amount, token);
    Intent approval = approval(token, spender, value);
    Pinning.Sized direct;
    try {
      direct = simulated(approval);
    } catch (SignBridgeException e) {
      if (e.code() != ErrorCode.WOULD_REVERT
          || value.signum() == 0
          || token.allowance(spender).signum() == 0) {
        throw e;
      }
      Pinning.Sized reset = simulated(reset(token, spender));
      return pin(
          List.of(
              reset,
              new Pinning.Sized(
                  approval, reset.gasLimit() + GAS_BEYOND_A_RESET, Optional.empty())));
    }
    return pin(List.of(direct));
  }

  /**
   * Pins a prepared transaction anew. What it does, and what was claimed of that, stays.
   *
   * @param inChain whether another live step relies on its nonce, which it then keeps
   */
  public EvmPlan refresh(String description, EvmTransaction old, Claims claims, boolean inChain) {
    Preflight preflight = new Preflight(wallet, old);
    Pinning pinning = new Pinning(wallet, reservations);
    long nonce = old.nonce().longValueExact();
    List<Notice> notices =
        Stream.concat(
                claims.notices().stream().filter(notice -> !notice.code().equals(Nonces.WAITS)),
                pinning.usedNotice(nonce).stream())
            .toList();
    Intent intent =
        new Intent(description, preflight.call(), claims.outputs(), claims.trusted(), notices);
    if (!inChain) {
      return pinning.atFreeNonces(List.of(simulated(intent)));
    }
    Pinning.Sized step =
        preflight.waits()
            ? new Pinning.Sized(intent, old.gasLimit().longValueExact(), Optional.empty())
            : simulated(intent);
    return pinning.atOwnNonce(nonce, step);
  }

  private static BigInteger allowance(String amount, Erc20 token) {
    BigInteger value =
        is("unlimited", amount) ? Erc20Call.UNLIMITED : Decimals.parse(amount, token.decimals());
    if (value.compareTo(Erc20Call.UNLIMITED) > 0) {
      throw new SignBridgeException(
          ErrorCode.INVALID_AMOUNT,
          "The amount is more than a token can count.",
          "Give a smaller one, or write unlimited.");
    }
    return value;
  }

  private Intent approval(Erc20 token, EvmAddress spender, BigInteger value) {
    Asset asset = token.asset();
    Erc20Call call = Erc20Call.approve(spender, value);
    if (value.signum() == 0) {
      return token.intent(
          "Revoke the %s allowance of %s on %s"
              .formatted(asset.symbol(), spender, wallet.network()),
          call,
          List.of());
    }
    String limit =
        value.equals(Erc20Call.UNLIMITED) ? "unlimited " + asset.symbol() : asset.format(value);
    List<Notice> notices =
        wallet.node().hasCode(spender.bytes())
            ? List.of()
            : List.of(Approvals.SPENDER_NOT_A_CONTRACT);
    return token.intent(
        "Let %s spend %s on %s".formatted(spender, limit, wallet.network()), call, notices);
  }

  private Intent reset(Erc20 token, EvmAddress spender) {
    return token.intent(
        "Reset the %s allowance of %s on %s"
            .formatted(token.asset().symbol(), spender, wallet.network()),
        Erc20Call.approve(spender, BigInteger.ZERO),
        List.of(
            new Notice(
                "allowance-reset",
                "This token changes an allowance only by way of 0. The approval itself is the next handle.")));
  }

  private String sending(Asset asset, BigInteger value, EvmAddress to) {
    return "Send %s to %s on %s".formatted(asset.format(value), to, wallet.network());
  }

  private Pinning.Sized simulated(Intent intent) {
    return Pinning.Sized.bySimulation(wallet, intent);
  }

  private EvmPlan pin(List<Pinning.Sized> steps) {
    return new Pinning(wallet, reservations).atFreeNonces(steps);
  }

  private static boolean is(String word, String amount) {
    return amount.strip().equalsIgnoreCase(word);
  }
}
