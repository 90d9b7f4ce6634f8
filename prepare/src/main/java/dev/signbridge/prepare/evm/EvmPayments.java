package dev.signbridge.prepare.evm;

import dev.signbridge.base.Bytes;
import dev.signbridge.base.internal.Decimals;
import dev.signbridge.ledger.eth.Erc20Call;
import dev.signbridge.ledger.eth.EvmAddress;
import dev.signbridge.ledger.eth.EvmNetwork;
import dev.signbridge.ledger.eth.EvmTransaction;
import dev.signbridge.prepare.Reservations;
import dev.signbridge.verify.Asset;
import dev.signbridge.verify.Claims;
import dev.signbridge.verify.Notice;
import dev.signbridge.verify.Output;
import java.math.BigInteger;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** Builds one wallet's payments and approvals. Amounts are as people write them. */
public final class EvmPayments {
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
            List.of(),
            List.of());
    return pin(List.of(simulated(intent)));
  }

  /** Takes {@code max} for the whole balance. */
  public EvmPlan sendToken(String contractOrSymbol, EvmAddress to, String amount) {
    Erc20 token = Erc20.find(wallet, contractOrSymbol);
    BigInteger held = token.balance();
    BigInteger value =
        amount.strip().equalsIgnoreCase("max")
            ? held
            : Decimals.parsePositive(amount, token.decimals());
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
    return pin(new Approval(wallet, token, spender, token.parseAllowance(amount)).steps());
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
        new Intent(
            description,
            preflight.call(),
            claims.outputs(),
            claims.terms(),
            claims.trusted(),
            notices);
    if (!inChain) {
      return pinning.atFreeNonces(rehearsed(List.of(simulated(intent))));
    }
    if (preflight.waits()) {
      Pinning.Sized untried =
          new Pinning.Sized(intent, old.gasLimit().longValueExact(), Optional.empty());
      return pinning.atOwnNonce(nonce, new Rehearsal(List.of(untried), Optional.empty()));
    }
    return pinning.atOwnNonce(nonce, rehearsed(List.of(simulated(intent))));
  }

  private String sending(Asset asset, BigInteger value, EvmAddress to) {
    return "Send %s to %s on %s".formatted(asset.format(value), to, wallet.network());
  }

  private Pinning.Sized simulated(Intent intent) {
    return Pinning.Sized.bySimulation(wallet, intent);
  }

  private EvmPlan pin(List<Pinning.Sized> steps) {
    return new Pinning(wallet, reservations).atFreeNonces(rehearsed(steps));
  }

  private Rehearsal rehearsed(List<Pinning.Sized> steps) {
    return Rehearsal.of(wallet, steps, Map.of());
  }
}
