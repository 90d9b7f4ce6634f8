package dev.signbridge.bridge.chainfliplp;

import dev.signbridge.base.internal.Decimals;
import dev.signbridge.bridge.evm.PreparedEvm;
import dev.signbridge.bridge.internal.Workspace;
import dev.signbridge.bridge.internal.chainflip.LpWitness;
import dev.signbridge.bridge.internal.evm.EvmPayer;
import dev.signbridge.prepare.chainflip.encoding.StateChainAccount;
import dev.signbridge.prepare.chainflip.funding.Gateway;
import dev.signbridge.verify.chainflip.ChainflipAsset;
import dev.signbridge.verify.chainflip.ChainflipChain;
import java.math.BigInteger;
import org.jspecify.annotations.Nullable;

/** Prepares the calls of the gateway, which holds the FLIP that pays the account's fees. */
record Fundings(Workspace workspace) {
  static final String FUND = "prepare_chainflip_lp_funding";
  static final String REDEEM = "prepare_chainflip_lp_redemption";

  PreparedEvm fund(FundingRequest request) {
    BigInteger amount =
        Decimals.parsePositive(
            request.amount, ChainflipAsset.FLIP.asset().decimals().orElseThrow());
    LpWitness witness = new LpWitness(workspace.config());
    EvmPayer payer = payer(request.wallet);
    Gateway gateway = new Gateway(payer.wallet(), witness.account());
    return payer.issue(
        FUND,
        EvmPayer.Party.SELF,
        reservations -> gateway.fund(amount, witness.node(), reservations));
  }

  PreparedEvm redeem(RedemptionRequest request) {
    StateChainAccount account = new LpWitness(workspace.config()).account();
    EvmPayer payer = payer(request.wallet);
    return payer.issue(
        REDEEM, EvmPayer.Party.SELF, new Gateway(payer.wallet(), account)::executeRedemption);
  }

  private EvmPayer payer(@Nullable String wallet) {
    return EvmPayer.of(workspace, workspace.config(), ChainflipChain.ETHEREUM.chainName(), wallet);
  }
}
