package dev.signbridge.verify.bitcoin;

import dev.signbridge.base.Bytes;
import dev.signbridge.ledger.btc.Network;
import dev.signbridge.ledger.btc.internal.ScriptText;
import dev.signbridge.psbt.TxOut;
import dev.signbridge.verify.SwapTerms;
import java.math.BigInteger;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;

/**
 * The outputs of a transaction that may be a swap. Output 0 is then the deposit.
 *
 * @param sender the script that the first input spends, if that is known
 * @param own the scripts that keep money with the signer
 */
record Deposit(
    List<TxOut> outputs, long lockTime, Optional<Bytes> sender, Set<Bytes> own, Network network) {
  List<Integer> dataOutputs() {
    return IntStream.range(0, outputs.size())
        .boxed()
        .filter(index -> ScriptText.isData(outputs.get(index).script()))
        .toList();
  }

  Optional<String> address(int output) {
    return outputs.stream()
        .skip(output)
        .findFirst()
        .flatMap(found -> network.address(found.script()));
  }

  /** Returns the terms that every swap has. All that leaves beside the deposit counts as a fee. */
  Map<String, String> terms() {
    BigInteger deposit = BigInteger.valueOf(outputs.get(0).amount());
    BigInteger fees =
        outputs.stream()
            .skip(1)
            .filter(output -> !own.contains(output.script()))
            .map(output -> BigInteger.valueOf(output.amount()))
            .reduce(BigInteger.ZERO, BigInteger::add);
    Map<String, String> terms = new LinkedHashMap<>();
    address(0).ifPresent(vault -> terms.put(SwapTerms.VAULT, vault));
    terms.put(SwapTerms.AMOUNT_IN, deposit.add(fees).toString());
    terms.put(SwapTerms.SERVICE_FEE, fees.toString());
    return terms;
  }
}
