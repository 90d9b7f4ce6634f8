package dev.signbridge.prepare.chainflip.swap;

import dev.signbridge.base.ErrorCode;
import dev.signbridge.base.SignBridgeException;
import dev.signbridge.ledger.eth.EvmAddress;
import dev.signbridge.prepare.Draft;
import dev.signbridge.prepare.MemoDeposit;
import dev.signbridge.prepare.Plan;
import dev.signbridge.prepare.Reservations;
import dev.signbridge.prepare.bitcoin.AccountScan;
import dev.signbridge.prepare.bitcoin.BitcoinDeposit;
import dev.signbridge.prepare.bitcoin.FeeMarket;
import dev.signbridge.prepare.bitcoin.OwnAddress;
import dev.signbridge.prepare.chainflip.encoding.ChainflipAddress;
import dev.signbridge.prepare.chainflip.encoding.StateChainAccount;
import dev.signbridge.prepare.evm.Allowance;
import dev.signbridge.prepare.evm.ContractCalls;
import dev.signbridge.prepare.evm.Erc20;
import dev.signbridge.prepare.evm.EvmWallet;
import dev.signbridge.prepare.evm.Intent;
import dev.signbridge.prepare.tron.Trc20;
import dev.signbridge.prepare.tron.TronDrafter;
import dev.signbridge.prepare.tron.TronPayments;
import dev.signbridge.services.ChainflipBrokerClient;
import dev.signbridge.services.ChainflipClient;
import dev.signbridge.services.ChainflipEncoding;
import dev.signbridge.verify.Notice;
import dev.signbridge.verify.Output;
import dev.signbridge.verify.Term;
import dev.signbridge.verify.chainflip.Affiliate;
import dev.signbridge.verify.chainflip.ChainflipChain;
import java.math.BigInteger;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;

/**
 * Builds one vault swap, from any of the source chains. The refund address is always the payer's.
 *
 * @param node independent of the broker
 * @param brokerApi empty to encode locally
 * @param notices what the caller knows about the receiver
 */
public record Swapper(
    ChainflipClient node,
    Optional<ChainflipBrokerClient> brokerApi,
    Trade trade,
    ChainflipAddress receiver,
    Commission commission,
    List<Notice> notices) {

  /** A swap that is priced, encoded and read back. */
  public record Terms(
      Pricing pricing, String refundAddress, String vault, StateChainAccount broker) {}

  /** The swap's transaction, after any approvals. */
  public record Planned(Terms terms, List<Draft> drafts) implements Plan {}

  private record Written(Terms terms, ChainflipEncoding.Answer bytes, MemoDeposit deposit) {}

  /** Takes no amount to send everything. */
  public Planned fromBitcoin(
      AccountScan account,
      List<OwnAddress> sources,
      OptionalLong sats,
      FeeMarket market,
      Reservations reservations) {
    int memoSize = Encoder.payloadSize(trade, receiver, commission.affiliateBps().size());
    BitcoinDeposit.Funded funded =
        new BitcoinDeposit(account, sources, sats, memoSize, market).fund(reservations);
    Written swap = write(funded.amount(), funded.refundAddress());
    return new Planned(swap.terms(), funded.finish(swap.deposit()).drafts());
  }

  public Planned fromEvm(EvmWallet wallet, BigInteger amount, Reservations reservations) {
    Written swap = write(amount, wallet.address().toString());
    Optional<Erc20> token =
        trade.from().asset().contract().map(contract -> Erc20.find(wallet, contract));
    token.ifPresent(held -> held.requireBalance(amount));
    EvmAddress vault = EvmAddress.parse(swap.terms().vault());
    MemoDeposit deposit = swap.deposit();
    Output paid = new Output(vault.toString(), amount, trade.from().asset(), Output.Role.CONTRACT);
    Intent intent =
        new Intent(
            deposit.description(),
            wallet.call(vault, swap.bytes().value(), swap.bytes().calldata()),
            List.of(paid),
            deposit.terms(),
            deposit.trusted(),
            deposit.notices());
    List<Allowance> allowances =
        token.stream().map(held -> Allowance.exact(held, vault, amount)).toList();
    return new Planned(
        swap.terms(),
        new ContractCalls(wallet, reservations).prepare(intent, allowances, Map.of()).drafts());
  }

  public Planned fromTron(
      TronDrafter drafter, Optional<Trc20> token, BigInteger amount, long feeLimit) {
    Written swap = write(amount, drafter.from().toString());
    return new Planned(
        swap.terms(),
        new TronPayments(drafter).deposit(token, amount, feeLimit, swap.deposit()).drafts());
  }

  private Written write(BigInteger amount, String refundAddress) {
    Quoter quoter = new Quoter(node, trade);
    Optional<List<Affiliate>> known = commission.broker().map(named -> commission.affiliates(node));
    int feeBps = commission.brokerFeeBps(node);
    Pricing pricing = quoter.price(amount, commission, feeBps);
    Encoder encoder =
        new Encoder(
            pricing, receiver, ChainflipAddress.parse(trade.from().chain(), refundAddress), feeBps);
    ChainflipEncoding.Request request = encoder.request(commission.affiliateBps());
    Optional<Readback> ofBroker =
        brokerApi.map(api -> new Readback(encoder, api.encode(request), "the broker's"));

    StateChainAccount broker =
        commission.broker().orElseGet(() -> ofBroker.orElseThrow().broker(node));
    List<Affiliate> affiliates =
        known.orElseGet(() -> commission.to(broker, feeBps, node).affiliates(node));
    Vault vault = Vault.of(node, trade.from().chain(), broker);
    Readback readback =
        ofBroker.orElseGet(
            () ->
                new Readback(
                    encoder, encoder.locally(broker, affiliates, vault.address()), "SignBridge's"));
    List<Term> terms = ExpectedTerms.of(encoder, broker, affiliates);
    readback.require(vault.address(), terms);
    requireDeliverable(broker, request);
    requireFeeStands(broker, request);

    return new Written(
        new Terms(pricing, refundAddress, vault.address(), broker),
        readback.answer(),
        new MemoDeposit(
            describe(amount),
            vault.address(),
            readback.answer().memo(),
            ExpectedTerms.worthShowing(terms),
            pricing.checksAfter(vault.confirmed()),
            notices));
  }

  /** Only the runtime can judge an XCM program, or knows which Solana accounts it forbids. */
  private void requireDeliverable(StateChainAccount broker, ChainflipEncoding.Request request) {
    ChainflipChain chain = trade.to().chain();
    if (trade.message().isPresent()
        && (chain == ChainflipChain.ASSETHUB || chain == ChainflipChain.SOLANA)) {
      node.deposits()
          .objectionTo(broker.toString(), request)
          .ifPresent(
              objection -> {
                throw NetworkRules.refund(
                    "The node refuses the message with " + objection,
                    "Correct message or messageData.");
              });
    }
  }

  /** A node that cannot list the broker's least fee still refuses to encode a swap below it. */
  private void requireFeeStands(StateChainAccount broker, ChainflipEncoding.Request request) {
    if (node.accounts().minimumCommissionBps(broker.bytes()).isEmpty()) {
      node.deposits()
          .objectionTo(broker.toString(), request)
          .ifPresent(
              objection -> {
                throw new SignBridgeException(
                    objection.contains("commission is too low")
                        ? ErrorCode.FEE_TOO_LOW
                        : ErrorCode.WOULD_REFUND,
                    "Chainflip's node refuses the swap with %s.".formatted(objection),
                    "Correct that term. The broker can tell you the least brokerFeeBps.");
              });
    }
  }

  private String describe(BigInteger amount) {
    return "Swap %s for %s on %s, to %s"
        .formatted(
            trade.sold(amount),
            trade.to().asset().symbol(),
            trade.to().chain().chainName(),
            receiver);
  }
}
