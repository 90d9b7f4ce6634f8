package dev.signbridge.prepare.evm;

import com.esaulpaugh.headlong.abi.Address;
import com.esaulpaugh.headlong.abi.Function;
import dev.signbridge.base.Bytes;
import dev.signbridge.ledger.eth.EvmAddress;
import java.math.BigInteger;
import java.util.Arrays;
import java.util.Optional;

/** Encodes calls to contracts. */
public final class Abi {
  private static final int WORD = 32;

  private Abi() {}

  public static Bytes call(String signature, Object... arguments) {
    Object[] values =
        Arrays.stream(arguments)
            .map(
                value ->
                    value instanceof EvmAddress address ? Address.wrap(address.toString()) : value)
            .toArray();
    return Bytes.copyOf(Function.parse(signature).encodeCallWithArgs(values).array());
  }

  static Optional<BigInteger> firstWord(Bytes returned) {
    return returned.size() < WORD
        ? Optional.empty()
        : Optional.of(new BigInteger(1, returned.slice(0, WORD).toArray()));
  }
}
