package dev.signbridge.bridge.bitcoin;

import dev.signbridge.prepare.bitcoin.BitcoinAddress;
import dev.signbridge.prepare.bitcoin.BitcoinPlan;
import dev.signbridge.services.Esplora;
import java.math.BigInteger;
import java.util.List;
import java.util.OptionalLong;
import java.util.stream.Stream;

/** An address's transactions, the newest first. */
public record AddressHistory(String address, List<Entry> txs) {
  /**
   * One transaction, as it touches the address.
   *
   * @param feeSats of the whole transaction, whoever paid it
   * @param blockTime in Unix seconds
   * @param rbfEligible whether it is unconfirmed and signals that it may be replaced
   */
  public record Entry(
      String txid,
      BigInteger receivedSats,
      BigInteger sentSats,
      BigInteger feeSats,
      OptionalLong blockHeight,
      OptionalLong blockTime,
      boolean rbfEligible) {}

  static AddressHistory of(BitcoinAddress address, List<Esplora.Tx> transactions) {
    return new AddressHistory(
        address.text(),
        transactions.stream().map(transaction -> entry(address, transaction)).toList());
  }

  private static Entry entry(BitcoinAddress address, Esplora.Tx transaction) {
    Esplora.Status status = transaction.status();
    return new Entry(
        transaction.txid(),
        total(address, transaction.outputs().stream()),
        total(address, transaction.inputs().stream().flatMap(input -> input.spent().stream())),
        BigInteger.valueOf(transaction.fee()),
        status.blockHeight(),
        status.blockTime(),
        !status.isConfirmed()
            && transaction.inputs().stream()
                .anyMatch(input -> BitcoinPlan.signalsReplacement(input.sequence())));
  }

  private static BigInteger total(BitcoinAddress address, Stream<Esplora.Output> outputs) {
    return outputs
        .filter(output -> output.script().equals(address.script()))
        .map(output -> BigInteger.valueOf(output.value()))
        .reduce(BigInteger.ZERO, BigInteger::add);
  }
}
