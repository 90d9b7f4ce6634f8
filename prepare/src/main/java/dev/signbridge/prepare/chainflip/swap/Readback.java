package dev.signbridge.prepare.chainflip.swap;

import dev.signbridge.base.Bytes;
import dev.signbridge.base.ErrorCode;
import dev.signbridge.base.SignBridgeException;
import dev.signbridge.ledger.btc.Network;
import dev.signbridge.ledger.eth.EvmAddress;
import dev.signbridge.ledger.eth.EvmTransaction;
import dev.signbridge.ledger.tron.Trc20Call;
import dev.signbridge.prepare.bitcoin.BitcoinAddress;
import dev.signbridge.prepare.chainflip.encoding.StateChainAccount;
import dev.signbridge.psbt.Scripts;
import dev.signbridge.psbt.TxOut;
import dev.signbridge.services.ChainflipClient;
import dev.signbridge.services.ChainflipEncoding;
import dev.signbridge.verify.Check;
import dev.signbridge.verify.Claims;
import dev.signbridge.verify.Review;
import dev.signbridge.verify.SwapTerms;
import dev.signbridge.verify.Term;
import dev.signbridge.verify.bitcoin.SwapMemos;
import dev.signbridge.verify.chainflip.ChainflipAsset;
import dev.signbridge.verify.chainflip.ChainflipChain;
import dev.signbridge.verify.chainflip.ChainflipContracts;
import dev.signbridge.verify.chainflip.ChainflipTerms;
import dev.signbridge.verify.chainflip.VaultDecoder;
import dev.signbridge.verify.chainflip.VaultOrder;
import dev.signbridge.verify.chainflip.VaultSwap;
import dev.signbridge.verify.evm.DecodedCall;
import java.math.BigInteger;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * Decodes an encoded swap and holds it to the request, before it goes near a transaction.
 *
 * @param author who wrote it, for messages
 */
record Readback(Encoder asked, ChainflipEncoding.Answer answer, String author) {

  /** Returns the broker that the answer pays. On Bitcoin, only the deposit address tells. */
  StateChainAccount broker(ChainflipClient node) {
    Optional<String> named =
        from() == ChainflipAsset.BTC
            ? Optional.ofNullable(node.deposits().vaults().brokersByAddress().get(answer.vault()))
            : passed(decode()).call().map(call -> call.terms().get(ChainflipTerms.BROKER));
    return StateChainAccount.parse(
        named.orElseThrow(
            () ->
                refusal(
                    SwapTerms.VAULT,
                    "Chainflip's node lists no broker at %s.".formatted(answer.vault()))));
  }

  void require(String vault, List<Term> terms) {
    requireSame(SwapTerms.VAULT, vault, answer.vault());
    if (from() != ChainflipAsset.BTC) {
      requireSame(
          SwapTerms.INPUT_TOKEN,
          from().asset().contract().orElse(SwapTerms.NATIVE),
          answer.token().orElse(SwapTerms.NATIVE));
      requireSame(SwapTerms.VALUE, asked.value().toString(), answer.value().toString());
    }
    passed(
        new Claims(List.of(), BigInteger.ZERO, Map.of(), List.of(), List.of())
            .withTerms(terms)
            .checkAgainst(decode()));
  }

  private Review decode() {
    return switch (from().chain()) {
      case BITCOIN -> onBitcoin();
      case TRON -> onTron();
      default -> onEvm();
    };
  }

  private Review onBitcoin() {
    Bytes refund = BitcoinAddress.parse(asked.refund().text(), Network.MAINNET).script();
    Bytes vault = BitcoinAddress.parse(answer.vault(), Network.MAINNET).script();
    Review review =
        SwapMemos.review(
            List.of(
                new TxOut(asked.pricing().amount().longValueExact(), vault),
                new TxOut(0, Scripts.opReturn(answer.memo())),
                new TxOut(0, refund)),
            refund,
            Network.MAINNET);
    if (review.call().isEmpty()) {
      throw refusal(SwapMemos.MEMO, "It is not the payload of a swap.");
    }
    return review;
  }

  private Review onTron() {
    BigInteger amount = answer.value();
    if (answer.token().isPresent() || !answer.calldata().isEmpty()) {
      Trc20Call transfer =
          Trc20Call.read(answer.calldata())
              .filter(
                  call -> call.method() == Trc20Call.Method.TRANSFER && answer.token().isPresent())
              .orElseThrow(() -> refusal("callData", "It is not a plain transfer."));
      requireSame(SwapTerms.VAULT, Vault.pinned(ChainflipChain.TRON), transfer.party().toString());
      amount = transfer.amount();
    }
    VaultSwap swap;
    try {
      swap = VaultSwap.of(from(), amount, VaultOrder.readTronMemo(answer.memo()));
    } catch (SignBridgeException unreadable) {
      throw refusal(SwapMemos.MEMO, unreadable.getMessage());
    }
    Review.Builder review =
        Review.builder("tron").call(swap.call(ChainflipTerms.VAULT_SWAP, Map.of()));
    swap.failures().forEach(review::add);
    return review.build();
  }

  /** The decoder looks at neither the nonce nor the fees, which are chosen later. */
  private Review onEvm() {
    EvmAddress vault = ChainflipContracts.evmVault(from().chain()).orElseThrow();
    EvmTransaction call =
        EvmTransaction.builder(ChainflipContracts.evmChainId(from().chain()))
            .nonce(0)
            .gasLimit(0)
            .gasPrice(BigInteger.ZERO)
            .to(vault)
            .value(asked.value())
            .data(answer.calldata())
            .build();
    DecodedCall decoded =
        new VaultDecoder(Optional.empty())
            .decode(call, vault)
            .orElseThrow(() -> refusal("callData", "It is none of the Vault's swaps."));
    Review.Builder review = Review.builder(from().chain().chainName());
    decoded.call().ifPresent(review::call);
    decoded.checks().forEach(review::add);
    return review.build();
  }

  private Review passed(Review review) {
    for (Check check : review.checks()) {
      if (check.result() == Check.Result.FAILED) {
        throw refusal(check.claim(), check.detail());
      }
    }
    return review;
  }

  /** Only hex is the same in either case. */
  private void requireSame(String term, String expected, String found) {
    if (!(expected.startsWith("0x") ? expected.equalsIgnoreCase(found) : expected.equals(found))) {
      throw refusal(term, "It should be %s, but is %s.".formatted(expected, found));
    }
  }

  private ChainflipAsset from() {
    return asked.pricing().trade().from();
  }

  private SignBridgeException refusal(String term, String detail) {
    return new SignBridgeException(
        ErrorCode.REVIEW_FAILED,
        "The check \"%s\" failed on %s encoding. %s".formatted(Term.claimOf(term), author, detail),
        "Check that argument. If it is right, do not rely on that encoder: choose the other one, or another broker.");
  }
}
