package dev.signbridge.prepare.evm;

import static java.util.stream.Collectors.joining;

import dev.signbridge.verify.Asset;
import dev.signbridge.verify.Output;
import java.math.BigInteger;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * What a simulated chain of steps did to the wallet, apart from gas.
 *
 * @param balances each change that is not zero, in base units
 * @param allowances what the steps' contracts and spenders can still take afterwards
 */
public record Effects(Map<Asset, BigInteger> balances, List<Output> allowances) {
  public Effects {
    balances = Collections.unmodifiableMap(new LinkedHashMap<>(balances));
    allowances = List.copyOf(allowances);
  }

  String describe() {
    String changes =
        balances.entrySet().stream()
            .map(
                change ->
                    (change.getValue().signum() > 0 ? "+" : "")
                        + change.getKey().format(change.getValue()))
            .collect(joining(", "));
    return (changes.isEmpty()
            ? "No balance changes but for gas."
            : "Balances, before gas: " + changes + ".")
        + allowances.stream().map(Effects::describe).collect(joining());
  }

  private static String describe(Output allowance) {
    Asset asset = allowance.asset();
    String amount =
        allowance.amount().bitLength() >= 255
            ? "unlimited " + asset.symbol()
            : asset.format(allowance.amount());
    return " Afterwards %s may take %s.".formatted(allowance.address(), amount);
  }
}
