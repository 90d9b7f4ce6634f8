package dev.signbridge.prepare.evm;

import dev.signbridge.base.ErrorCode;
import dev.signbridge.base.SignBridgeException;
import dev.signbridge.ledger.eth.Erc20Call;
import dev.signbridge.ledger.eth.EvmAddress;
import dev.signbridge.prepare.Approvals;
import dev.signbridge.verify.Asset;
import dev.signbridge.verify.Notice;
import java.math.BigInteger;
import java.util.List;
import java.util.Optional;

/** The steps that set one allowance. */
record Approval(EvmWallet wallet, Erc20 token, EvmAddress spender, BigInteger value) {
  /**
   * What an approval may need beyond its reset. Filling an empty slot costs 20,000 gas where
   * clearing it cost 2,900 (EIP-2929). The rest covers the amount's bytes and the token's checks.
   */
  private static final long GAS_BEYOND_A_RESET = 30_000;

  /** A token such as USDT changes an allowance only by way of 0, and then there are two. */
  List<Pinning.Sized> steps() {
    Intent approval = intent();
    try {
      return List.of(Pinning.Sized.bySimulation(wallet, approval));
    } catch (SignBridgeException e) {
      if (e.code() != ErrorCode.WOULD_REVERT
          || value.signum() == 0
          || token.allowance(spender).signum() == 0) {
        throw e;
      }
      Pinning.Sized reset = Pinning.Sized.bySimulation(wallet, reset());
      return List.of(
          reset,
          new Pinning.Sized(approval, reset.gasLimit() + GAS_BEYOND_A_RESET, Optional.empty()));
    }
  }

  private Intent intent() {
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

  private Intent reset() {
    return token.intent(
        "Reset the %s allowance of %s on %s"
            .formatted(token.asset().symbol(), spender, wallet.network()),
        Erc20Call.approve(spender, BigInteger.ZERO),
        List.of(
            new Notice(
                "allowance-reset",
                "This token changes an allowance only by way of 0. The approval itself is the next handle.")));
  }
}
