package dev.signbridge.verify.lifi;

import dev.signbridge.ledger.eth.EvmAddress;
import dev.signbridge.verify.Asset;
import dev.signbridge.verify.Output;
import dev.signbridge.verify.SwapTerms;
import java.math.BigInteger;
import java.util.Map;

/**
 * What a call takes from the sender.
 *
 * @param pulled by token, the input first
 * @param value the coin that is paid with the call
 */
record Input(Map<String, BigInteger> pulled, BigInteger value) {
  static Input of(String token, BigInteger amount, BigInteger value) {
    return new Input(Map.of(token, amount), value);
  }

  /** A step that spends the coin gets it from the value, even if it does not ask for a deposit. */
  static Input of(Steps steps, BigInteger value) {
    Map<String, BigInteger> pulled = steps.pulled();
    if (!pulled.isEmpty()) {
      return new Input(pulled, value);
    }
    String token = steps.first().token("inputToken");
    BigInteger spent = steps.first().number("amount");
    return of(token, token.equals(SwapTerms.NATIVE) ? spent : BigInteger.ZERO, value);
  }

  String token() {
    return pulled.keySet().iterator().next();
  }

  BigInteger amount() {
    return pulled.getOrDefault(token(), BigInteger.ZERO);
  }

  void report(Findings findings, LifiChain chain, EvmAddress diamond) {
    findings.put(SwapTerms.INPUT_TOKEN, token());
    findings.put(SwapTerms.AMOUNT_IN, amount());
    findings.put(SwapTerms.VALUE, value);
    BigInteger onTop = token().equals(SwapTerms.NATIVE) ? value.subtract(amount()) : value;
    findings.put(LifiTerms.NATIVE_FEE, onTop.max(BigInteger.ZERO));
    if (onTop.signum() < 0) {
      Asset coin = chain.asset(SwapTerms.NATIVE);
      findings.fail(
          SwapTerms.VALUE,
          "The call spends %s, but only %s is paid with it."
              .formatted(coin.format(amount()), coin.format(value)));
    }
    pulled.forEach(
        (token, amount) -> {
          if (!token.equals(SwapTerms.NATIVE)) {
            findings.add(
                new Output(diamond.toString(), amount, chain.asset(token), Output.Role.CONTRACT));
          }
        });
  }
}
