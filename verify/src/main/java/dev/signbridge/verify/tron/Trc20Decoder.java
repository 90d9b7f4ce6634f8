package dev.signbridge.verify.tron;

import dev.signbridge.base.Bytes;
import dev.signbridge.ledger.tron.Contract;
import dev.signbridge.ledger.tron.ContractType;
import dev.signbridge.ledger.tron.Trc20Call;
import dev.signbridge.ledger.tron.Trc20Token;
import dev.signbridge.ledger.tron.TronAddress;
import dev.signbridge.ledger.tron.TronTransaction;
import dev.signbridge.verify.Asset;
import dev.signbridge.verify.Call;
import dev.signbridge.verify.Check;
import dev.signbridge.verify.Notice;
import dev.signbridge.verify.Output;
import dev.signbridge.verify.Review;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;

/** TRC-20 {@code transfer} and {@code approve}. */
final class Trc20Decoder implements Decoder {
  /** No token's supply comes near, so an allowance this large has no limit in practice. */
  private static final int UNLIMITED_BITS = 255;

  @Override
  public boolean explain(TronTransaction transaction, Review.Builder review) {
    Contract contract = transaction.contract();
    if (contract.type() != ContractType.TRIGGER_SMART_CONTRACT) {
      return false;
    }
    Bytes data = contract.bytes("data");
    Optional<Trc20Call> call = Trc20Call.read(data).filter(read -> read.isSpeltBy(data));
    call.ifPresent(read -> explain(contract.address("contract_address"), read, review));
    return call.isPresent();
  }

  private static void explain(TronAddress token, Trc20Call call, Review.Builder review) {
    boolean isTransfer = call.method() == Trc20Call.Method.TRANSFER;
    String party = call.party().toString();
    Asset asset = TronAssets.trc20(token);
    Map<String, String> terms = new LinkedHashMap<>();
    terms.put("token", token.toString());
    terms.put(isTransfer ? "to" : "spender", party);
    terms.put("amount", call.amount().toString());
    review
        .call(new Call("trc20", isTransfer ? "transfer" : "approve", terms))
        .add(
            new Output(
                party,
                call.amount(),
                asset,
                isTransfer ? Output.Role.RECIPIENT : Output.Role.SPENDER))
        .add(
            Trc20Token.at(token).isPresent()
                ? Check.proven(
                    "token",
                    "%s is the contract that the Tron app calls %s."
                        .formatted(token, asset.symbol()))
                : Check.trusted(
                    "token",
                    "That %s is a TRC-20 token rests on the word of whoever made the transaction."
                        .formatted(token)));
    if (!isTransfer && call.amount().bitLength() >= UNLIMITED_BITS) {
      review.add(
          new Notice(
              "unlimited-approval",
              "%s may take all of your %s, now and later.".formatted(party, asset.symbol())));
    }
    if (isTransfer && call.party().equals(token)) {
      review.add(
          new Notice(
              "sent-to-token",
              "The recipient is the token's own contract, where tokens are usually lost."));
    }
  }
}
