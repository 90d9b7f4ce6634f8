package dev.signbridge.bridge.evm;

import dev.signbridge.bridge.ChainFamily;
import dev.signbridge.bridge.internal.Workspace;
import dev.signbridge.bridge.internal.catalogue.Requests;
import dev.signbridge.bridge.internal.catalogue.Tool;
import dev.signbridge.bridge.internal.config.Config;
import dev.signbridge.bridge.internal.evm.EvmNode;
import dev.signbridge.bridge.internal.evm.EvmPayer;
import dev.signbridge.ledger.eth.EvmAddress;
import dev.signbridge.prepare.evm.Erc20;
import dev.signbridge.prepare.evm.EvmPayments;
import dev.signbridge.prepare.evm.EvmPlan;
import dev.signbridge.prepare.evm.EvmWallet;
import java.util.Optional;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;

/**
 * Reads balances and prepares transactions. Get one from {@link
 * dev.signbridge.bridge.SignBridge#evm()}.
 */
public final class EvmTools {
  private static final String NATIVE_SEND = "prepare_native_send";
  private static final String TOKEN_SEND = "prepare_token_send";
  private static final String TOKEN_APPROVE = "prepare_token_approve";

  private final Workspace workspace;

  /** Not API: only the bridge has a workspace. */
  public EvmTools(Workspace workspace) {
    this.workspace = workspace;
  }

  @Tool(
      name = "get_evm_balance",
      effect = Tool.Effect.READS,
      description =
          "Read an address's balance of an EVM chain's own coin, and of a token if one is named.",
      example = "--chain base --token USDC")
  public EvmBalance balance(EvmBalanceRequest request) {
    Requests.check(request);
    Config config = workspace.config();
    String address =
        request.wallet == null
            ? EvmPayer.account(workspace, null).address()
            : EvmPayer.address(config.contacts().resolve(ChainFamily.EVM, request.wallet))
                .toString();
    EvmWallet wallet = new EvmNode(request.chain, config).wallet(address);
    return new EvmBalance(
        wallet.network(),
        address,
        workspace.accounts().all().stream()
            .anyMatch(account -> account.isTestSeed() && account.address().equals(address)),
        EvmBalance.Holding.of(wallet.coin(), wallet.balance()),
        Optional.ofNullable(request.token)
            .map(name -> Erc20.find(wallet, name))
            .map(token -> EvmBalance.Holding.of(token.asset(), token.balance())));
  }

  @Tool(
      name = NATIVE_SEND,
      effect = Tool.Effect.PREPARES,
      description =
          "Prepare a payment of an EVM chain's own coin, such as ETH. It returns a handle and its review, and signs nothing.",
      example = "--to 0x… --amount 0.25")
  public PreparedEvm prepareNativeSend(NativeSendRequest request) {
    Requests.check(request);
    return prepare(
        NATIVE_SEND,
        request.wallet,
        request.chain,
        request.to,
        (payments, to) -> payments.sendCoin(to, request.amount));
  }

  @Tool(
      name = TOKEN_SEND,
      effect = Tool.Effect.PREPARES,
      description =
          "Prepare a payment of an ERC-20 token. It returns a handle and its review, and signs nothing.",
      example = "--token USDC --to 0x… --amount 12.5")
  public PreparedEvm prepareTokenSend(TokenSendRequest request) {
    Requests.check(request);
    return prepare(
        TOKEN_SEND,
        request.wallet,
        request.chain,
        request.to,
        (payments, to) -> payments.sendToken(request.token, to, request.amount));
  }

  @Tool(
      name = TOKEN_APPROVE,
      effect = Tool.Effect.PREPARES,
      description =
          "Prepare an ERC-20 allowance, or revoke one with 0. If the token demands a reset first, the result is that reset, and the approval is under next: send it once the reset is mined.",
      example = "--token USDC --spender 0x… --amount 100")
  public PreparedEvm prepareTokenApprove(TokenApproveRequest request) {
    Requests.check(request);
    return prepare(
        TOKEN_APPROVE,
        request.wallet,
        request.chain,
        request.spender,
        (payments, spender) -> payments.approve(request.token, spender, request.amount));
  }

  @Tool(
      name = "preview_send",
      effect = Tool.Effect.PREPARES,
      description =
          "Check an EVM handle against the chain, and return its nonce, fees, hash and review. With refresh, it pins the nonce and fees anew under a new handle, and cancels the old one.",
      example = "HANDLE --refresh")
  public Preview preview(PreviewRequest request) {
    Requests.check(request);
    Previews previews = new Previews(workspace);
    return request.refresh ? previews.refresh(request.handle) : previews.show(request.handle);
  }

  private PreparedEvm prepare(
      String tool,
      @Nullable String from,
      String chain,
      String party,
      BiFunction<EvmPayments, EvmAddress, EvmPlan> builder) {
    Config config = workspace.config();

    EvmAddress address = EvmPayer.address(config.contacts().resolve(ChainFamily.EVM, party));
    EvmPayer payer = EvmPayer.of(workspace, config, chain, from);
    return payer.issue(
        tool,
        EvmPayer.Party.of(config, party, address.toString()),
        reservations -> builder.apply(new EvmPayments(payer.wallet(), reservations), address));
  }
}
