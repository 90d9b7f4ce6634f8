package dev.signbridge.verify.tron;

import dev.signbridge.ledger.tron.Trc20Token;
import dev.signbridge.ledger.tron.TronAddress;
import dev.signbridge.verify.Asset;
import java.util.Optional;
import java.util.OptionalInt;

/** TRON's coin and tokens as a review names them. */
final class TronAssets {
  static final Asset TRX = Asset.coin("TRX", 6);

  private TronAssets() {}

  /** A TRC-10 token's name and decimals are on the chain, and not in the transaction. */
  static Asset trc10(String id) {
    return new Asset("TRC-10 token " + id, OptionalInt.empty(), Optional.of(id));
  }

  static Asset trc20(TronAddress contract) {
    return Trc20Token.at(contract)
        .map(token -> Asset.token(token.symbol(), token.decimals(), contract.toString()))
        .orElseGet(() -> Asset.unknownToken(contract.toString()));
  }
}
