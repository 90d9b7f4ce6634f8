package dev.signbridge.prepare.evm;

import dev.signbridge.base.Bytes;
import dev.signbridge.base.ErrorCode;
import dev.signbridge.base.SignBridgeException;
import dev.signbridge.ledger.eth.EvmAddress;
import dev.signbridge.services.EvmCall;
import dev.signbridge.services.EvmTrace;
import dev.signbridge.verify.Asset;
import dev.signbridge.verify.Output;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/**
 * Follows a wallet through a simulation. The tokens that the request names are asked before and
 * after, since events may lie or be missing. Events reveal all others.
 */
final class WalletWatch {
  /** A token that counts in shares, such as Aave's, rounds a balance by a base unit or two. */
  private static final BigInteger ROUNDING = BigInteger.TWO;

  private static final int DECIMALS_THAT_ROUND = 6;

  /** Under EIP-7708, and on zkSync, a system address reports each transfer of the coin as well. */
  private static final Set<Bytes> COIN_REPORTERS =
      Set.of(
          EvmTrace.COIN,
          Bytes.parseHex("ff".repeat(19) + "fe"),
          Bytes.parseHex("00".repeat(18) + "800a"));

  private final EvmWallet wallet;
  private final List<Intent> steps;
  private final Map<Asset, BigInteger> gains;
  private final Map<Asset, BigInteger> mayLeave = new LinkedHashMap<>();
  private final List<Asset> tokens;
  private final List<Grant> grants;

  private record Grant(Asset token, String spender) {}

  WalletWatch(EvmWallet wallet, List<Intent> steps, Map<Asset, BigInteger> gains) {
    this.wallet = wallet;
    this.steps = steps;
    this.gains = gains;
    List<Output> outputs = steps.stream().flatMap(step -> step.outputs().stream()).toList();
    outputs.stream()
        .filter(output -> output.role() != Output.Role.SPENDER)
        .forEach(output -> mayLeave.merge(output.asset(), output.amount(), BigInteger::add));
    this.tokens =
        Stream.concat(outputs.stream().map(Output::asset), gains.keySet().stream())
            .filter(asset -> asset.contract().isPresent())
            .distinct()
            .toList();
    this.grants =
        outputs.stream()
            .filter(
                output -> output.role() != Output.Role.RECIPIENT && tokens.contains(output.asset()))
            .map(output -> new Grant(output.asset(), output.address()))
            .distinct()
            .toList();
  }

  /** Returns what to ask before and after the steps: each balance, and then each allowance. */
  List<EvmCall> questions() {
    return Stream.concat(
            tokens.stream()
                .map(token -> ask(token, Abi.call("balanceOf(address)", wallet.address()))),
            grants.stream()
                .map(
                    grant ->
                        ask(
                            grant.token(),
                            Abi.call(
                                "allowance(address,address)",
                                wallet.address(),
                                EvmAddress.parse(grant.spender())))))
        .toList();
  }

  /**
   * @throws SignBridgeException {@code unexpected_outflow} for what the steps do not explain
   */
  Effects explain(List<EvmTrace> before, List<EvmTrace> during, List<EvmTrace> after) {
    Events events = new Events(wallet.address());
    for (int i = 0; i < steps.size(); i++) {
      events.add(steps.get(i), during.get(i).logs());
    }
    Map<Asset, BigInteger> changes = new LinkedHashMap<>();
    for (int i = 0; i < tokens.size(); i++) {
      changes.put(
          tokens.get(i),
          number(after.get(i), tokens.get(i)).subtract(number(before.get(i), tokens.get(i))));
    }
    events.transfers().forEach((emitter, change) -> changes.putIfAbsent(assetOf(emitter), change));
    changes.values().removeIf(change -> change.signum() == 0);
    requireExplained(events, changes);
    return new Effects(changes, allowances(after.subList(tokens.size(), after.size())));
  }

  private List<Output> allowances(List<EvmTrace> answers) {
    List<Output> allowances = new ArrayList<>();
    for (int i = 0; i < grants.size(); i++) {
      Grant grant = grants.get(i);
      allowances.add(
          new Output(
              grant.spender(),
              number(answers.get(i), grant.token()),
              grant.token(),
              Output.Role.SPENDER));
    }
    return allowances;
  }

  private void requireExplained(Events events, Map<Asset, BigInteger> changes) {
    if (!events.surprises().isEmpty()) {
      throw unexplained(
          "the wallet would %s, which nobody asked for".formatted(events.surprises().get(0)));
    }
    changes.forEach(
        (asset, change) -> {
          BigInteger most = mayLeave.getOrDefault(asset, BigInteger.ZERO);
          if (isShort(asset, change, most.negate())) {
            throw unexplained(
                "%s would leave the wallet, where the request explains %s"
                    .formatted(asset.format(change.negate()), asset.format(most)));
          }
        });
    gains.forEach(
        (asset, least) -> {
          BigInteger change = changes.getOrDefault(asset, BigInteger.ZERO);
          if (isShort(asset, change, least)) {
            throw unexplained(
                "the wallet would gain %s, where the least is %s"
                    .formatted(asset.format(change), asset.format(least)));
          }
        });
  }

  private boolean isShort(Asset asset, BigInteger change, BigInteger least) {
    boolean rounds = tokens.contains(asset) && asset.decimals().orElse(0) >= DECIMALS_THAT_ROUND;
    return change.add(rounds ? ROUNDING : BigInteger.ZERO).compareTo(least) < 0;
  }

  private Asset assetOf(Bytes emitter) {
    if (COIN_REPORTERS.contains(emitter)) {
      return wallet.coin();
    }
    EvmAddress contract = new EvmAddress(emitter);
    return tokens.stream()
        .filter(token -> contractOf(token).equals(contract))
        .findFirst()
        .or(
            () ->
                ListedToken.at(wallet.node().chainId(), contract)
                    .map(
                        listed ->
                            Asset.token(listed.symbol(), listed.decimals(), contract.toString())))
        .orElseGet(() -> Asset.unknownToken(contract.toString()));
  }

  private EvmCall ask(Asset token, Bytes data) {
    return wallet.call(contractOf(token), BigInteger.ZERO, data);
  }

  private static EvmAddress contractOf(Asset token) {
    return EvmAddress.parse(token.contract().orElseThrow());
  }

  private static BigInteger number(EvmTrace answer, Asset token) {
    return answer
        .outcome()
        .value()
        .flatMap(Abi::firstWord)
        .orElseThrow(
            () -> unexplained(contractOf(token) + " would not tell a balance or an allowance"));
  }

  private static SignBridgeException unexplained(String problem) {
    return new SignBridgeException(
        ErrorCode.UNEXPECTED_OUTFLOW,
        "In the simulation %s.".formatted(problem),
        "Do not go on with this token or route. A token that taxes its transfers can cause this.");
  }
}
