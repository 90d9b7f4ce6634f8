package dev.signbridge.verify.chainflip;

import dev.signbridge.base.Bytes;
import dev.signbridge.base.internal.Hashes;
import java.nio.charset.StandardCharsets;
import org.bitcoinj.base.Base58;

/** Substrate's spelling of an account: a network prefix, 32 bytes and a checksum, in Base58. */
final class Ss58 {
  static final int POLKADOT = 0;
  static final int STATE_CHAIN = 2112;

  private static final Bytes CONTEXT = Bytes.copyOf("SS58PRE".getBytes(StandardCharsets.US_ASCII));

  /** The State Chain account of all zeros, which has no key. */
  static final String NOBODY = spell(STATE_CHAIN, Bytes.copyOf(new byte[32]));

  private Ss58() {}

  static String spell(int network, Bytes account) {
    Bytes prefix =
        network < 64
            ? Bytes.of(network)
            : Bytes.of(0x40 | ((network & 0xfc) >> 2), (network >> 8) | ((network & 3) << 6));
    Bytes checksum = Hashes.blake2b512(Bytes.concat(CONTEXT, prefix, account)).slice(0, 2);
    return Base58.encode(Bytes.concat(prefix, account, checksum).toArray());
  }
}
