package dev.signbridge.verify.chainflip;

import dev.signbridge.base.Bytes;
import java.math.BigInteger;
import java.util.List;
import java.util.Optional;

/**
 * The {@code cf_parameters} of a vault swap from an EVM chain, TRON or Solana.
 *
 * @param messageData the additional data of a cross-chain message, if the swap has a message
 * @param retryBlocks for how many State Chain blocks the swap is tried before it is refunded
 * @param refundAddress on the source chain, in its usual spelling
 * @param refundMessage a call that a refund makes; only version 1 can have one
 * @param broker the broker's State Chain account, as {@code cF...}
 * @param brokerFeeBps a floor: the network raises it to the minimum that the broker has set
 */
public record CfParameters(
    int version,
    Optional<Bytes> messageData,
    long retryBlocks,
    String refundAddress,
    MinimumPrice minimumPrice,
    Optional<RefundMessage> refundMessage,
    Optional<Integer> maxOracleSlippageBps,
    Optional<Chunks> chunks,
    int maxBoostFeeBps,
    String broker,
    int brokerFeeBps,
    List<Affiliate> affiliates) {
  private static final int MAX_MESSAGE = 15_000;
  private static final int MAX_MESSAGE_DATA = 3_000;
  private static final int MAX_AFFILIATES = 5;
  private static final int ACCOUNT_SIZE = 32;

  /** A cross-chain message that goes to the refund address with a refund. */
  public record RefundMessage(Bytes message, BigInteger gasBudget, Bytes additionalData) {
    private static RefundMessage read(ScaleReader in) {
      return new RefundMessage(
          in.byteString(MAX_MESSAGE), in.u128(), in.byteString(MAX_MESSAGE_DATA));
    }
  }

  public CfParameters {
    affiliates = List.copyOf(affiliates);
  }

  /**
   * Reads version 0 or 1. The network ignores bytes that are left over, and this refuses them: they
   * betray a chain tag before the refund address, which puts every later field out of step.
   *
   * @param source any chain but Bitcoin, which has a {@link BitcoinPayload} instead
   * @param hasMessage whether the call is an {@code xCall}; the bytes do not say
   * @throws SignBridgeException {@code invalid_transaction}, with the position
   */
  public static CfParameters read(Bytes encoded, ChainflipChain source, boolean hasMessage) {
    if (source == ChainflipChain.BITCOIN) {
      throw new IllegalArgumentException("A swap from Bitcoin has no cf_parameters");
    }
    ScaleReader in = new ScaleReader("cf_parameters", encoded);
    int version = in.variant("version", 2);
    CfParameters parameters =
        new CfParameters(
            version,
            hasMessage ? Optional.of(in.byteString(MAX_MESSAGE_DATA)) : Optional.empty(),
            in.u32(),
            source.readAddress(in),
            new MinimumPrice(in.u256()),
            version == 0 ? Optional.empty() : in.option(RefundMessage::read),
            version == 0 ? Optional.empty() : in.option(ScaleReader::u16),
            in.option(dca -> new Chunks(dca.u32(), dca.u32())),
            in.u8(),
            Ss58.spell(Ss58.STATE_CHAIN, in.bytes(ACCOUNT_SIZE)),
            in.u16(),
            in.list(MAX_AFFILIATES, Affiliate::read));
    in.requireEnd();
    return parameters;
  }

  /** Returns what the broker and the affiliates take together. */
  public int commissionBps() {
    return brokerFeeBps + Affiliate.totalBps(affiliates);
  }
}
