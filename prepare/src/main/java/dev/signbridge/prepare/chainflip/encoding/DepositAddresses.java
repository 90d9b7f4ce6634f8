package dev.signbridge.prepare.chainflip.encoding;

import dev.signbridge.base.Bytes;
import dev.signbridge.base.ErrorCode;
import dev.signbridge.base.SignBridgeException;
import dev.signbridge.ledger.btc.Network;
import dev.signbridge.ledger.btc.internal.Taproot;
import dev.signbridge.prepare.bitcoin.BitcoinAddress;
import dev.signbridge.psbt.ScriptType;
import dev.signbridge.psbt.Scripts;
import dev.signbridge.psbt.internal.TaggedHash;
import java.math.BigInteger;

/** Derives the Bitcoin addresses of Chainflip's channels from the key of its vault. */
public final class DepositAddresses {
  /** A point that nobody has the key of, so that only the script can spend. */
  private static final Bytes INTERNAL_KEY = Bytes.parseHex("ee".repeat(32));

  private static final int KEY_SIZE = 32;
  private static final int LEAF_VERSION = 0xc0;
  private static final int OP_1NEGATE = 0x4f;
  private static final int OP_1 = 0x51;
  private static final int OP_DROP = 0x75;
  private static final int OP_CHECKSIG = 0xac;

  private DepositAddresses() {}

  /**
   * Returns the x-only key that the vault's own address reveals.
   *
   * @throws SignBridgeException {@code invalid_address} or {@code wrong_network}
   */
  public static Bytes vaultKey(String vaultAddress, Network network) {
    Bytes script = BitcoinAddress.parse(vaultAddress, network).script();
    if (ScriptType.of(script) != ScriptType.P2TR) {
      throw new SignBridgeException(
          ErrorCode.INVALID_ADDRESS,
          vaultAddress + " is not a taproot address, so it is not Chainflip's vault.",
          "Ask another Chainflip node.");
    }
    return script.slice(2);
  }

  /** Returns the address of a channel. Channel 0 is the vault itself. */
  public static BitcoinAddress derive(Bytes vaultKey, long channelId, Network network) {
    if (vaultKey.size() != KEY_SIZE) {
      throw new IllegalArgumentException("A vault's key has 32 bytes");
    }
    ScaleWriter.requireWithin("The channel id", channelId, 0xffff_ffffL);
    Bytes script =
        Scripts.tr(
            channelId == 0
                ? vaultKey
                : Taproot.outputKey(INTERNAL_KEY, leafHash(leafScript(vaultKey, channelId))));
    return new BitcoinAddress(network.address(script).orElseThrow(), script);
  }

  static Bytes leafScript(Bytes vaultKey, long channelId) {
    return Bytes.concat(
        push(channelId), Bytes.of(OP_DROP, KEY_SIZE), vaultKey, Bytes.of(OP_CHECKSIG));
  }

  static Bytes leafHash(Bytes script) {
    return TaggedHash.of("TapLeaf", Bytes.concat(Bytes.of(LEAF_VERSION, script.size()), script));
  }

  /**
   * Chainflip pushes the id's bytes, which is not a script number: no sign byte, and 0x81 is -1.
   */
  private static Bytes push(long channelId) {
    if (channelId <= 16) {
      return Bytes.of(OP_1 + (int) channelId - 1);
    }
    if (channelId == 0x81) {
      return Bytes.of(OP_1NEGATE);
    }
    int size = (BigInteger.valueOf(channelId).bitLength() + 7) / 8;
    return new ScaleWriter().tag(size).unsigned("The channel id", size * 8, channelId).toBytes();
  }
}
