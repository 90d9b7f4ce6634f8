package dev.signbridge.virtual.internal.eth;

import dev.signbridge.apdu.AppSetting;
import dev.signbridge.apdu.StatusWord;
import dev.signbridge.base.Bytes;
import dev.signbridge.base.KeyPath;
import dev.signbridge.base.internal.Decimals;
import dev.signbridge.base.internal.RecoverableSignature;
import dev.signbridge.ledger.eth.Erc20Call;
import dev.signbridge.ledger.eth.EvmNetwork;
import dev.signbridge.ledger.eth.internal.StakingContract;
import dev.signbridge.virtual.internal.Platform;
import dev.signbridge.virtual.internal.SeedKeys;
import dev.signbridge.virtual.internal.eth.TransactionStream.Field;
import java.math.BigInteger;
import java.util.Optional;

/** One run of the signing command. It refuses in the chunk in which the firmware does. */
final class SignCommand {
  private static final int SW_AMOUNT_TOO_LONG = 0x6807;
  private static final int MAX_TOKEN_CALL = 132;
  private static final int WORD = 32;
  private static final int AMOUNT_BUFFER = 50;
  private static final int MAX_CHAIN_ID_DIGITS = 19;

  private final Platform platform;
  private final TokenDescriptors tokens;
  private final KeyPath path;
  private final TransactionStream stream;

  SignCommand(Platform platform, TokenDescriptors tokens, KeyPath path, int firstByte)
      throws Refused {
    this.platform = platform;
    this.tokens = tokens;
    this.path = path;
    this.stream = new TransactionStream(firstByte);
  }

  /** Returns the signature once the transaction is whole and approved. */
  Optional<Bytes> accept(Bytes chunk) throws Refused {
    stream.accept(chunk);
    checkCallSoFar();
    if (!stream.isComplete()) {
      return Optional.empty();
    }
    checkWhole();
    if (!platform.approves()) {
      throw new Refused(StatusWord.DECLINED);
    }
    RecoverableSignature signature = SeedKeys.signRecoverable(path, stream.hash());
    return Optional.of(Bytes.concat(Bytes.of(v(signature.parity())), signature.rAndS()));
  }

  private void checkCallSoFar() throws Refused {
    Optional<StakingContract> staking = staking();
    if (isTokenCall()) {
      Refused.unless(number(stream.field(Field.VALUE)).signum() == 0);
      Refused.unless(!hasWordBeyond(MAX_TOKEN_CALL));
    } else if (staking.isPresent()) {
      // A deposit would have to name the device's BLS key, and the virtual device has none.
      Refused.unless(staking.get() != StakingContract.DEPOSIT || !hasWordBeyond(4 + 8 * WORD));
      Refused.unless(!hasWordBeyond(staking.get().dataSize()));
    } else if (stream.selector().isPresent()) {
      requireBlindSigning();
    }
  }

  private void checkWhole() throws Refused {
    Optional<StakingContract> staking = staking();
    if (isTokenCall()) {
      if (!tokens.describes(stream.field(Field.TO))) {
        requireBlindSigning();
      }
    } else if (staking.isPresent()) {
      Refused.unless(stream.dataSize() == staking.get().dataSize());
    } else {
      if (stream.dataSize() > 0) {
        requireBlindSigning();
      }
      requireAmountFits();
    }
    Refused.unless(Long.toUnsignedString(chainId()).length() <= MAX_CHAIN_ID_DIGITS);
  }

  /** The decoders see the data a word at a time, so they notice a surplus only then. */
  private boolean hasWordBeyond(int limit) {
    return stream.dataSize() > limit
        && stream.dataReceived() >= Math.min(stream.dataSize(), limit + WORD);
  }

  private void requireAmountFits() throws Refused {
    BigInteger value = number(stream.field(Field.VALUE));
    String ticker = EvmNetwork.of(chainId()).ticker().orElse("???");
    String text = Decimals.format(value, EvmNetwork.COIN_DECIMALS) + " " + ticker;
    if (value.toString().length() + 2 > AMOUNT_BUFFER || text.length() + 1 > AMOUNT_BUFFER) {
      throw new Refused(SW_AMOUNT_TOO_LONG);
    }
  }

  private void requireBlindSigning() throws Refused {
    Refused.unless(platform.isOn(AppSetting.BLIND_SIGNING));
  }

  private boolean isTokenCall() {
    return stream.selector().flatMap(Erc20Call.Kind::of).isPresent();
  }

  private Optional<StakingContract> staking() {
    return stream
        .selector()
        .flatMap(selector -> StakingContract.called(stream.field(Field.TO), selector));
  }

  private long chainId() {
    return leading(stream.field(stream.isLegacy() ? Field.V : Field.CHAIN_ID), Long.BYTES);
  }

  /** For a legacy transaction, the low byte of a v made from the chain id's first four bytes. */
  private int v(int parity) {
    if (!stream.isLegacy()) {
      return parity;
    }
    Bytes chainId = stream.field(Field.V);
    long base = chainId.isEmpty() ? 27 : 2 * leading(chainId, Integer.BYTES) + 35;
    return (int) ((base + parity) & 0xff);
  }

  private static long leading(Bytes bytes, int count) {
    return number(bytes.slice(0, Math.min(count, bytes.size()))).longValue();
  }

  private static BigInteger number(Bytes bytes) {
    return new BigInteger(1, bytes.toArray());
  }
}
