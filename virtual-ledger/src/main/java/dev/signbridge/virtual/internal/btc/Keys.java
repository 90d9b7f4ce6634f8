package dev.signbridge.virtual.internal.btc;

import static java.nio.charset.StandardCharsets.US_ASCII;

import dev.signbridge.base.Bytes;
import dev.signbridge.base.KeyPath;
import dev.signbridge.base.internal.Hashes;
import dev.signbridge.ledger.btc.AccountKey;
import dev.signbridge.ledger.btc.Network;
import dev.signbridge.ledger.btc.internal.Taproot;
import dev.signbridge.virtual.internal.SeedKeys;
import java.math.BigInteger;
import java.util.Arrays;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.bitcoinj.base.BitcoinNetwork;
import org.bitcoinj.crypto.ECKey;
import org.bitcoinj.crypto.HDUtils;
import org.bouncycastle.crypto.digests.SHA256Digest;
import org.bouncycastle.crypto.macs.HMac;
import org.bouncycastle.crypto.params.ECPrivateKeyParameters;
import org.bouncycastle.crypto.params.KeyParameter;
import org.bouncycastle.crypto.signers.BIP340Signer;

/** What the app does with the seed. */
final class Keys {
  static final int MAX_PATH_STEPS = 10;
  static final Bytes FINGERPRINT = Hashes.hash160(publicKey(KeyPath.of())).slice(0, 4);

  private static final KeyPath ELECTRUM = KeyPath.parse("m/4541509'/1112098098'");
  private static final Set<Integer> PURPOSES = Set.of(44, 45, 48, 49, 84, 86);

  private Keys() {}

  static Bytes publicKey(KeyPath path) {
    return Bytes.copyOf(SeedKeys.at(path).getPubKey());
  }

  static String xpub(Network network, KeyPath path) {
    return SeedKeys.at(path)
        .serializePubB58(
            network == Network.MAINNET ? BitcoinNetwork.MAINNET : BitcoinNetwork.TESTNET);
  }

  /** Returns whether the app exports this path's key without asking the owner. */
  static boolean isUsual(Network network, KeyPath path) {
    if (!network.owns(path) || !PURPOSES.contains(path.index(0))) {
      return path.equals(ELECTRUM);
    }
    boolean multisig = path.index(0) == 48;
    int hardened = multisig ? 4 : 3;
    return path.size() >= hardened
        && IntStream.range(0, path.size()).allMatch(i -> path.isHardened(i) == (i < hardened))
        && path.index(2) <= AccountKey.MAX_ACCOUNT
        && (!multisig || path.index(3) == 1 || path.index(3) == 2);
  }

  /** Signs for a leaf, or with the key tweaked by a tree's root, which is empty in BIP 86. */
  static Bytes signSchnorr(KeyPath path, Optional<Bytes> merkleRoot, Bytes digest) {
    BigInteger order = ECKey.ecDomainParameters().getN();
    Bytes publicKey = publicKey(path);
    BigInteger secret = SeedKeys.at(path).getPrivKey();
    BigInteger even = publicKey.at(0) == 2 ? secret : order.subtract(secret);
    BigInteger tweaked =
        merkleRoot
            .map(root -> even.add(Taproot.tweak(Bytes.concat(publicKey.slice(1), root))).mod(order))
            .orElse(even);
    BIP340Signer signer = new BIP340Signer();
    signer.init(true, new ECPrivateKeyParameters(tweaked, ECKey.ecDomainParameters()));
    signer.update(digest.toArray(), 0, digest.size());
    return Bytes.copyOf(signer.generateSignature());
  }

  /** Returns the proof of registration, keyed by a SLIP-21 node of the seed. */
  static Bytes registration(Bytes walletId) {
    byte[] master =
        HDUtils.hmacSha512("Symmetric key seed".getBytes(US_ASCII), SeedKeys.seed().toArray());
    byte[] node =
        HDUtils.hmacSha512(Arrays.copyOf(master, 32), "\0LEDGER-Wallet policy".getBytes(US_ASCII));
    HMac mac = new HMac(new SHA256Digest());
    mac.init(new KeyParameter(node, 32, 32));
    mac.update(walletId.toArray(), 0, walletId.size());
    byte[] proof = new byte[mac.getMacSize()];
    mac.doFinal(proof, 0);
    return Bytes.copyOf(proof);
  }
}
