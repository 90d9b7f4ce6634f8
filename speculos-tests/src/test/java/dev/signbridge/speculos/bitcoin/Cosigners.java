package dev.signbridge.speculos.bitcoin;

import static java.util.stream.Collectors.joining;

import dev.signbridge.base.Bytes;
import dev.signbridge.base.KeyPath;
import dev.signbridge.psbt.Derivation;
import dev.signbridge.psbt.Psbt;
import dev.signbridge.psbt.Scripts;
import dev.signbridge.virtual.internal.SeedKeys;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.bitcoinj.base.Base58;
import org.bitcoinj.base.BitcoinNetwork;
import org.bitcoinj.crypto.DeterministicKey;
import org.bitcoinj.crypto.HDKeyDerivation;

/** A 2-of-3 wallet of the test seed and two others. A form is like {@code wsh(multi(_))}. */
final class Cosigners {
  private static final KeyPath ACCOUNT = KeyPath.parse("m/48h/0h/0h/2h");
  private static final List<Bytes> SEEDS =
      List.of(Payment.SEED, Payment.OTHER_SEED, Bytes.parseHex("c0519e22"));
  private static final List<DeterministicKey> KEYS =
      Stream.of(ACCOUNT, KeyPath.parse("m/1h/0h/0h/2h"), KeyPath.parse("m/2h/0h/0h/2h"))
          .map(SeedKeys::at)
          .toList();

  private Cosigners() {}

  static String descriptor(String form, String steps) {
    return form.replace(
        "_",
        IntStream.range(0, 3)
            .mapToObj(i -> "[%s/48h/0h/0h/2h]%s%s".formatted(SEEDS.get(i), xpub(i), steps))
            .collect(joining(",", "2,", "")));
  }

  /** Spends the first receive address, with change. */
  static Psbt payment(String form, boolean withXpubs) {
    return payment(form, withXpubs, Payment.mainnet());
  }

  /** Does so after the inputs and outputs that {@code begun} has. */
  static Psbt payment(String form, boolean withXpubs, Payment begun) {
    Bytes coin = script(form, 0);
    Bytes change = script(form, 1);
    Payment payment =
        begun.spend(wrapped(form, coin), 1_000_000).input(input -> input.withWitnessScript(coin));
    if (form.startsWith("sh")) {
      payment.input(input -> input.withRedeemScript(Scripts.wsh(coin)));
    }
    origins(0).forEach(origin -> payment.input(input -> input.withDerivation(origin)));
    payment.pay(600_000).pay(wrapped(form, change), 399_000);
    origins(1).forEach(payment::claim);
    Psbt psbt = payment.psbt();
    for (int i = 0; withXpubs && i < 3; i++) {
      psbt =
          psbt.withXpub(
              new Derivation(Bytes.copyOf(Base58.decodeChecked(xpub(i))), SEEDS.get(i), ACCOUNT));
    }
    return psbt;
  }

  private static Bytes wrapped(String form, Bytes script) {
    return form.startsWith("sh") ? Scripts.sh(Scripts.wsh(script)) : Scripts.wsh(script);
  }

  private static Bytes script(String form, int branch) {
    Stream<Bytes> keys = origins(branch).stream().map(Derivation::publicKey);
    List<Bytes> pushes =
        (form.contains("sorted") ? keys.sorted() : keys)
            .map(key -> Bytes.concat(Bytes.of(33), key))
            .toList();
    return Bytes.concat(Bytes.of(0x52), Bytes.concat(pushes), Bytes.of(0x53, 0xae));
  }

  private static List<Derivation> origins(int branch) {
    return IntStream.range(0, 3)
        .mapToObj(
            i ->
                new Derivation(
                    Bytes.copyOf(
                        HDKeyDerivation.deriveChildKey(
                                HDKeyDerivation.deriveChildKey(KEYS.get(i), branch), 0)
                            .getPubKey()),
                    SEEDS.get(i),
                    ACCOUNT.append(branch, 0)))
        .toList();
  }

  private static String xpub(int cosigner) {
    return KEYS.get(cosigner).serializePubB58(BitcoinNetwork.MAINNET);
  }
}
