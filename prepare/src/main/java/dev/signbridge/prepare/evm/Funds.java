package dev.signbridge.prepare.evm;

import dev.signbridge.base.Bytes;
import dev.signbridge.ledger.eth.EvmAddress;
import dev.signbridge.ledger.eth.EvmTransaction;
import dev.signbridge.verify.Asset;
import java.math.BigInteger;
import java.util.List;

/** Checks that an account can pay, as a node does before it takes a transaction. */
final class Funds {
  /** The OP Stack's GasPriceOracle. On other chains the address has no code. */
  private static final EvmAddress L1_FEE_ORACLE =
      EvmAddress.parse("0x420000000000000000000000000000000000000f");

  private Funds() {}

  /** Comes before a simulation, which would fail in words of the node's own. */
  static void requireValue(EvmWallet wallet, BigInteger value) {
    BigInteger held = value.signum() == 0 ? value : wallet.balance();
    if (held.compareTo(value) < 0) {
      throw wallet.lacks(
          wallet.coin(), held, "%s and the fee are needed".formatted(wallet.coin().format(value)));
    }
  }

  static void requireValueAndFees(EvmWallet wallet, List<EvmTransaction> transactions) {
    BigInteger fees = BigInteger.ZERO;
    BigInteger value = BigInteger.ZERO;
    for (EvmTransaction transaction : transactions) {
      fees = fees.add(transaction.maxFee()).add(l1Fee(wallet, transaction));
      value = value.add(transaction.value());
    }
    BigInteger held = wallet.balance();
    if (held.compareTo(value.add(fees)) < 0) {
      Asset coin = wallet.coin();
      throw wallet.lacks(
          coin,
          held,
          "%s is needed, with a fee of at most %s"
              .formatted(coin.format(value.add(fees)), coin.format(fees)));
    }
  }

  private static BigInteger l1Fee(EvmWallet wallet, EvmTransaction transaction) {
    Bytes question =
        Abi.call("getL1FeeUpperBound(uint256)", BigInteger.valueOf(transaction.encode().size()));
    return wallet.viewNumber(L1_FEE_ORACLE, question).orElse(BigInteger.ZERO);
  }
}
