package dev.signbridge.speculos.bitcoin;

import static dev.signbridge.ledger.btc.AddressType.LEGACY;
import static dev.signbridge.ledger.btc.AddressType.NESTED_SEGWIT;
import static dev.signbridge.ledger.btc.AddressType.SEGWIT;
import static dev.signbridge.ledger.btc.AddressType.TAPROOT;
import static dev.signbridge.psbt.InputKey.NON_WITNESS_UTXO;
import static dev.signbridge.psbt.InputKey.WITNESS_UTXO;
import static org.assertj.core.api.Assertions.assertThat;

import dev.signbridge.apdu.Apdu;
import dev.signbridge.apdu.Reply;
import dev.signbridge.base.Bytes;
import dev.signbridge.base.KeyPath;
import dev.signbridge.base.internal.Hashes;
import dev.signbridge.ledger.btc.AddressType;
import dev.signbridge.ledger.btc.Network;
import dev.signbridge.ledger.btc.RawHost;
import dev.signbridge.ledger.btc.Registration;
import dev.signbridge.ledger.btc.WalletPolicy;
import dev.signbridge.psbt.Derivation;
import dev.signbridge.psbt.InputKey;
import dev.signbridge.psbt.Psbt;
import dev.signbridge.psbt.PsbtInput;
import dev.signbridge.psbt.Scripts;
import dev.signbridge.psbt.Sighash;
import dev.signbridge.psbt.SignatureHashes;
import dev.signbridge.psbt.TxOut;
import dev.signbridge.virtual.internal.SeedKeys;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.bitcoinj.base.BitcoinNetwork;
import org.bitcoinj.crypto.ECKey;
import org.bitcoinj.script.ScriptBuilder;
import org.bouncycastle.crypto.signers.BIP340Signer;

/** Commands that reach the Bitcoin app's rules, most of which our own client never sends. */
final class RawCases {
  private static final Bytes NO_HMAC = Bytes.copyOf(new byte[32]);
  private static final List<String> COSIGNERS =
      List.of("m/48'/0'/0'/2'", "m/48'/0'/1'/2'", "m/48'/0'/2'/2'");

  private final Map<String, Function<RawHost, Reply>> cases = new LinkedHashMap<>();

  private RawCases() {}

  static Map<String, Function<RawHost, Reply>> all() {
    RawCases raw = new RawCases();
    raw.commands();
    raw.policies();
    raw.signatures();
    raw.faultyInputs();
    raw.multisig("wsh(sortedmulti(2,@0/**,@1/**,@2/**))", Scripts::wsh);
    raw.multisig(
        "sh(wsh(sortedmulti(2,@0/**,@1/**,@2/**)))", script -> Scripts.sh(Scripts.wsh(script)));
    raw.multisig("sh(sortedmulti(2,@0/**,@1/**,@2/**))", Scripts::sh);
    return raw.cases;
  }

  private void commands() {
    Stream.of(
            "e105000100",
            "e105000200",
            "e1ff000100",
            "e005000100",
            "f801000100",
            "e10000010100",
            "e1000001020200",
            "e100000102000b",
            "e1000001020001",
            "e1000001020100",
            "e102000100",
            "e10200010100",
            "e10300010100",
            "e10400010100")
        .forEach(hex -> cases.put("command " + hex, host -> host.send(Bytes.parseHex(hex))));
    Stream.of(
            "84'/0'/100'/1/7",
            "84'/0'/101'",
            "84'/0'/0'/0'",
            "84'/0'",
            "84/0'/0'",
            "84'/1'/0'",
            "45'/0'/0'",
            "48'/0'/0'/1'",
            "48'/0'/0'/3'",
            "48'/0'/0'",
            "87'/0'/0'",
            "4541509'/1112098098'")
        .forEach(path -> xpub(path, 0));
    Stream.of("87'/0'/0'", "45'/7", "84'/1'/0'", "84'").forEach(path -> xpub(path, 1));
  }

  private void xpub(String path, int show) {
    Bytes data = Bytes.concat(Bytes.of(show), Apdu.encodePath(KeyPath.parse(path)));
    cases.put(
        (show == 1 ? "shown xpub " : "xpub ") + path,
        host -> host.send(new Apdu(0xe1, 0, 0, 1, data).toBytes()));
  }

  private void policies() {
    Stream.of("010000c350", "000000c351", "0200000000", "0080000000", "00")
        .forEach(
            place -> cases.put("address " + place, host -> host.address(standard(TAPROOT), place)));
    WalletPolicy distant = policy("Far", SEGWIT.template(), "m/84'/0'/101'");
    Map<String, Registration> unregistered = new TreeMap<>();
    unregistered.put("a forged HMAC", new Registration(distant, Hashes.sha256(NO_HMAC)));
    unregistered.put("a distant account", new Registration(distant, NO_HMAC));
    unregistered.put(
        "a name", new Registration(policy("Mine", SEGWIT.template(), "m/84'/0'/0'"), NO_HMAC));
    unregistered.put(
        "another purpose", new Registration(policy("", SEGWIT.template(), "m/86'/0'/0'"), NO_HMAC));
    unregistered.put(
        "branches spelt out",
        new Registration(policy("", "wpkh(@0/<0;1>/*)", "m/84'/0'/0'"), NO_HMAC));
    unregistered.forEach(
        (name, wallet) -> {
          cases.put("address with " + name, host -> host.address(wallet, "0000000000"));
          cases.put(
              "sign with " + name, host -> host.sign(wallet, coin(SEGWIT).pay(99_000).psbt()));
        });
    String key = COSIGNERS.get(0);
    register("no name", policy("", SEGWIT.template(), key));
    register("a spare key", policy("A", SEGWIT.template(), key, COSIGNERS.get(1)));
    register("one xpub twice", policy("A", "wsh(multi(1,@0/**,@1/**))", key, key));
    register("one key twice", policy("A", "wsh(multi(1,@0/**,@0/**))", key));
    register("too high a threshold", policy("A", "wsh(multi(2,@0/**))", key));
    register("a key of another coin", policy("A", SEGWIT.template(), "m/84'/1'/0'"));
    cases.put(
        "address of a distant account",
        host -> host.address(registered(host, distant), "0100100000"));
  }

  private void register(String name, WalletPolicy policy) {
    cases.put("register with " + name, host -> host.register(policy));
  }

  private void signatures() {
    for (AddressType type : AddressType.values()) {
      signing(
          "plainly",
          type,
          coin(type)
              .spend(type, 5_000)
              .spend(Payment.STRANGER, 1)
              .pay(60_000)
              .change(type, 44_000));
    }
    for (AddressType type : List.of(SEGWIT, TAPROOT)) {
      Payment payment = Payment.mainnet();
      IntStream.of(1, 2, 3, 0x81, 0x82, 0x83)
          .forEach(sighash -> payment.spend(type, 900).sighash(sighash).change(type, 800));
      signing("every sighash", type, payment);
    }
    signing("18 payments", TAPROOT, coin(TAPROOT).repeat(18, payment -> payment.pay(5_500)));
  }

  private void faultyInputs() {
    TxOut smaller = new TxOut(1, Payment.STRANGER);
    Bytes otherParent = coin(TAPROOT).parents().get(0).serialize();
    KeyPath hardened = KeyPath.parse("m/84'/0'/0'/0/0'");
    faulty("no coin", SEGWIT, in -> in.without(NON_WITNESS_UTXO, WITNESS_UTXO));
    faulty("another parent", SEGWIT, in -> in.with(NON_WITNESS_UTXO, otherParent));
    faulty("two different coins", SEGWIT, in -> in.withWitnessUtxo(smaller));
    faulty("no witness UTXO", TAPROOT, in -> in.without(WITNESS_UTXO));
    faulty("a witness UTXO", LEGACY, in -> in.withWitnessUtxo(in.spentOutput().orElseThrow()));
    faulty("a redeem script", LEGACY, in -> in.withRedeemScript(Payment.STRANGER));
    faulty("no redeem script", NESTED_SEGWIT, in -> in.without(InputKey.REDEEM_SCRIPT));
    faulty("another redeem script", NESTED_SEGWIT, in -> in.withRedeemScript(Payment.STRANGER));
    faulty("no derivation", SEGWIT, in -> in.without(InputKey.BIP32_DERIVATION));
    faulty(
        "a hardened index",
        SEGWIT,
        in -> in.without(InputKey.BIP32_DERIVATION).withDerivation(Payment.origin(hardened)));
    faulty("sighash 0", SEGWIT, in -> in.withSighashType(0));
    faulty("sighash 4", TAPROOT, in -> in.withSighashType(4));
    faulty(
        "a key of 290 bytes",
        SEGWIT,
        in -> in.with(InputKey.PROPRIETARY, Bytes.copyOf(new byte[289]), Bytes.EMPTY));
    faulty(
        "a key of 291 bytes",
        SEGWIT,
        in -> in.with(InputKey.PROPRIETARY, Bytes.copyOf(new byte[290]), Bytes.EMPTY));
  }

  private void faulty(String name, AddressType type, UnaryOperator<PsbtInput> fault) {
    signing("with " + name, type, coin(type).input(fault).pay(99_000));
  }

  private void signing(String name, AddressType type, Payment payment) {
    Psbt psbt = payment.psbt();
    cases.put("sign " + type.id() + " " + name, host -> sign(host, type, psbt));
  }

  /** Signs for the first standard account of a type. */
  static Reply sign(RawHost host, AddressType type, Psbt psbt) {
    Reply reply = host.sign(standard(type), psbt);
    if (type == TAPROOT) {
      host.yielded().forEach(yielded -> assertSchnorrVerifies(psbt, yielded));
    }
    return reply;
  }

  /** All three keys are the device's, and the input names two of them. */
  private void multisig(String template, UnaryOperator<Bytes> wrapping) {
    List<KeyPath> paths =
        COSIGNERS.stream().map(account -> KeyPath.parse(account).append(0, 5)).toList();
    List<ECKey> keys = paths.stream().<ECKey>map(SeedKeys::at).toList();
    Bytes script = Bytes.copyOf(ScriptBuilder.createRedeemScript(2, keys).program());
    Payment payment = Payment.mainnet().spend(wrapping.apply(script), 100_000).pay(99_000);
    paths.stream()
        .skip(1)
        .forEach(
            path ->
                payment.input(
                    in ->
                        in.withDerivation(new Derivation(Payment.key(path), Payment.SEED, path))));
    if (!template.contains("wsh")) {
      payment.without(WITNESS_UTXO).input(in -> in.withRedeemScript(script));
    } else {
      payment.input(in -> in.withWitnessScript(script));
      payment.input(
          in -> template.startsWith("sh") ? in.withRedeemScript(Scripts.wsh(script)) : in);
    }
    WalletPolicy policy = policy("Vault", template, COSIGNERS.toArray(String[]::new));
    cases.put("sign " + template, host -> host.sign(registered(host, policy), payment.psbt()));
  }

  /** Schnorr signatures do not repeat, so they are verified instead of compared. */
  private static void assertSchnorrVerifies(Psbt psbt, Bytes yielded) {
    int sighash = yielded.size() > 98 ? yielded.at(98) : Sighash.DEFAULT;
    Bytes digest = SignatureHashes.of(psbt).taprootKeyPath(yielded.at(0), sighash);
    BIP340Signer verifier = new BIP340Signer();
    verifier.init(false, BIP340Signer.decodePublicKey(yielded.slice(2, 34).toArray()));
    verifier.update(digest.toArray(), 0, digest.size());
    assertThat(verifier.verifySignature(yielded.slice(34, 98).toArray())).isTrue();
  }

  private static Payment coin(AddressType type) {
    return Payment.mainnet().spend(type, 100_000);
  }

  private static Registration standard(AddressType type) {
    return new Registration(
        policy("", type.template(), type.accountPath(Network.MAINNET, 0).toString()), NO_HMAC);
  }

  private static Registration registered(RawHost host, WalletPolicy policy) {
    return new Registration(policy, host.register(policy).orThrow("register").slice(32));
  }

  private static WalletPolicy policy(String name, String template, String... paths) {
    return new WalletPolicy(name, template, Stream.of(paths).map(RawCases::keyInfo).toList());
  }

  private static String keyInfo(String path) {
    String xpub = SeedKeys.at(KeyPath.parse(path)).serializePubB58(BitcoinNetwork.MAINNET);
    return "[" + Payment.SEED + path.substring(1) + "]" + xpub;
  }
}
