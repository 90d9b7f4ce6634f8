package dev.signbridge.bridge.tron;

import dev.signbridge.base.internal.Decimals;
import dev.signbridge.bridge.internal.Workspace;
import dev.signbridge.bridge.internal.catalogue.Requests;
import dev.signbridge.bridge.internal.catalogue.Tool;
import dev.signbridge.bridge.internal.config.Config;
import dev.signbridge.bridge.internal.handle.Issued;
import dev.signbridge.bridge.internal.tron.TronArguments;
import dev.signbridge.bridge.internal.tron.TronNode;
import dev.signbridge.bridge.internal.tron.TronPayer;
import dev.signbridge.bridge.internal.tron.TronResults;
import dev.signbridge.ledger.tron.TronAddress;
import dev.signbridge.prepare.tron.Trc20;
import dev.signbridge.prepare.tron.TronPayments;
import dev.signbridge.prepare.tron.TronPlan;
import dev.signbridge.prepare.tron.Trx;
import dev.signbridge.services.TronGridClient;
import java.math.BigInteger;
import java.util.Map;
import java.util.Optional;

/**
 * Reads balances and prepares transactions. Get one from {@link
 * dev.signbridge.bridge.SignBridge#tron()}.
 */
public final class TronTools {
  private static final String SEND = "prepare_tron_native_send";
  private static final String TOKEN_SEND = "prepare_tron_token_send";
  private static final String APPROVE = "prepare_tron_trc20_approve";

  private final Workspace workspace;

  /** Not API: only the bridge has a workspace. */
  public TronTools(Workspace workspace) {
    this.workspace = workspace;
  }

  @Tool(
      name = "get_tron_balance",
      effect = Tool.Effect.READS,
      description =
          "Read a TRON address's TRX, bandwidth and energy, and a token's balance if one is named.",
      example = "--token USDT")
  public TronBalance balance(TronBalanceRequest request) {
    Requests.check(request);
    Config config = workspace.config();
    TronAddress address =
        request.address == null
            ? new TronPayer(workspace, null).address()
            : TronArguments.party(config, request.address);
    Optional<TronAddress> token = Optional.ofNullable(request.token).map(TronArguments::token);
    TronGridClient node = new TronNode(config).client();
    Optional<TronGridClient.Account> account = node.account(address.bytes());
    long sun = account.map(TronGridClient.Account::balance).orElse(0L);
    TronGridClient.Resources resources = node.resources(address.bytes());
    return new TronBalance(
        address.toString(),
        workspace.accounts().all().stream()
            .anyMatch(paired -> paired.isTestSeed() && paired.address().equals(address.toString())),
        account.isPresent(),
        BigInteger.valueOf(sun),
        Trx.of(sun),
        resources.freeBandwidth(),
        resources.stakedBandwidth(),
        resources.energy(),
        token.map(contract -> holding(Trc20.read(node, address, contract))));
  }

  private static TronBalance.Token holding(Trc20 token) {
    BigInteger balance = token.balance();
    return new TronBalance.Token(
        token.contract().toString(),
        token.symbol(),
        token.decimals(),
        balance,
        Decimals.format(balance, token.decimals()));
  }

  @Tool(
      name = SEND,
      effect = Tool.Effect.PREPARES,
      description =
          "Prepare a payment of TRX, and return its review and a handle. It checks that the account can pay for bandwidth and for activating the recipient.",
      example = "--to TJEh7TX8sNj5uq4hXKyYdTrnGmeeG48top --amount 12.5")
  public TronPrepared prepareSend(TronSendRequest request) {
    Requests.check(request);
    TronAddress to = TronArguments.party(workspace.config(), request.to);
    long sun = Trx.parse(request.amount);
    Issued<TronPlan> issued =
        new TronPayer(workspace, request.from)
            .issue(SEND, drafter -> new TronPayments(drafter).sendTrx(to, sun));
    return TronResults.of(
        issued.first(),
        issued.plan(),
        "native_send",
        "TransferContract",
        Map.of("to", to.toString(), "amount", Trx.of(sun), "symbol", "TRX"));
  }

  @Tool(
      name = TOKEN_SEND,
      effect = Tool.Effect.PREPARES,
      description =
          "Prepare a payment of any TRC-20 token, and return its review and a handle. It makes a dry run, and checks that the account can pay for energy and bandwidth.",
      example = "--to TJEh7TX8sNj5uq4hXKyYdTrnGmeeG48top --token USDT --amount 25")
  public TronPrepared prepareTokenSend(TronTokenSendRequest request) {
    Requests.check(request);
    TronAddress to = TronArguments.party(workspace.config(), request.to);
    long feeLimit = Trx.parse(request.feeLimitTrx);
    TronPayer payer = new TronPayer(workspace, request.from);
    Trc20 token = payer.token(request.token, "decimals", request.decimals);
    BigInteger amount = Decimals.parsePositive(request.amount, token.decimals());
    Issued<TronPlan> issued =
        payer.issue(
            TOKEN_SEND,
            drafter -> new TronPayments(drafter).sendToken(token, to, amount, feeLimit));
    return TronResults.of(
        issued.first(),
        issued.plan(),
        "trc20_send",
        "transfer(address,uint256)",
        args("to", to, token, amount));
  }

  @Tool(
      name = APPROVE,
      effect = Tool.Effect.PREPARES,
      description =
          "Prepare an allowance for a spender of a TRC-20 token, and return its review and a handle. An amount of 0 revokes it.",
      example = "--token USDT --spender TNJVzGqKBWkJxJB5XYSqGAwUTV15U24pPq --amount 100")
  public TronPrepared prepareApprove(TronApproveRequest request) {
    Requests.check(request);
    TronAddress spender = TronArguments.party(workspace.config(), request.spender);
    long feeLimit = Trx.parse(request.feeLimitTrx);
    TronPayer payer = new TronPayer(workspace, request.from);
    Trc20 token = payer.token(request.token, "decimals", request.decimals);
    BigInteger amount = Decimals.parse(request.amount, token.decimals());
    Issued<TronPlan> issued =
        payer.issue(
            APPROVE,
            drafter -> new TronPayments(drafter).approve(token, spender, amount, feeLimit));
    return TronResults.of(
        issued.first(),
        issued.plan(),
        "trc20_approve",
        "approve(address,uint256)",
        args("spender", spender, token, amount));
  }

  private static Map<String, String> args(
      String role, TronAddress party, Trc20 token, BigInteger amount) {
    return Map.of(
        role,
        party.toString(),
        "amount",
        Decimals.format(amount, token.decimals()),
        "symbol",
        token.symbol(),
        "contract",
        token.contract().toString(),
        "decimals",
        Integer.toString(token.decimals()));
  }
}
