package dev.signbridge.prepare.chainflip.funding;

import dev.signbridge.base.Bytes;
import dev.signbridge.base.ErrorCode;
import dev.signbridge.base.SignBridgeException;
import dev.signbridge.ledger.eth.EvmAddress;
import dev.signbridge.prepare.Reservations;
import dev.signbridge.prepare.chainflip.encoding.StateChainAccount;
import dev.signbridge.prepare.evm.Abi;
import dev.signbridge.prepare.evm.Allowance;
import dev.signbridge.prepare.evm.ContractCalls;
import dev.signbridge.prepare.evm.Erc20;
import dev.signbridge.prepare.evm.EvmPlan;
import dev.signbridge.prepare.evm.EvmWallet;
import dev.signbridge.prepare.evm.Intent;
import dev.signbridge.services.Chainflip;
import dev.signbridge.services.ChainflipClient;
import dev.signbridge.services.EvmCall;
import dev.signbridge.verify.Asset;
import dev.signbridge.verify.Check;
import dev.signbridge.verify.Notice;
import dev.signbridge.verify.Output;
import dev.signbridge.verify.Term;
import dev.signbridge.verify.chainflip.ChainflipAsset;
import dev.signbridge.verify.chainflip.ChainflipContracts;
import dev.signbridge.verify.chainflip.ChainflipTerms;
import java.math.BigInteger;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;

/** Builds the calls of Chainflip's StateChainGateway for one account. */
public record Gateway(EvmWallet wallet, StateChainAccount account) {
  private static final Asset FLIP = ChainflipAsset.FLIP.asset();

  /** An expired redemption does not revert, and this call is what frees its FLIP again. */
  private static final Notice EXPIRED =
      new Notice(
          "redemption-expired",
          "The node says that the redemption has expired. This call pays nothing out, and returns the FLIP to the State Chain account, from which it can be redeemed anew.");

  /** What {@code executeRedemption} returns. */
  private record Payout(EvmAddress receiver, BigInteger amount) {
    private static final int WORD = 32;
    private static final int ADDRESS_START = 12;

    static Optional<Payout> read(Bytes returned) {
      return Optional.of(returned)
          .filter(words -> words.size() == 2 * WORD)
          .map(
              words ->
                  new Payout(
                      new EvmAddress(words.slice(ADDRESS_START, WORD)),
                      new BigInteger(1, words.slice(WORD).toArray())));
    }

    Check check() {
      return Check.trusted(
          "redemption",
          "The node says that the gateway now pays %s to %s."
              .formatted(FLIP.format(amount), receiver));
    }
  }

  /** Approves exactly the amount if need be, and has the gateway take it. */
  public EvmPlan fund(BigInteger amount, ChainflipClient node, Reservations reservations) {
    MainNetwork.require(node);
    requireMinimum(amount, node);
    Erc20 flip = Erc20.find(wallet, FLIP.contract().orElseThrow());
    flip.requireBalance(amount);
    Intent intent =
        new Intent(
            "Fund the Chainflip account %s with %s".formatted(account, FLIP.format(amount)),
            call(
                Abi.call(
                    "fundStateChainAccount(bytes32,uint256)", account.bytes().toArray(), amount)),
            List.of(new Output(account.toString(), amount, FLIP, Output.Role.RECIPIENT)),
            terms(ChainflipTerms.FUND),
            List.of(),
            standing(node.accounts().info(account.toString())).stream().toList());
    return new ContractCalls(wallet, reservations)
        .prepare(
            intent, List.of(Allowance.exact(flip, ChainflipContracts.GATEWAY, amount)), Map.of());
  }

  /** Collects a redemption that the State Chain has registered at the gateway. */
  public EvmPlan executeRedemption(Reservations reservations) {
    Bytes data = Abi.call("executeRedemption(bytes32)", (Object) account.bytes().toArray());
    Optional<Payout> payout = Payout.read(wallet.view(ChainflipContracts.GATEWAY, data));
    boolean hasExpired = payout.filter(paid -> paid.amount().signum() == 0).isPresent();
    Intent intent =
        new Intent(
            "%s redemption of the Chainflip account %s"
                .formatted(hasExpired ? "Clear the expired" : "Collect the", account),
            call(data),
            List.of(
                new Output(
                    ChainflipContracts.GATEWAY.toString(),
                    BigInteger.ZERO,
                    wallet.coin(),
                    Output.Role.CONTRACT)),
            terms(ChainflipTerms.REDEEM),
            payout.filter(paid -> !hasExpired).map(Payout::check).stream().toList(),
            hasExpired ? List.of(EXPIRED) : List.of());
    return new ContractCalls(wallet, reservations).prepare(intent, List.of(), Map.of());
  }

  /** The State Chain sets the minimum, and the gateway enforces a copy of it. */
  private void requireMinimum(BigInteger amount, ChainflipClient node) {
    BigInteger least =
        wallet
            .viewNumber(ChainflipContracts.GATEWAY, Abi.call("getMinimumFunding()"))
            .orElse(BigInteger.ZERO)
            .max(node.network().environment().minimumFunding());
    if (amount.compareTo(least) < 0) {
      throw new SignBridgeException(
          ErrorCode.DUST,
          "%s is below the gateway's minimum.".formatted(FLIP.format(amount)),
          "Fund at least %s.".formatted(FLIP.format(least)));
    }
  }

  private static Optional<Notice> standing(Chainflip.Account known) {
    return switch (known.role()) {
      case LIQUIDITY_PROVIDER -> Optional.empty();
      case UNREGISTERED ->
          Optional.of(
              new Notice(
                  "account-unregistered",
                  "The Chainflip node has no role for this account yet. Make sure that it is the account of your own key."));
      default ->
          Optional.of(
              new Notice(
                  "account-role",
                  "The Chainflip node says that this account is registered as %s, and is no liquidity provider."
                      .formatted(known.role().name().toLowerCase(Locale.ROOT))));
    };
  }

  private EvmCall call(Bytes data) {
    return wallet.call(ChainflipContracts.GATEWAY, BigInteger.ZERO, data);
  }

  private List<Term> terms(String function) {
    return List.of(
        Term.exactly("protocol", ChainflipTerms.PROTOCOL),
        Term.exactly("function", function),
        Term.exactly(ChainflipTerms.ACCOUNT, account));
  }
}
