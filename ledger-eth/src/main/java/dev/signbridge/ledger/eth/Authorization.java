package dev.signbridge.ledger.eth;

import com.esaulpaugh.headlong.rlp.RLPEncoder;
import com.esaulpaugh.headlong.util.Integers;
import dev.signbridge.apdu.AppSetting;
import dev.signbridge.apdu.screen.DeviceField;
import dev.signbridge.apdu.screen.Mode;
import dev.signbridge.apdu.screen.Preview;
import dev.signbridge.base.Bytes;
import dev.signbridge.base.internal.Hashes;
import dev.signbridge.ledger.eth.internal.Protocol;
import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/**
 * What an account signs to run another contract's code as its own (EIP-7702).
 *
 * @param chainId zero for every chain
 * @param delegate the zero address to revoke
 * @param nonce the account's nonce at the moment when the authorization is applied
 */
public record Authorization(BigInteger chainId, EvmAddress delegate, BigInteger nonce) {
  private static final int MAGIC = 0x05;
  private static final long LAST_NONCE = -1L;

  /** The one contract that the app delegates to, on any chain. */
  private static final EvmAddress LISTED =
      EvmAddress.parse("0x4Cd241E8d1510e30b2076397afc7508Ae59C66c9");

  private static final String LISTED_NAME = "Simple7702Account";

  public Authorization {
    EvmTransaction.requireUnsigned("authorization's chain id", chainId, 256);
    EvmTransaction.requireUnsigned("authorization's nonce", nonce, 64);
  }

  public boolean isRevocation() {
    return delegate.equals(EvmAddress.ZERO);
  }

  public boolean isForAllChains() {
    return chainId.signum() == 0;
  }

  /** No account can use the highest nonce. */
  public boolean hasUsableNonce() {
    return nonce.longValue() != LAST_NONCE;
  }

  /** Returns the name under which the app lists the delegate. */
  public Optional<String> delegateName() {
    return delegate.equals(LISTED) ? Optional.of(LISTED_NAME) : Optional.empty();
  }

  public Bytes signingHash() {
    return Hashes.keccak256(Bytes.concat(Bytes.of(MAGIC), Bytes.copyOf(RLPEncoder.list(fields()))));
  }

  /**
   * Predicts the screens of a Nano S+, which leave out the nonce.
   *
   * @param standIn what to write for an account that is not known yet
   */
  public Preview preview(Optional<EvmAddress> account, String standIn) {
    long chain = Rejections.requireChainId(chainId);
    if (!isRevocation() && delegateName().isEmpty()) {
      return Preview.refused(
          EthereumScreens.APP,
          "The app delegates only to contracts on its own list, and %s is not on it."
              .formatted(delegate),
          "Delegate to %s (%s), or revoke.".formatted(LISTED_NAME, LISTED));
    }
    List<DeviceField> fields = new ArrayList<>();
    fields.add(
        new DeviceField("Account", account.map(known -> known.spellingOn(chain)).orElse(standIn)));
    delegateName().ifPresent(name -> fields.add(new DeviceField("Delegate to", name)));
    fields.add(
        new DeviceField(
            isRevocation() ? "Revoke on network" : "On network",
            isForAllChains() ? "All" : EvmNetwork.of(chain).label()));
    return Preview.showing(
        EthereumScreens.APP, Mode.CLEAR, fields, List.of(), Set.of(AppSetting.SMART_ACCOUNTS));
  }

  List<byte[]> fields() {
    return List.of(
        Integers.toBytesUnsigned(chainId),
        delegate.bytes().toArray(),
        Integers.toBytesUnsigned(nonce));
  }

  /** Returns the command's data after the path: a length, and then tagged values. */
  Bytes forDevice() {
    Bytes values =
        Bytes.concat(
            tagged(Protocol.TAG_VERSION, Bytes.of(1)),
            tagged(Protocol.TAG_DELEGATE, delegate.bytes()),
            tagged(Protocol.TAG_CHAIN_ID, eightBytes(chainId)),
            tagged(Protocol.TAG_NONCE, eightBytes(nonce)));
    return Bytes.concat(Bytes.of(0, values.size()), values);
  }

  private static Bytes tagged(int tag, Bytes value) {
    return Bytes.concat(Bytes.of(tag, value.size()), value);
  }

  private static Bytes eightBytes(BigInteger number) {
    return Bytes.copyOf(ByteBuffer.allocate(Long.BYTES).putLong(number.longValue()).array());
  }
}
