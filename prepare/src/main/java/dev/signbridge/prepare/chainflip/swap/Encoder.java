package dev.signbridge.prepare.chainflip.swap;

import dev.signbridge.base.Bytes;
import dev.signbridge.ledger.eth.EvmAddress;
import dev.signbridge.ledger.tron.Trc20Call;
import dev.signbridge.ledger.tron.TronAddress;
import dev.signbridge.prepare.chainflip.NodeAssets;
import dev.signbridge.prepare.chainflip.encoding.BitcoinPayloadEncoder;
import dev.signbridge.prepare.chainflip.encoding.CfParametersEncoder;
import dev.signbridge.prepare.chainflip.encoding.ChainflipAddress;
import dev.signbridge.prepare.chainflip.encoding.CrossChainMessage;
import dev.signbridge.prepare.chainflip.encoding.RefundTerms;
import dev.signbridge.prepare.chainflip.encoding.StateChainAccount;
import dev.signbridge.prepare.chainflip.encoding.SwapParameters;
import dev.signbridge.prepare.chainflip.encoding.TronMemoEncoder;
import dev.signbridge.prepare.chainflip.encoding.VaultCallEncoder;
import dev.signbridge.services.ChainflipEncoding;
import dev.signbridge.verify.chainflip.Affiliate;
import dev.signbridge.verify.chainflip.ChainflipChain;
import java.math.BigInteger;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Writes one priced swap, or the request that has a broker write it. */
record Encoder(
    Pricing pricing, ChainflipAddress receiver, ChainflipAddress refund, int brokerFeeBps) {

  ChainflipEncoding.Answer locally(
      StateChainAccount broker, List<Affiliate> affiliates, String vault) {
    Trade trade = pricing.trade();
    SwapParameters swap = parameters(trade, receiver, brokerFeeBps, affiliates);
    Optional<String> token = trade.from().asset().contract();
    if (trade.isFromBitcoin()) {
      Bytes payload = BitcoinPayloadEncoder.encode(swap, pricing.statedMinimum());
      return new ChainflipEncoding.Answer(vault, token, BigInteger.ZERO, Bytes.EMPTY, payload);
    }
    Bytes terms =
        CfParametersEncoder.encode(swap, new RefundTerms(refund, pricing.priceX128()), broker);
    BigInteger amount = pricing.amount();
    BigInteger value = value();
    if (trade.from().chain() == ChainflipChain.TRON) {
      Trc20Call transfer =
          new Trc20Call(Trc20Call.Method.TRANSFER, TronAddress.parse(vault), amount);
      return new ChainflipEncoding.Answer(
          vault,
          token,
          value,
          token.isPresent() ? transfer.encode() : Bytes.EMPTY,
          TronMemoEncoder.encode(swap, terms));
    }
    Bytes call =
        token
            .map(
                contract ->
                    VaultCallEncoder.ofToken(swap, EvmAddress.parse(contract), amount, terms))
            .orElseGet(() -> VaultCallEncoder.ofCoin(swap, terms));
    return new ChainflipEncoding.Answer(vault, token, value, call, Bytes.EMPTY);
  }

  /** Returns the coin that goes with an EVM or TRON transaction. */
  BigInteger value() {
    return pricing.trade().from().asset().contract().isPresent()
        ? BigInteger.ZERO
        : pricing.amount();
  }

  ChainflipEncoding.Request request(Map<StateChainAccount, Integer> affiliateBps) {
    Trade trade = pricing.trade();
    Map<String, Integer> shares = new LinkedHashMap<>();
    affiliateBps.forEach((account, bps) -> shares.put(account.toString(), bps));
    return new ChainflipEncoding.Request(
        NodeAssets.id(trade.from()),
        NodeAssets.id(trade.to()),
        pricing.amount(),
        receiver.text(),
        refund.text(),
        trade.isFromBitcoin() ? pricing.statedMinimum() : pricing.priceX128(),
        trade.retryBlocks(),
        trade.oracleSlippageBps(),
        trade.chunkCount(),
        trade.chunkInterval(),
        trade.boostFeeBps(),
        brokerFeeBps,
        shares,
        trade.message().map(Encoder::toRequest));
  }

  /** Returns the size of a Bitcoin payload, which does not depend on the amounts in it. */
  static int payloadSize(Trade trade, ChainflipAddress receiver, int affiliates) {
    SwapParameters swap =
        parameters(trade, receiver, 0, Collections.nCopies(affiliates, new Affiliate(0, 0)));
    return BitcoinPayloadEncoder.encode(swap, BigInteger.ONE).size();
  }

  static ChainflipEncoding.Message toRequest(CrossChainMessage message) {
    return new ChainflipEncoding.Message(
        message.message(), message.gasBudget(), message.additionalData());
  }

  private static SwapParameters parameters(
      Trade trade, ChainflipAddress receiver, int feeBps, List<Affiliate> affiliates) {
    return new SwapParameters(
        trade.to(),
        receiver,
        trade.retryBlocks(),
        trade.oracleSlippageBps(),
        trade.chunks(),
        trade.boostFeeBps(),
        feeBps,
        affiliates,
        trade.message());
  }
}
