package dev.signbridge.ledger.tron;

import static java.nio.charset.StandardCharsets.US_ASCII;

import dev.signbridge.base.Bytes;
import dev.signbridge.base.ErrorCode;
import dev.signbridge.base.SignBridgeException;
import dev.signbridge.ledger.tron.internal.Wire;
import java.time.Instant;

/** Writes {@code raw_data} as a node would. It needs a reference block and an expiration. */
public final class TronTransactionBuilder {
  private static final int BLOCK_ID_SIZE = 32;

  private final ContractType type;
  private final Bytes parameter;
  private Bytes reference = Bytes.EMPTY;
  private Bytes memo = Bytes.EMPTY;
  private long expiration;
  private long timestamp;
  private long feeLimit;
  private int permissionId;

  private TronTransactionBuilder(ContractType type, Bytes... fields) {
    this.type = type;
    this.parameter = Bytes.concat(fields);
  }

  /** Starts a payment of TRX. */
  public static TronTransactionBuilder transfer(TronAddress from, TronAddress to, long sun) {
    return new TronTransactionBuilder(
        ContractType.TRANSFER, field(1, from.bytes()), field(2, to.bytes()), field(3, sun));
  }

  /** Starts a payment of a TRC-10 token, in its base units. */
  public static TronTransactionBuilder transferTrc10(
      TronAddress from, TronAddress to, long tokenId, long amount) {
    return new TronTransactionBuilder(
        ContractType.TRANSFER_ASSET,
        field(1, ascii(Long.toString(tokenId))),
        field(2, from.bytes()),
        field(3, to.bytes()),
        field(4, amount));
  }

  /** Starts a contract call that pays {@code sun}. It needs a {@link #feeLimit} too. */
  public static TronTransactionBuilder call(
      TronAddress from, TronAddress contract, long sun, Bytes data) {
    return new TronTransactionBuilder(
        ContractType.TRIGGER_SMART_CONTRACT,
        field(1, from.bytes()),
        field(2, contract.bytes()),
        field(3, sun),
        field(4, data));
  }

  /** Ties the transaction to a recent block, by the id that a node gives it. */
  public TronTransactionBuilder referenceBlock(Bytes blockId) {
    if (blockId.size() != BLOCK_ID_SIZE) {
      throw new SignBridgeException(
          ErrorCode.INVALID_TRANSACTION,
          "A TRON block id has 32 bytes, and this has %d.".formatted(blockId.size()),
          "Give the blockID of a recent block.");
    }
    // An id starts with the block's number in eight bytes.
    reference = Bytes.concat(field(1, blockId.slice(6, 8)), field(4, blockId.slice(8, 16)));
    return this;
  }

  public TronTransactionBuilder expiration(Instant expiration) {
    this.expiration = expiration.toEpochMilli();
    return this;
  }

  public TronTransactionBuilder timestamp(Instant timestamp) {
    this.timestamp = timestamp.toEpochMilli();
    return this;
  }

  public TronTransactionBuilder feeLimit(long sun) {
    this.feeLimit = sun;
    return this;
  }

  public TronTransactionBuilder memo(Bytes memo) {
    this.memo = memo;
    return this;
  }

  public TronTransactionBuilder permissionId(int permissionId) {
    this.permissionId = permissionId;
    return this;
  }

  /**
   * Returns the transaction as the strict decoder reads it, which refuses missing or negative
   * values.
   */
  public TronTransaction build() {
    Bytes packed = Bytes.concat(field(1, ascii(type.typeUrl())), field(2, parameter));
    Bytes contract = Bytes.concat(field(1, type.id()), field(2, packed), field(5, permissionId));
    return TronTransaction.parse(
        Bytes.concat(
            reference,
            field(8, expiration),
            field(10, memo),
            field(11, contract),
            field(14, timestamp),
            field(18, feeLimit)));
  }

  private static Bytes field(int number, long value) {
    return value == 0 ? Bytes.EMPTY : Wire.field(number, value);
  }

  private static Bytes field(int number, Bytes content) {
    return content.isEmpty() ? Bytes.EMPTY : Wire.field(number, content);
  }

  private static Bytes ascii(String text) {
    return Bytes.copyOf(text.getBytes(US_ASCII));
  }
}
