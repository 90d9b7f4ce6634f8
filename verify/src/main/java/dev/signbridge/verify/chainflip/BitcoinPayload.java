package dev.signbridge.verify.chainflip;

import dev.signbridge.base.Bytes;
import java.math.BigInteger;
import java.util.List;
import java.util.Optional;

/**
 * The data in output 1 of a vault swap from Bitcoin. Output 0 is the deposit, whose address names
 * the broker, and output 2 is the refund address.
 *
 * @param receiver on the asset's chain, in its usual spelling
 * @param retryBlocks for how many State Chain blocks the swap is tried before it is refunded
 * @param minimumOut in base units of the asset, which the network turns into a {@link MinimumPrice}
 * @param trailing what follows the payload, which the network ignores; LI.FI puts its tag there
 */
public record BitcoinPayload(
    int version,
    ChainflipAsset asset,
    String receiver,
    int retryBlocks,
    BigInteger minimumOut,
    Optional<Integer> maxOracleSlippageBps,
    Chunks chunks,
    int maxBoostFeeBps,
    int brokerFeeBps,
    List<Affiliate> affiliates,
    Bytes trailing) {
  private static final int VERSIONS = 2;
  private static final int NO_ORACLE_LIMIT = 255;
  private static final int MAX_AFFILIATES = 2;

  public BitcoinPayload {
    affiliates = List.copyOf(affiliates);
  }

  /** Returns whether the bytes start with a version and an asset, be the rest readable or not. */
  public static boolean startsAsOne(Bytes pushed) {
    byte[] bytes = pushed.toArray();
    return bytes.length >= 2
        && Byte.toUnsignedInt(bytes[0]) < VERSIONS
        && ChainflipAsset.ofId(bytes[1]).isPresent();
  }

  /**
   * Reads version 0 or 1 from the bytes that the output pushes.
   *
   * @throws dev.signbridge.base.SignBridgeException {@code invalid_transaction}, with the position
   */
  public static BitcoinPayload read(Bytes pushed) {
    ScaleReader in = new ScaleReader("Bitcoin payload", pushed);
    int version = in.variant("version", VERSIONS);
    ChainflipAsset asset =
        in.oneOf(
            "destination asset",
            id -> ChainflipAsset.ofId(id).filter(found -> found != ChainflipAsset.BTC));
    return new BitcoinPayload(
        version,
        asset,
        asset.chain().readAddress(in),
        in.u16(),
        in.u128(),
        version == 0 ? Optional.empty() : Optional.of(in.u8()).filter(b -> b != NO_ORACLE_LIMIT),
        new Chunks(in.u16(), in.u16()),
        in.u8(),
        in.u8(),
        in.list(MAX_AFFILIATES, Affiliate::read),
        in.rest());
  }

  /** Returns what the broker and the affiliates take together. */
  public int commissionBps() {
    return brokerFeeBps + Affiliate.totalBps(affiliates);
  }
}
