package dev.signbridge.speculos.bitcoin;

import dev.signbridge.base.Bytes;
import dev.signbridge.base.KeyPath;
import dev.signbridge.bridge.policies.Policy;
import dev.signbridge.ledger.btc.Network;
import dev.signbridge.ledger.btc.Xpub;
import dev.signbridge.ledger.btc.internal.descriptor.Descriptor;
import dev.signbridge.ledger.btc.internal.descriptor.KeyInfo;
import dev.signbridge.psbt.Derivation;
import dev.signbridge.psbt.Psbt;
import dev.signbridge.psbt.Sighash;
import dev.signbridge.psbt.SignatureHashes;
import dev.signbridge.virtual.internal.SeedKeys;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.bitcoinj.base.BitcoinNetwork;

/** A wallet policy whose cosigners are made up from the test seed, under other fingerprints. */
record Vault(Policy policy) {
  static final Bytes PREIMAGE = Bytes.parseHex("07".repeat(32));
  static final String MULTISIG = "wsh(sortedmulti(2,@0/**,@1/**,@2/**))";
  static final String TIMELOCKED =
      "wsh(or_d(multi(2,@0/**,@1/**),and_v(v:pkh(@0/<2;3>/*),older(144))))";

  /** BIP 341's unspendable point, with a chain code of zeros. */
  private static final Bytes DUMMY =
      Bytes.parseHex(
          "00".repeat(41) + "0250929b74c1a04954b78b4b6035e97a5e078a5a0f28ec96d547bfee9ace803ac0");

  /** {@code holders} has a letter for each key: Ours, Theirs, Bare (with no origin) or Dummy. */
  static Vault of(String template, String holders) {
    return of(template, holders, Network.MAINNET);
  }

  static Vault of(String template, String holders, Network network) {
    return new Vault(
        new Policy("Cold vault", network.id(), template, keys(holders, network), Map.of()));
  }

  static List<String> keys(String holders, Network network) {
    return IntStream.range(0, holders.length())
        .mapToObj(i -> key(holders.charAt(i), i, network))
        .toList();
  }

  /** Spends two coins, of a receive and a change address, to a stranger and to change. */
  Payment payment() {
    return change(
        spend(spend(new Payment(Network.parse(policy.network())), false, 3), true, 0).pay(600_000),
        399_000);
  }

  Payment spend(Payment payment, boolean change, int index) {
    Descriptor.Position position = new Descriptor.Position(change, index);
    payment
        .spend(descriptor().at(position).output(), 500_000)
        .input(descriptor().at(position)::addTo);
    origins(position).forEach(origin -> payment.input(input -> input.withDerivation(origin)));
    return payment;
  }

  Payment change(Payment payment, long amount) {
    Descriptor.Position position = new Descriptor.Position(true, 9);
    payment.pay(descriptor().at(position).output(), amount);
    origins(position).forEach(payment::claim);
    return payment;
  }

  /** Adds a cosigner's ECDSA signature to every input. */
  Psbt cosigned(Psbt psbt, int key) {
    SignatureHashes hashes = SignatureHashes.of(psbt);
    KeyInfo cosigner = descriptor().keys().get(key);
    return psbt.updateInputs(
        input -> {
          Derivation origin =
              input.derivations().stream().filter(cosigner::isParentOf).findFirst().orElseThrow();
          byte[] der =
              SeedKeys.sign(origin.path(), hashes.forInput(input, Sighash.ALL)).encodeToDER();
          return input.withPartialSignature(
              origin.publicKey(), Bytes.concat(Bytes.copyOf(der), Bytes.of(Sighash.ALL)));
        });
  }

  Descriptor descriptor() {
    return Descriptor.of(policy.template(), policy.keys());
  }

  List<Derivation> origins(Descriptor.Position position) {
    Descriptor descriptor = descriptor();
    return descriptor.template().placeholders().stream()
        .map(
            use ->
                new Derivation(
                    descriptor.at(position).keys().key(use, policy.template().startsWith("tr(")),
                    descriptor.key(use).root(),
                    descriptor
                        .key(use)
                        .path()
                        .append(use.branch(position.change()), position.index())))
        .toList();
  }

  private static String key(char holder, int account, Network network) {
    KeyPath path = KeyPath.parse("m/48'/%d'/%d'/2'".formatted(network.coinType(), account));
    boolean mainnet = network == Network.MAINNET;
    String xpub =
        SeedKeys.at(path)
            .serializePubB58(mainnet ? BitcoinNetwork.MAINNET : BitcoinNetwork.TESTNET);
    String steps = path.toString().substring(1);
    return switch (holder) {
      case 'O' -> "[" + Payment.SEED + steps + "]" + xpub;
      case 'T' -> "[c051%04x%s]%s".formatted(account, steps, xpub);
      case 'B' -> xpub;
      default ->
          Xpub.ofSerialized(Bytes.concat(Bytes.parseHex(mainnet ? "0488b21e" : "043587cf"), DUMMY))
              .orElseThrow()
              .toString();
    };
  }
}
