package dev.signbridge.bridge.chainfliplp;

import dev.signbridge.base.ErrorCode;
import dev.signbridge.base.SignBridgeException;
import dev.signbridge.base.internal.Decimals;
import dev.signbridge.bridge.AccountChoice;
import dev.signbridge.bridge.internal.Workspace;
import dev.signbridge.bridge.internal.bitcoin.PairedWallet;
import dev.signbridge.bridge.internal.chainflip.LpWitness;
import dev.signbridge.bridge.internal.config.Config;
import dev.signbridge.bridge.internal.evm.EvmPayer;
import dev.signbridge.bridge.internal.handle.Issued;
import dev.signbridge.bridge.internal.handle.Issuer;
import dev.signbridge.bridge.internal.tron.TronPayer;
import dev.signbridge.ledger.btc.Network;
import dev.signbridge.ledger.eth.EvmAddress;
import dev.signbridge.ledger.tron.TronAddress;
import dev.signbridge.prepare.Draft;
import dev.signbridge.prepare.Plan;
import dev.signbridge.prepare.bitcoin.AccountScan;
import dev.signbridge.prepare.bitcoin.BitcoinAddress;
import dev.signbridge.prepare.bitcoin.BitcoinSend;
import dev.signbridge.prepare.bitcoin.FeeMarket;
import dev.signbridge.prepare.bitcoin.FeeRate;
import dev.signbridge.prepare.bitcoin.Payee;
import dev.signbridge.prepare.chainflip.encoding.ChainflipAddress;
import dev.signbridge.prepare.chainflip.funding.DepositWindow;
import dev.signbridge.prepare.chainflip.funding.LiquidityDeposit;
import dev.signbridge.prepare.chainflip.lp.LpAssets;
import dev.signbridge.prepare.evm.EvmPayments;
import dev.signbridge.prepare.tron.Trc20;
import dev.signbridge.prepare.tron.TronPayments;
import dev.signbridge.prepare.tron.Trx;
import dev.signbridge.services.Esplora;
import dev.signbridge.verify.Asset;
import dev.signbridge.verify.chainflip.ChainflipAsset;
import dev.signbridge.verify.chainflip.ChainflipChain;
import java.math.BigInteger;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;

/** Prepares a plain payment to a channel that a node has confirmed. */
final class Deposits {
  static final String TOOL = "prepare_chainflip_lp_deposit";

  private final Workspace workspace;
  private final Config config;
  private final DepositRequest request;

  Deposits(Workspace workspace, DepositRequest request) {
    this.workspace = workspace;
    this.config = workspace.config();
    this.request = request;
  }

  PreparedDeposit prepare() {
    ChainflipAsset asset = LpAssets.parse(request.asset);
    ChainflipChain chain = asset.chain();
    BigInteger amount =
        Decimals.parsePositive(request.amount, asset.asset().decimals().orElseThrow());
    Optional<String> address =
        Optional.ofNullable(request.depositAddress)
            .map(text -> ChainflipAddress.parse(chain, text).text());
    if (chain != ChainflipChain.BITCOIN && request.feeRateSatPerVb != null) {
      throw new SignBridgeException(
          ErrorCode.CONFLICTING_ARGUMENTS, "feeRateSatPerVb is only for Bitcoin.", "Leave it out.");
    }
    Function<LiquidityDeposit, Issued<Plan>> payer =
        switch (chain) {
          case BITCOIN -> onBitcoin();
          case TRON -> onTron();
          case ETHEREUM, ARBITRUM -> onEvm(chain);
          default ->
              throw new SignBridgeException(
                  ErrorCode.UNKNOWN_CHAIN,
                  "SignBridge makes no deposits on %s.".formatted(chain.chainName()),
                  "Choose an asset of Bitcoin, Ethereum, Arbitrum or TRON.");
        };
    LiquidityDeposit deposit =
        new LpWitness(config).confirm(asset, amount, address, DepositWindow.FRESH);
    return new PreparedDeposit(
        payer.apply(deposit).first(),
        deposit.account().toString(),
        chain.chainName(),
        asset.asset().symbol(),
        amount,
        deposit.address(),
        deposit.expiryBlock(),
        deposit.timeLeft().toSeconds(),
        deposit.ingressFee());
  }

  private Function<LiquidityDeposit, Issued<Plan>> onBitcoin() {
    PairedWallet wallet = new PairedWallet(workspace, Network.MAINNET, AccountScan.USUAL_GAP);
    PairedWallet.Source source =
        request.wallet == null
            ? wallet.account(AccountChoice.defaults().withIndex(0))
            : wallet.holding(List.of(BitcoinAddress.parse(request.wallet, Network.MAINNET)));
    Optional<FeeRate> rate = Optional.ofNullable(request.feeRateSatPerVb).map(FeeRate::asked);
    return deposit -> {
      FeeMarket market =
          rate.map(own -> FeeMarket.at(wallet.esplora(), own, request.allowHighFee))
              .orElseGet(
                  () ->
                      FeeMarket.following(
                          wallet.esplora(),
                          Esplora.FeeEstimates::fastestFee,
                          request.allowHighFee));
      Payee payee = Payee.parse(deposit.address(), Optional.of(request.amount), Network.MAINNET);
      BitcoinSend send =
          new BitcoinSend(source.scan(), source.addresses(), List.of(payee), market, true);
      return new Issuer(workspace)
          .issue(
              TOOL, source.account(), reservations -> described(deposit, send.build(reservations)));
    };
  }

  private Function<LiquidityDeposit, Issued<Plan>> onEvm(ChainflipChain chain) {
    EvmPayer payer = EvmPayer.of(workspace, config, chain.chainName(), request.wallet);
    return deposit ->
        new Issuer(workspace)
            .issue(
                TOOL,
                payer.account(),
                reservations ->
                    described(
                        deposit, pay(new EvmPayments(payer.wallet(), reservations), deposit)));
  }

  private Plan pay(EvmPayments payments, LiquidityDeposit deposit) {
    EvmAddress to = EvmAddress.parse(deposit.address());
    return deposit
        .asset()
        .asset()
        .contract()
        .map(token -> payments.sendToken(token, to, request.amount))
        .orElseGet(() -> payments.sendCoin(to, request.amount));
  }

  private Function<LiquidityDeposit, Issued<Plan>> onTron() {
    TronPayer payer = new TronPayer(workspace, request.wallet);
    long feeLimit = Trx.parse(request.feeLimitTrx);
    return deposit -> {
      TronAddress to = TronAddress.parse(deposit.address());
      Asset asset = deposit.asset().asset();
      Optional<Trc20> token =
          asset
              .contract()
              .map(contract -> payer.token(contract, "decimals", asset.decimals().orElseThrow()));
      return payer.issue(
          TOOL,
          drafter -> {
            TronPayments payments = new TronPayments(drafter);
            return described(
                deposit,
                token
                    .map(held -> payments.sendToken(held, to, deposit.amount(), feeLimit))
                    .orElseGet(() -> payments.sendTrx(to, Trx.parse(request.amount))));
          });
    };
  }

  /** The node confirmed one amount, and a token's own decimals must not have made another of it. */
  private static Plan described(LiquidityDeposit deposit, Plan payment) {
    Draft draft = payment.drafts().get(0);
    if (draft.claims().outputs().stream()
        .noneMatch(paid -> paid.amount().equals(deposit.amount()))) {
      throw new SignBridgeException(
          ErrorCode.SERVICE_BAD_REPLY,
          "The node gives %s other decimals than it has."
              .formatted(deposit.asset().asset().symbol()),
          "Do not rely on that node: set another one.");
    }
    return () -> List.of(deposit.describe(draft));
  }
}
