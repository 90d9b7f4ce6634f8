package dev.signbridge.ledger.eth;

import com.esaulpaugh.headlong.rlp.RLPEncoder;
import com.esaulpaugh.headlong.util.Integers;
import dev.signbridge.base.Bytes;
import dev.signbridge.base.internal.RecoverableSignature;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;

/** Writes a transaction as RLP, for signing or for the network. */
final class TransactionEncoder {
  private static final int EIP155_V_BASE = 35;

  private TransactionEncoder() {}

  static Bytes unsigned(EvmTransaction transaction) {
    return envelope(transaction, afterData(transaction));
  }

  static Bytes signed(EvmTransaction transaction, RecoverableSignature signature) {
    List<Object> ending = new ArrayList<>();
    BigInteger v = BigInteger.valueOf(signature.parity());
    if (transaction.type() == TransactionType.LEGACY) {
      BigInteger chainId = BigInteger.valueOf(transaction.chainId());
      v = v.add(chainId.shiftLeft(1)).add(BigInteger.valueOf(EIP155_V_BASE));
    } else {
      ending.addAll(afterData(transaction));
    }
    ending.addAll(List.of(number(v), number(signature.r()), number(signature.s())));
    return envelope(transaction, ending);
  }

  /** Returns how many bytes of the unsigned form follow the data. */
  static int sizeAfterData(EvmTransaction transaction) {
    return RLPEncoder.sequence(afterData(transaction)).length;
  }

  private static List<Object> afterData(EvmTransaction transaction) {
    return switch (transaction.type()) {
      case LEGACY -> List.of(Integers.toBytes(transaction.chainId()), new byte[0], new byte[0]);
      case EIP2930, EIP1559 -> List.of(accessList(transaction));
      case EIP7702 ->
          List.of(
              accessList(transaction),
              transaction.authorizations().stream().map(SignedAuthorization::fields).toList());
    };
  }

  private static Bytes envelope(EvmTransaction transaction, List<Object> ending) {
    TransactionType type = transaction.type();
    List<Object> fields = new ArrayList<>();
    if (type != TransactionType.LEGACY) {
      fields.add(Integers.toBytes(transaction.chainId()));
    }
    fields.add(number(transaction.nonce()));
    if (type.hasPriorityFee()) {
      fields.add(number(transaction.maxPriorityFeePerGas()));
    }
    fields.add(number(transaction.maxFeePerGas()));
    fields.add(number(transaction.gasLimit()));
    fields.add(transaction.to().map(EvmAddress::bytes).orElse(Bytes.EMPTY).toArray());
    fields.add(number(transaction.value()));
    fields.add(transaction.data().toArray());
    fields.addAll(ending);
    Bytes list = Bytes.copyOf(RLPEncoder.list(fields));
    return type == TransactionType.LEGACY ? list : Bytes.concat(Bytes.of(type.number()), list);
  }

  private static Object accessList(EvmTransaction transaction) {
    return transaction.accessList().stream()
        .map(
            entry ->
                List.of(
                    entry.address().bytes().toArray(),
                    entry.storageKeys().stream().map(Bytes::toArray).toList()))
        .toList();
  }

  private static byte[] number(BigInteger number) {
    return Integers.toBytesUnsigned(number);
  }
}
