package dev.signbridge.verify.tron;

import dev.signbridge.base.Bytes;
import dev.signbridge.base.SignBridgeException;
import dev.signbridge.ledger.tron.Contract;
import dev.signbridge.ledger.tron.ContractType;
import dev.signbridge.ledger.tron.Trc20Call;
import dev.signbridge.ledger.tron.TronAddress;
import dev.signbridge.ledger.tron.TronTransaction;
import dev.signbridge.verify.Asset;
import dev.signbridge.verify.Check;
import dev.signbridge.verify.Output;
import dev.signbridge.verify.Review;
import dev.signbridge.verify.SwapTerms;
import dev.signbridge.verify.Term;
import dev.signbridge.verify.chainflip.ChainflipAsset;
import dev.signbridge.verify.chainflip.ChainflipChain;
import dev.signbridge.verify.chainflip.ChainflipContracts;
import dev.signbridge.verify.chainflip.ChainflipTerms;
import dev.signbridge.verify.chainflip.VaultOrder;
import dev.signbridge.verify.chainflip.VaultSwap;
import java.math.BigInteger;
import java.util.Map;
import java.util.Optional;

/** A transfer to Chainflip's Vault, whose memo says what to swap it for. */
final class ChainflipDecoder implements Decoder {
  private static final TronAddress VAULT = ChainflipContracts.TRON_VAULT;
  private static final String MEMO = "memo";
  private static final int TOKEN_CALL_SIZE = 68;

  /**
   * What a transaction pays, and to whom.
   *
   * @param token empty for TRX
   * @param isPlain whether it does nothing besides
   */
  private record Payment(
      TronAddress to, Optional<String> token, BigInteger amount, boolean isPlain) {}

  @Override
  public boolean explain(TronTransaction transaction, Review.Builder review) {
    Contract contract = transaction.contract();
    Optional<Payment> payment =
        payment(contract)
            .filter(paid -> paid.to().equals(VAULT) || VaultOrder.isTronMemo(transaction.memo()));
    if (payment.isEmpty()) {
      return false;
    }
    Payment paid = payment.get();
    if (contract.type() == ContractType.TRIGGER_SMART_CONTRACT && paid.token().isPresent()) {
      Asset token = TronAssets.trc20(contract.address("contract_address"));
      review.add(new Output(paid.to().toString(), paid.amount(), token, Output.Role.RECIPIENT));
    }
    Optional<ChainflipAsset> input = ChainflipChain.TRON.asset(paid.token());
    if (input.isEmpty() || !paid.isPlain()) {
      review.add(
          Check.failed(
              Term.claimOf(SwapTerms.INPUT_TOKEN),
              "On TRON, Chainflip swaps only a plain transfer of TRX or USDT, and anything else would be lost. Use prepare_chainflip_swap."));
    } else if (transaction.memo().isEmpty()) {
      review.add(
          Check.failed(
              MEMO,
              "This pays Chainflip's Vault with no memo, so the money would be lost. Use prepare_chainflip_swap."));
    } else {
      describe(transaction, input.get(), paid, review);
    }
    return true;
  }

  private static void describe(
      TronTransaction transaction, ChainflipAsset input, Payment paid, Review.Builder review) {
    VaultSwap swap;
    try {
      swap = VaultSwap.of(input, paid.amount(), VaultOrder.readTronMemo(transaction.memo()));
    } catch (SignBridgeException e) {
      review.add(Check.failed(MEMO, e.getMessage() + " " + e.fix()));
      return;
    }
    review.call(
        swap.call(ChainflipTerms.VAULT_SWAP, Map.of(SwapTerms.VAULT, paid.to().toString())));
    if (paid.to().equals(VAULT)) {
      review.add(Check.proven(SwapTerms.VAULT, VAULT + " is Chainflip's pinned Vault on tron."));
      review.add(swap.route());
    } else {
      review.add(
          Check.failed(
              SwapTerms.VAULT,
              "The memo is that of a Chainflip swap, but %s is paid and not the Vault %s. Have it made again."
                  .formatted(paid.to(), VAULT)));
    }
    swap.failures().forEach(review::add);
    String owner = transaction.contract().owner().toString();
    swap.notices(swap.refundAddress().equals(Optional.of(owner))).forEach(review::add);
  }

  private static Optional<Payment> payment(Contract contract) {
    return switch (contract.type()) {
      case TRANSFER -> Optional.of(transfer(contract, Optional.empty()));
      case TRANSFER_ASSET ->
          Optional.of(transfer(contract, Optional.of(contract.text("asset_name"))));
      case TRIGGER_SMART_CONTRACT -> call(contract);
      default -> Optional.empty();
    };
  }

  private static Payment transfer(Contract contract, Optional<String> token) {
    BigInteger amount = BigInteger.valueOf(contract.number("amount"));
    return new Payment(contract.address("to_address"), token, amount, token.isEmpty());
  }

  private static Optional<Payment> call(Contract contract) {
    TronAddress called = contract.address("contract_address");
    Bytes data = contract.bytes("data");
    long sun = contract.number("call_value");
    boolean paysNoTrc10 = contract.number("call_token_value") == 0;
    if (called.equals(VAULT)) {
      return Optional.of(
          new Payment(
              called, Optional.empty(), BigInteger.valueOf(sun), data.isEmpty() && paysNoTrc10));
    }
    // A token ignores what follows the arguments, so such a call pays the Vault all the same.
    return Trc20Call.read(data.slice(0, Math.min(data.size(), TOKEN_CALL_SIZE)))
        .filter(call -> call.method() == Trc20Call.Method.TRANSFER)
        .map(
            call ->
                new Payment(
                    call.party(),
                    Optional.of(called.toString()),
                    call.amount(),
                    call.isSpeltBy(data) && sun == 0 && paysNoTrc10));
  }
}
