package dev.signbridge.speculos.bitcoin;

import static org.assertj.core.api.Assertions.assertThat;

import dev.signbridge.base.Bytes;
import dev.signbridge.base.KeyPath;
import dev.signbridge.base.internal.Json;
import dev.signbridge.ledger.btc.AddressType;
import dev.signbridge.ledger.btc.Network;
import dev.signbridge.psbt.Derivation;
import dev.signbridge.psbt.InputKey;
import dev.signbridge.psbt.Psbt;
import dev.signbridge.speculos.bitcoin.HwiCall.Reply;
import dev.signbridge.virtual.internal.SeedKeys;
import java.util.stream.Stream;
import org.bitcoinj.base.BitcoinNetwork;

/** The command lines that HWI and we both answer. */
final class HwiCalls {
  private static final String LEDGER = "-t ledger ";
  private static final String CORE = "--fingerprint f5acc2fd --chain ";

  private HwiCalls() {}

  static Stream<HwiCall> all() {
    return Stream.of(
            grammar(),
            stdin(),
            devices(),
            keys(),
            addresses(),
            messages(),
            transactions(),
            multisig(),
            core())
        .flatMap(calls -> calls);
  }

  private static Stream<HwiCall> lines(String prefix, String lines) {
    return lines.lines().map(line -> HwiCall.of(prefix + line));
  }

  private static Stream<HwiCall> grammar() {
    return Stream.concat(
        lines(
            "",
            """

            --version
            --vers nonsense
            --help
            -ih
            getxpub -h
            getkeypool --he
            nonsense
            enum
            enumerate extra
            enumerate --chain test
            enumerate --version
            --nonsense enumerate
            --device virtual enumerate
            --chain mainnet enumerate
            --chain
            --chain --debug enumerate
            --debug=1 enumerate
            -ix enumerate
            --e enumerate
            --chai=MAIN --exp --deb -i enumerate
            -p secret enumerate
            --password= enumerate
            -p -1 enumerate
            -p -x enumerate
            -tledger getmasterxpub
            -t=ledger getmasterxpub
            -itledger getmasterxpub
            -it ledger getmasterxpub --acc=1 --add TAP
            --device-t=ledger getmasterxpub --account 7 --account +1_0
            -t ledger getmasterxpub --a 1
            -t ledger getmasterxpub --account one
            -t ledger getmasterxpub --addr-type bech32
            -t ledger getxpub
            -t ledger getxpub -- m/84h/0h/0h
            -t ledger getxpub m/84h/0h/0h --expert
            -t ledger signmessage only
            -t ledger signmessage -x m/44h/0h/0h/0/0
            -t ledger getkeypool 0
            -t ledger getkeypool 0 x
            -t ledger getkeypool -1 --nok 99999999999999999999
            -t ledger getkeypool --keypool --nokeypool 0 1
            -t ledger getkeypool --all --addr-type tap 0 1
            -t ledger getkeypool --all --addr-type wit 0 1
            -t ledger displayaddress
            -t ledger displayaddress --path m/84h/0h/0h/0/0 --desc x
            -t ledger restore -w many
            -t ledger sendpin
            """),
        Stream.of(
            HwiCall.of("-t ledger signmessage", "- a dash and a space", "m/44h/0h/0h/0/0"),
            HwiCall.of("-t ledger signmessage -- --help m/44h/0h/0h/0/0")));
  }

  private static Stream<HwiCall> stdin() {
    return Stream.of(
        HwiCall.of("--stdin").reading("enumerate"),
        HwiCall.of("--stdin").reading(""),
        HwiCall.of("--stdin enumerate").reading("\nignored after the empty line"),
        HwiCall.of("--stdin").reading("-t\tledger\n  \ngetxpub \"m/84'/0'\"/0\\'\n\n"),
        HwiCall.of("--stdin -t ledger")
            .reading("signmessage 'a \\ \"'\"b \\\" \\n $x\"\\ #c'' m/44h/0h/0h/0/0\n"),
        HwiCall.of("--stdin -t ledger").reading("getxpub m/84h/0h/0h ''"),
        HwiCall.of("--stdin -t ledger")
            .reading("getxpub m/84'/0'/0'")
            .differing(HwiCalls::insteadOfTraceback),
        HwiCall.of("--stdin").reading("enumerate \\").differing(HwiCalls::insteadOfTraceback));
  }

  private static Reply insteadOfTraceback(Reply hwi) {
    assertThat(hwi).isEqualTo(new Reply(1, ""));
    return Reply.error(2, -2);
  }

  private static Stream<HwiCall> devices() {
    return lines(
        "",
        """
        getmasterxpub
        -d tcp:EMULATOR getmasterxpub
        -t ledger -d tcp:EMULATOR getmasterxpub
        -t Ledger_nano_x -d tcp:EMULATOR getmasterxpub
        -t abacus -d tcp:EMULATOR getmasterxpub
        -t abacus getmasterxpub
        -t ledger_nano_x getmasterxpub
        -t ledger_nano_s_simulator getmasterxpub
        -f f5acc2fd getmasterxpub
        -f F5ACC2FD getmasterxpub
        -f 00000000 getmasterxpub
        -f 00000000 -t ledger -d tcp:EMULATOR getmasterxpub
        -f f5acc2fd -t abacus getmasterxpub
        wipe
        -t ledger setup
        -t ledger -i setup -l name -b words
        -t ledger wipe
        -t ledger -i restore --word_count 12 --label name
        -t ledger backup --backup_passphrase words
        -t ledger promptpin
        -t ledger sendpin 1234
        -t ledger togglepassphrase
        """);
  }

  private static Stream<HwiCall> keys() {
    Stream<HwiCall> mainnet =
        lines(
            LEDGER,
            """
            getmasterxpub --addr-type legacy
            getmasterxpub --addr-type sh_wit --account 100
            getmasterxpub --account 101
            getxpub m/84'/0'/0'
            getxpub 49H/0H/1H/1/5
            getxpub m/48h/0h/0h/2h
            getxpub m/84h/0h/0h/5h
            getxpub m/84h/x
            --expert getxpub m/86h/0h/0h
            --expert getxpub m/44h/0h/0h/0/3
            getdescriptors
            getdescriptors --account 3
            getkeypool 0 1000
            getkeypool --internal --addr-type sh_wit --account 2 5 6
            getkeypool --nokeypool --all 0 1
            getkeypool --path m/84h/0h/0h/1/* 0 1
            getkeypool --path m/86'/0'/1'/* --addr-type tap --internal 0 1
            getkeypool --path m/-44/-0/-0/0/7/* --addr-type legacy 0 1
            getkeypool --path m/84h/0h/0h/0 0 1
            getkeypool --path 84h/0h/0h/0/* 0 1
            """);
    Stream<HwiCall> testnet =
        lines(
                LEDGER,
                """
                --chain test getmasterxpub
                --chain signet getdescriptors
                --chain testnet4 getkeypool --all 0 1
                --expert getxpub m/84h/1h/0h
                """)
            .map(HwiCall::onTestApp);
    Stream<HwiCall> failing =
        Stream.of(
            HwiCall.of(LEDGER + "getxpub m/84h/0h/0h/5h").declining().withProperCode(-14),
            HwiCall.of(LEDGER + "getxpub m/44h/60h/0h").withProperCode(-7),
            HwiCall.of(LEDGER + "getkeypool --all --internal 0 1").withProperCode(-7));
    return Stream.of(mainnet, testnet, failing).flatMap(calls -> calls);
  }

  private static Stream<HwiCall> addresses() {
    String show = LEDGER + "displayaddress ";
    Stream<HwiCall> byPath =
        lines(
            show + "--path ",
            """
            m/84h/0h/0h/0/0
            m/44'/0'/1'/1/7 --addr-type legacy
            m/49h/0h/0h/0/1 --addr-type sh_wit
            m/86h/0h/0h/1/50000 --addr-type tap
            m/44h/0h/0h/0/0
            m/84h/1h/0h/0/0
            m/84h/0h/0h/2/0
            m/84h/0h/0h/0/0h
            m/84h/0h/0h
            """);
    return Stream.concat(
        byPath,
        Stream.of(
            HwiCall.of(show + "--path m/84h/0h/0h/0/0").declining().withProperCode(-14),
            HwiCall.of(show + "--path m/84h/0h/0h/0/50001").withProperCode(-7),
            HwiCall.of(LEDGER + "--chain signet displayaddress --path m/84h/1h/0h/0/0").onTestApp(),
            descriptor("an xpub", "wpkh(%s/1/4)".formatted(extended("84h/0h/0h"))),
            descriptor("a range", "pkh(%s/0/*)".formatted(extended("44'/0'/0'"))),
            descriptor(
                "the address's own xpub", "sh(wpkh(%s))".formatted(extended("49h/0h/0h/0/2"))),
            descriptor(
                "an x-only key",
                "tr([f5acc2fd/86h/0h/0h/0/0]%s)".formatted(key("86h/0h/0h/0/0").slice(1).toHex())),
            descriptor(
                "another key",
                "wpkh([f5acc2fd/84h/0h/0h/0/0]%s)".formatted(key("84h/0h/0h/0/1").toHex())),
            descriptor(
                "another seed",
                "wpkh([0badc0de/84h/0h/0h/0/0]%s)".formatted(key("84h/0h/0h/0/0").toHex())),
            descriptor("no origin", "wpkh(%s)".formatted(key("84h/0h/0h/0/0").toHex())),
            descriptor("another type's path", "pkh(%s/0/0)".formatted(extended("84h/0h/0h"))),
            descriptor("no address", "pk(%s/0/0)".formatted(extended("84h/0h/0h"))),
            descriptor("a wrong checksum", "wpkh(%s/0/0)#qqqqqqqq".formatted(extended("84h/0h/0h")))
                .withProperCode(-7),
            descriptor(
                    "a script tree", "tr(%1$s/0/0,pk(%1$s/0/1))".formatted(extended("86h/0h/0h")))
                .differing(HwiCalls::insteadOfAnotherAddress),
            descriptor("pkh in sh", "sh(pkh(%s/0/0))".formatted(extended("44h/0h/0h")))
                .differing(HwiCalls::insteadOfAnotherAddress)));
  }

  private static Reply insteadOfAnotherAddress(Reply hwi) {
    assertThat(hwi.out()).startsWith("{\"address\": ");
    return Reply.error(0, -7);
  }

  private static HwiCall descriptor(String name, String descriptor) {
    return HwiCall.of(LEDGER + "displayaddress --desc", descriptor)
        .named("displayaddress with " + name);
  }

  private static Stream<HwiCall> messages() {
    String sign = LEDGER + "signmessage";
    return Stream.of(
        HwiCall.of(sign, "Hello", "m/44h/0h/0h/0/0"),
        HwiCall.of(sign, "Hello", "m/84'/0'/0'/1/3"),
        HwiCall.of(sign, "Hello", "m/86h/0h/0h/0/0"),
        HwiCall.of(sign, "Hello", "m/84h/1h/0h/0/0").onTestApp(),
        HwiCall.of(sign, "Grüße", "m/49h/0h/0h/0/0"),
        HwiCall.of(sign, "long ".repeat(200), "m/44h/0h/0h/0/0")
            .named("signmessage of 1,000 bytes"),
        HwiCall.of(sign, "Hello", "m/x"),
        HwiCall.of(sign, "Hello", "m/44h/0h/0h/0/0").declining().withProperCode(-14));
  }

  private static Stream<HwiCall> transactions() {
    Payment segwit = Payment.ordinary(AddressType.SEGWIT);
    Payment mixed =
        Payment.mainnet()
            .spend(AddressType.TAPROOT, 400_000)
            .spend(AddressType.SEGWIT, 300_000)
            .spend(AddressType.LEGACY, 300_000)
            .pay(999_000);
    Payment foreign =
        Payment.mainnet()
            .spend(Payment.STRANGER, 9_000)
            .input(
                input ->
                    input.withDerivation(
                        new Derivation(
                            Payment.key(KeyPath.of(7)),
                            Payment.OTHER_SEED,
                            KeyPath.parse("84h/0h/0h/0/0"))))
            .pay(8_000);
    return Stream.concat(
        Stream.of(AddressType.values())
            .map(type -> signing(type.id(), asHwiNeeds(Payment.ordinary(type).psbt()))),
        Stream.of(
            // HWI 3.2.0 resets the version and the lock time of a version 2 PSBT to these.
            signing(
                "version 2",
                Payment.ordinary(AddressType.SEGWIT).timing(1, 0xfffffffdL, 0).psbt().toVersion2()),
            signing("three accounts", asHwiNeeds(mixed.psbt())),
            signing(
                "a warning",
                Payment.ordinary(AddressType.SEGWIT).without(InputKey.NON_WITNESS_UTXO).psbt()),
            signing("unknown fields", withUnknownFields(segwit.psbt())),
            signing("another seed", foreign.psbt()),
            signing("another chain", Payment.ordinary(AddressType.SEGWIT, Network.TESTNET).psbt()),
            signing("segwit", segwit.psbt()).declining().withProperCode(-14),
            signing(
                    "sighash NONE",
                    Payment.mainnet().spend(AddressType.SEGWIT, 9_000).sighash(2).pay(8_000).psbt())
                .differing(hwi -> Reply.error(0, -9)),
            HwiCall.of(LEDGER + "signtx aGVsbG8="),
            HwiCall.of(LEDGER + "signtx cHNidP8").withProperCode(-5)));
  }

  private static HwiCall signing(String name, Psbt psbt) {
    return HwiCall.of(LEDGER + "signtx", psbt.toBase64()).named("signtx with " + name);
  }

  /** HWI places a taproot input by its internal key. */
  private static Psbt asHwiNeeds(Psbt psbt) {
    return psbt.updateInputs(
        input ->
            input.derivations().get(0).isTaproot()
                ? input.withTaprootInternalKey(input.derivations().get(0).publicKey())
                : input);
  }

  /** Puts a proprietary field first in the global map, and one of no known type in the last map. */
  private static Psbt withUnknownFields(Psbt psbt) {
    Bytes plain =
        psbt.updateInputs(
                input -> input.with(InputKey.PROPRIETARY, Bytes.of(1, 'x', 0), Bytes.of(7)))
            .serialize();
    return Psbt.parse(
        Bytes.concat(
            Psbt.MAGIC,
            Bytes.parseHex("04fc0178000107"),
            plain.slice(Psbt.MAGIC.size(), plain.size() - 1),
            Bytes.parseHex("02f0aa010700")));
  }

  private static Stream<HwiCall> multisig() {
    Psbt bare = Cosigners.payment("wsh(sortedmulti(_))", false);
    Stream<HwiCall> shown =
        Stream.of("wsh(sortedmulti(_))", "sh(wsh(multi(_)))", "sh(sortedmulti(_))")
            .map(form -> descriptor(form, Cosigners.descriptor(form, "/1/7")));
    return Stream.concat(
        shown,
        Stream.of(
            descriptor("a multisig on branch 2", Cosigners.descriptor("wsh(multi(_))", "/2/0")),
            descriptor("a multisig", Cosigners.descriptor("wsh(multi(_))", "/0/0"))
                .declining()
                .withProperCode(-14),
            signing("a multisig", Cosigners.payment("wsh(sortedmulti(_))", true)),
            signing("a nested multisig", Cosigners.payment("sh(wsh(sortedmulti(_)))", true)),
            signing("a multisig without its xpubs", bare).differing(hwi -> unsigned(bare, hwi))));
  }

  /** HWI calls a PSBT signed when it has only put its fields in another order. */
  private static Reply unsigned(Psbt given, Reply hwi) {
    Reply same = new Reply(0, "{\"psbt\": \"%s\", \"signed\": true}\n".formatted(given.toBase64()));
    assertThat(hwi.comparable()).isEqualTo(same.comparable());
    return same.replacing("true}", "false}");
  }

  /** Word for word as external_signer.cpp makes them. */
  private static Stream<HwiCall> core() {
    String psbt = Payment.ordinary(AddressType.SEGWIT, Network.REGTEST).base64();
    return Stream.of(
        HwiCall.of("enumerate"),
        HwiCall.of(CORE + "main getdescriptors --account 0"),
        HwiCall.of(CORE + "regtest getdescriptors --account 0").onTestApp(),
        HwiCall.of(
                CORE + "main displayaddress --desc",
                "wpkh([f5acc2fd/84h/0h/0h/0/0]%s)#grs3ehjc".formatted(key("84h/0h/0h/0/0").toHex()))
            .named("Core's displayaddress"),
        HwiCall.of(
                CORE + "regtest displayaddress --desc",
                "wpkh([f5acc2fd/84'/1'/0'/0/0]%s)#x6690z2a".formatted(key("84h/1h/0h/0/0").toHex()))
            .named("Core's displayaddress on regtest")
            .onTestApp()
            .differing(HwiCalls::inRegtestSpelling),
        HwiCall.of("--stdin " + CORE + "regtest")
            .reading("signtx " + psbt)
            .named("Core's signtx")
            .onTestApp(),
        HwiCall.of("--stdin " + CORE + "regtest")
            .reading("signtx \"" + psbt + '"')
            .named("Core's signtx in quotes")
            .onTestApp());
  }

  private static Reply inRegtestSpelling(Reply hwi) {
    String shown = Json.parse(hwi.out()).get("address").asText();
    byte[] program =
        org.bitcoinj.base.SegwitAddress.fromBech32(shown, BitcoinNetwork.TESTNET)
            .getWitnessProgram();
    return hwi.replacing(
        shown,
        org.bitcoinj.base.SegwitAddress.fromHash(BitcoinNetwork.REGTEST, program).toBech32());
  }

  private static Bytes key(String path) {
    return Payment.key(KeyPath.parse(path));
  }

  private static String extended(String path) {
    return "[f5acc2fd/%s]%s"
        .formatted(path, SeedKeys.at(KeyPath.parse(path)).serializePubB58(BitcoinNetwork.MAINNET));
  }
}
