package dev.signbridge.verify.evm;

import dev.signbridge.ledger.eth.EvmAddress;
import dev.signbridge.ledger.eth.EvmNetwork;
import dev.signbridge.ledger.eth.EvmTransaction;
import dev.signbridge.verify.Notice;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** What a signer should know about any EVM transaction, whatever it calls. */
final class EvmNotices {
  private static final long GAS_OF_A_TRANSFER = 21_000;
  private static final long GAS_OF_AN_AUTHORIZATION = 25_000;

  /** Optimism, Base, Boba, Blast and Scroll, and their test networks. */
  private static final Set<Long> CHARGE_FOR_L1_DATA =
      Set.of(10L, 11155420L, 8453L, 84532L, 288L, 81457L, 168587773L, 534352L, 534351L);

  private EvmNotices() {}

  static List<Notice> of(EvmTransaction transaction) {
    List<Notice> notices = new ArrayList<>();
    EvmNetwork network = transaction.network();
    transaction.to().flatMap(EvmNotices::burn).ifPresent(notices::add);
    if (transaction.to().isEmpty() && transaction.data().isEmpty()) {
      notices.add(
          new Notice("burn", "This creates a contract with no code. What is paid to it is lost."));
    }
    if (network.ticker().isEmpty()) {
      notices.add(
          new Notice(
              "unknown-chain",
              "The device does not know chain %d, and writes ??? for its coin."
                  .formatted(network.chainId())));
    }
    if (CHARGE_FOR_L1_DATA.contains(network.chainId())) {
      notices.add(
          new Notice(
              "l1-data-fee",
              "This chain also charges for posting the data to Ethereum, on top of the maximum fee."));
    }
    long leastGas =
        GAS_OF_A_TRANSFER + GAS_OF_AN_AUTHORIZATION * transaction.authorizations().size();
    if (transaction.gasLimit().compareTo(BigInteger.valueOf(leastGas)) < 0) {
      notices.add(
          new Notice(
              "low-gas",
              "The gas limit is below %d, so nodes are likely to refuse this."
                  .formatted(leastGas)));
    }
    return notices;
  }

  static Optional<Notice> burn(EvmAddress recipient) {
    return recipient.equals(EvmAddress.ZERO)
        ? Optional.of(
            new Notice("burn", "The recipient is the zero address. What it gets is lost."))
        : Optional.empty();
  }
}
