package dev.signbridge.verify.chainflip;

import dev.signbridge.base.Bytes;
import dev.signbridge.base.SignBridgeException;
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
    Optional<SwapMessage> refundMessage,
    Optional<Integer> maxOracleSlippageBps,
    Optional<Chunks> chunks,
    int maxBoostFeeBps,
    String broker,
    int brokerFeeBps,
    List<Affiliate> affiliates) {
  private static final int MAX_AFFILIATES = 5;
  private static final int ACCOUNT_SIZE = 32;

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
    try {
      return readExactly(encoded, source, hasMessage);
    } catch (SignBridgeException unreadable) {
      throw isTagged(encoded, source, hasMessage)
          ? VaultOrder.invalid(
              "The cf_parameters have a chain tag before the refund address. Chainflip expects none, and would misread the refund address, the minimum and the broker.")
          : unreadable;
    }
  }

  /** Returns whether the bytes can be read once a tag is taken out. */
  private static boolean isTagged(Bytes encoded, ChainflipChain source, boolean hasMessage) {
    ScaleReader in = new ScaleReader("cf_parameters", encoded);
    try {
      in.u8();
      if (hasMessage) {
        in.byteString(SwapMessage.MAX_DATA_SIZE);
      }
      in.u32();
      in.variant("chain", ChainflipChain.values().length);
      Bytes after = in.rest();
      Bytes before = encoded.slice(0, encoded.size() - after.size() - 1);
      readExactly(Bytes.concat(before, after), source, hasMessage);
      return true;
    } catch (SignBridgeException unreadable) {
      return false;
    }
  }

  private static CfParameters readExactly(
      Bytes encoded, ChainflipChain source, boolean hasMessage) {
    ScaleReader in = new ScaleReader("cf_parameters", encoded);
    int version = in.variant("version", 2);
    CfParameters parameters =
        new CfParameters(
            version,
            hasMessage ? Optional.of(in.byteString(SwapMessage.MAX_DATA_SIZE)) : Optional.empty(),
            in.u32(),
            source.readAddress(in),
            new MinimumPrice(in.u256()),
            version == 0 ? Optional.empty() : in.option(SwapMessage::read),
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
