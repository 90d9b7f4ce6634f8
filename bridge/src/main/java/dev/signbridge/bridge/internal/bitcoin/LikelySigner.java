package dev.signbridge.bridge.internal.bitcoin;

import dev.signbridge.base.Bytes;
import dev.signbridge.bridge.Account;
import dev.signbridge.bridge.internal.Context;
import dev.signbridge.ledger.btc.Network;
import dev.signbridge.ledger.btc.PolicyAccount;
import dev.signbridge.ledger.btc.SigningPlan;
import dev.signbridge.ledger.btc.Wallet;
import dev.signbridge.psbt.Derivation;
import dev.signbridge.psbt.Psbt;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** Works out, with no device, which network a PSBT is for and which seed is to sign it. */
final class LikelySigner {
  private static final Bytes UNKNOWN_SEED = Bytes.of(0, 0, 0, 0);

  private final Context context;
  private final BitcoinChoice choice;

  /** The inputs' derivations, the most telling first. */
  private final List<Derivation> claims;

  /** The policies that are known, and those of them that an input spends from. */
  private final Map<PolicyAccount, Network> policies = new LinkedHashMap<>();

  private final List<PolicyAccount> spent;

  LikelySigner(Psbt psbt, Context context) {
    this.context = context;
    this.choice = new BitcoinChoice(context.options().account());
    context
        .options()
        .policies()
        .forEach(policy -> policies.put(Policies.account(policy), Network.parse(policy.network())));
    this.spent =
        policies.keySet().stream()
            .filter(policy -> psbt.inputs().stream().anyMatch(policy::owns))
            .toList();
    Stream<Derivation> usable =
        Wallet.standardClaims(psbt).stream()
            .filter(claim -> choice.allows(claim.path().prefix(3)))
            .filter(claim -> choice.network().map(named -> named.owns(claim.path())).orElse(true))
            .sorted(Comparator.comparing(claim -> pairedSeed(claim).isEmpty()));
    this.claims =
        Stream.concat(usable, psbt.inputs().stream().flatMap(input -> input.derivations().stream()))
            .toList();
  }

  /** A path tells only mainnet from the test networks. Among those, the pairing decides. */
  Network network() {
    Optional<Derivation> claim = claims.stream().findFirst();
    return choice
        .network()
        .or(() -> spent.stream().findFirst().map(policies::get))
        .or(() -> claim.flatMap(this::pairedSeed).map(BitcoinAccounts::network))
        .or(() -> claim.map(Derivation::path).flatMap(Network::ofPath))
        .orElse(Network.MAINNET);
  }

  Wallet wallet(List<Account> paired) {
    Bytes seed = seeds().stream().findFirst().orElse(UNKNOWN_SEED);
    return new Wallet(network(), seed, paired.stream().map(BitcoinAccounts::key).toList());
  }

  SigningPlan plan(Psbt psbt, Wallet wallet) {
    return SigningPlan.of(psbt, wallet.with(List.copyOf(policies.keySet())), choice::allows);
  }

  /** Returns the seeds that the inputs name, the likeliest signer first. */
  List<Bytes> seeds() {
    List<Bytes> cosigners = spent.stream().flatMap(policy -> policy.seeds().stream()).toList();
    return Stream.of(
            registered().stream(),
            cosigners.stream().filter(this::isPaired),
            claims.stream().map(Derivation::fingerprint),
            cosigners.stream())
        .flatMap(seeds -> seeds)
        .distinct()
        .toList();
  }

  /** Returns whether just one seed can be meant. */
  boolean isCertain() {
    return seeds().size() < 2 || registered().size() == 1;
  }

  private List<Bytes> registered() {
    return spent.stream()
        .flatMap(
            policy -> policy.seeds().stream().filter(seed -> policy.registration(seed).isPresent()))
        .distinct()
        .toList();
  }

  private boolean isPaired(Bytes seed) {
    return context.paired().stream().anyMatch(account -> account.wallet().equals(seed.toHex()));
  }

  private Optional<Account> pairedSeed(Derivation claim) {
    return context.paired().stream()
        .filter(account -> account.wallet().equals(claim.fingerprint().toHex()))
        .filter(account -> BitcoinAccounts.network(account).owns(claim.path()))
        .min(Comparator.comparing(account -> !claim.path().startsWith(account.path())));
  }
}
