package dev.signbridge.services;

import dev.signbridge.base.Bytes;
import java.math.BigDecimal;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;

/** What {@link EsploraClient} returns. Amounts are in satoshis, and all is the service's word. */
public final class Esplora {
  private Esplora() {}

  /**
   * An address's totals.
   *
   * @param mempoolSats what unconfirmed transactions add, which may be negative
   * @param txCount with the unconfirmed ones
   */
  public record AddressStats(long confirmedSats, long mempoolSats, long txCount) {
    public long totalSats() {
      return confirmedSats + mempoolSats;
    }
  }

  /** The block of a transaction, if it is in one. Its time is in Unix seconds. */
  public record Status(OptionalLong blockHeight, OptionalLong blockTime) {
    public boolean isConfirmed() {
      return blockHeight.isPresent();
    }
  }

  /** An unspent output. */
  public record Utxo(String txid, long vout, long value, Status status) {}

  /** An output of a transaction. */
  public record Output(Bytes script, long value) {}

  /** An input, and the output that it spends unless it is a coinbase. */
  public record Input(long sequence, Optional<Output> spent) {}

  /** A transaction with its fee. */
  public record Tx(
      String txid, long fee, List<Input> inputs, List<Output> outputs, Status status) {}

  /** What spends an output. A service that only asks Bitcoin Core may know neither part. */
  public record Spend(Optional<String> txid, Optional<Status> status) {}

  /**
   * What has become of a transaction's outputs.
   *
   * @param isKnown whether the service has the transaction
   * @param outputs the spend of each, or nothing if the service cannot list them
   */
  public record Outspends(boolean isKnown, Optional<List<Optional<Spend>>> outputs) {}

  /** Rates in sat/vB, for about 1, 3, 6, 144 and 1008 blocks. */
  public record FeeEstimates(
      BigDecimal fastestFee,
      BigDecimal halfHourFee,
      BigDecimal hourFee,
      BigDecimal economyFee,
      BigDecimal minimumFee) {}
}
