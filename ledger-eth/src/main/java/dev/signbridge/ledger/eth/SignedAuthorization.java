package dev.signbridge.ledger.eth;

import com.esaulpaugh.headlong.rlp.RLPEncoder;
import com.esaulpaugh.headlong.util.Integers;
import dev.signbridge.base.Bytes;
import dev.signbridge.base.internal.RecoverableSignature;
import java.math.BigInteger;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** An entry of a type 4 transaction's list. A node skips one whose signature is not valid. */
public record SignedAuthorization(Authorization terms, int yParity, BigInteger r, BigInteger s) {
  public SignedAuthorization {
    EvmTransaction.requireUnsigned("authorization's parity", BigInteger.valueOf(yParity), 8);
    EvmTransaction.requireUnsigned("authorization's r", r, 256);
    EvmTransaction.requireUnsigned("authorization's s", s, 256);
  }

  /** Returns the account that it applies to, which only the signature tells. */
  public Optional<EvmAddress> authority() {
    return new RecoverableSignature(r, s, yParity).signer(terms.signingHash()).map(EvmAddress::new);
  }

  /** Returns the entry as RLP. */
  public Bytes encode() {
    return Bytes.copyOf(RLPEncoder.list(fields()));
  }

  List<byte[]> fields() {
    return Stream.concat(
            terms.fields().stream(),
            Stream.of(BigInteger.valueOf(yParity), r, s).map(Integers::toBytesUnsigned))
        .toList();
  }
}
