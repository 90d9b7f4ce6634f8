package dev.signbridge.virtual.internal;

import dev.signbridge.base.Bytes;
import dev.signbridge.base.KeyPath;
import dev.signbridge.base.internal.RecoverableSignature;
import dev.signbridge.base.internal.TestSeed;
import java.math.BigInteger;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.bitcoinj.base.Sha256Hash;
import org.bitcoinj.crypto.ChildNumber;
import org.bitcoinj.crypto.DeterministicKey;
import org.bitcoinj.crypto.ECKey;
import org.bitcoinj.crypto.HDKeyDerivation;
import org.bitcoinj.crypto.MnemonicCode;
import org.bouncycastle.crypto.digests.SHA256Digest;
import org.bouncycastle.crypto.params.ECPrivateKeyParameters;
import org.bouncycastle.crypto.signers.ECDSASigner;
import org.bouncycastle.crypto.signers.HMacDSAKCalculator;

/** The keys of the public test seed. */
public final class SeedKeys {
  private static final Bytes SEED =
      Bytes.copyOf(MnemonicCode.toSeed(List.of(TestSeed.MNEMONIC.split(" ")), ""));
  private static final DeterministicKey MASTER =
      HDKeyDerivation.createMasterPrivateKey(SEED.toArray());

  /** Many inputs share an account, whose key is derived once. */
  private static final Map<KeyPath, DeterministicKey> ACCOUNTS = new ConcurrentHashMap<>();

  private SeedKeys() {}

  public static Bytes seed() {
    return SEED;
  }

  public static DeterministicKey at(KeyPath path) {
    if (path.size() == 0) {
      return MASTER;
    }
    DeterministicKey key = ACCOUNTS.get(path);
    if (key == null) {
      int last = path.size() - 1;
      key = HDKeyDerivation.deriveChildKey(at(path.prefix(last)), new ChildNumber(path.step(last)));
      if (path.isHardened(last)) {
        ACCOUNTS.put(path, key);
      }
    }
    return key;
  }

  public static Bytes uncompressedKey(KeyPath path) {
    return Bytes.copyOf(at(path).getPubKeyPoint().getEncoded(false));
  }

  /** Signs as a Ledger does: RFC 6979 with a low s, and no search for a short r. */
  public static ECKey.ECDSASignature sign(KeyPath path, Bytes hash) {
    ECDSASigner signer = new ECDSASigner(new HMacDSAKCalculator(new SHA256Digest()));
    signer.init(
        true, new ECPrivateKeyParameters(at(path).getPrivKey(), ECKey.ecDomainParameters()));
    BigInteger[] rAndS = signer.generateSignature(hash.toArray());
    return new ECKey.ECDSASignature(rAndS[0], rAndS[1]).toCanonicalised();
  }

  public static RecoverableSignature signRecoverable(KeyPath path, Bytes hash) {
    ECKey.ECDSASignature signature = sign(path, hash);
    int parity = at(path).findRecoveryId(Sha256Hash.wrap(hash.toArray()), signature);
    return new RecoverableSignature(signature.r, signature.s, parity);
  }
}
