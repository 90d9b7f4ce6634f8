package dev.signbridge.verify.typed;

import dev.signbridge.ledger.eth.EvmAddress;
import dev.signbridge.ledger.eth.Token;
import dev.signbridge.ledger.eth.typed.Kind;
import dev.signbridge.ledger.eth.typed.TypedData;
import dev.signbridge.ledger.eth.typed.Value;
import java.math.BigInteger;
import java.util.Optional;
import java.util.OptionalLong;

/** What the signed domain says about where a signature is good. */
record Domain(OptionalLong chainId, Optional<EvmAddress> contract) {
  static Domain of(TypedData data) {
    return new Domain(
        member(data, "chainId", Kind.UINT)
            .map(Value.Atom::number)
            .filter(id -> id.signum() > 0 && id.bitLength() < Long.SIZE)
            .stream()
            .mapToLong(BigInteger::longValue)
            .findFirst(),
        member(data, "verifyingContract", Kind.ADDRESS).map(atom -> new EvmAddress(atom.bytes())));
  }

  Optional<Token> token(EvmAddress address) {
    return chainId.isPresent() ? Token.find(chainId.getAsLong(), address) : Optional.empty();
  }

  private static Optional<Value.Atom> member(TypedData data, String name, Kind kind) {
    return data.domain().members().get(name) instanceof Value.Atom atom && atom.kind() == kind
        ? Optional.of(atom)
        : Optional.empty();
  }
}
