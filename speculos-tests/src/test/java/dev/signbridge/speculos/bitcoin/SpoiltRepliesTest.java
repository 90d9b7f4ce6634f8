package dev.signbridge.speculos.bitcoin;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.signbridge.apdu.Device;
import dev.signbridge.apdu.Exchange;
import dev.signbridge.apdu.Reply;
import dev.signbridge.apdu.Transport;
import dev.signbridge.base.Bytes;
import dev.signbridge.base.ErrorCode;
import dev.signbridge.base.SignBridgeException;
import dev.signbridge.bridge.Account;
import dev.signbridge.bridge.AccountChoice;
import dev.signbridge.bridge.ChainFamily;
import dev.signbridge.bridge.Listener;
import dev.signbridge.bridge.SignBridge;
import dev.signbridge.bridge.SignResult;
import dev.signbridge.bridge.TransactionFile;
import dev.signbridge.bridge.delegation.AuthorizationRequest;
import dev.signbridge.bridge.messages.SignedMessage;
import dev.signbridge.bridge.policies.Policy;
import dev.signbridge.bridge.policies.PolicyTools;
import dev.signbridge.ledger.btc.AddressType;
import dev.signbridge.psbt.Psbt;
import dev.signbridge.testsupport.Failures;
import dev.signbridge.testsupport.Needs;
import dev.signbridge.virtual.VirtualLedger;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Spoils the replies of every kind of request, one at a time. The request fails with an error of
 * our own, or else the reply had no bearing and the result is the sound device's.
 */
@Timeout(value = 600, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class SpoiltRepliesTest {
  private static final Bytes OK = Bytes.of(0x90, 0);
  private static final Bytes TEXT = Bytes.copyOf("A statement. ".repeat(25).getBytes(UTF_8));
  private static final Vault VAULT = Vault.of(Vault.MULTISIG, "OTT");

  /** With this variable every kind of exchange meets every fault, which takes a minute. */
  private static final boolean THOROUGH = System.getenv("SIGNBRIDGE_EVERY_FAULT") != null;

  private enum Fault {
    NO_STATUS(reply -> Bytes.EMPTY),
    EARLY_SUCCESS(reply -> OK),
    ONE_BYTE(onData(data -> data.slice(0, Math.min(1, data.size())))),
    HALF(onData(data -> data.slice(0, data.size() / 2))),
    OVERLONG(onData(data -> Bytes.concat(data, Bytes.parseHex("ff".repeat(300))))),
    ALL_ONES(onData(data -> Bytes.parseHex("ff".repeat(data.size())))),
    ZEROS(onData(data -> Bytes.parseHex("00".repeat(data.size())))),
    ONE_BIT(onData(data -> flip(data, data.size() / 2))),
    CLOSED(
        reply -> {
          throw new SignBridgeException(
              ErrorCode.DEVICE_UNPLUGGED, "The link closed.", "Plug it in.");
        });

    @SuppressWarnings("ImmutableEnumChecker")
    final UnaryOperator<Bytes> spoil;

    Fault(UnaryOperator<Bytes> spoil) {
      this.spoil = spoil;
    }
  }

  private record Request(String name, String app, Function<SignBridge, Object> run) {
    @Override
    public String toString() {
      return name;
    }
  }

  private static Policy registered;

  @TempDir Path folder;

  static Stream<Request> signatures() {
    return Stream.of(
        new Request("segwit", "Bitcoin", psbt(Payment.ordinary(AddressType.SEGWIT).psbt())),
        new Request("taproot", "Bitcoin", taprootPayment()),
        new Request("policy", "Bitcoin", policyPayment()),
        new Request("Bitcoin message", "Bitcoin", message(ChainFamily.BITCOIN, TEXT)),
        new Request("token transfer", "Ethereum", file("usdc-transfer.hex", false)),
        new Request("call in chunks", "Ethereum", file("contract-call.hex", false)),
        new Request("EVM message", "Ethereum", message(ChainFamily.EVM, TEXT)),
        new Request("typed data", "Ethereum", file("permit.json", false)),
        new Request("typed data by hash", "Ethereum", file("permit.json", true)),
        new Request(
            "authorization",
            "Ethereum",
            bridge ->
                bridge
                    .delegation()
                    .sign(
                        AuthorizationRequest.of(1, 8).revoke(true).acceptRisk(true),
                        Listener.SILENT)
                    .signature()),
        new Request("TRON", "Tron", file("tron-transfer.json", false)),
        new Request("TRON by hash", "Tron", file("tron-transfer.json", true)),
        new Request("TRON message", "Tron", message(ChainFamily.TRON, TEXT.slice(0, 12))));
  }

  static Stream<Request> keys() {
    return Stream.of(
        new Request("registration", "Bitcoin", bridge -> register(bridge).proofs()),
        new Request("Bitcoin key", "Bitcoin", account(ChainFamily.BITCOIN)),
        new Request("EVM key", "Ethereum", account(ChainFamily.EVM)),
        new Request("TRON key", "Tron", account(ChainFamily.TRON)));
  }

  @ParameterizedTest
  @MethodSource({"signatures", "keys"})
  void aSpoiltReplyGivesOurOwnErrorOrChangesNothing(Request request) {
    List<Exchange> talk = new ArrayList<>();
    Object sound = run(request, talk, (index, reply) -> reply);
    List<String> wrong = new ArrayList<>();
    for (int index = 0; index < talk.size(); index++) {
      for (Fault fault : faultsAt(index, talk)) {
        int at = index;
        try {
          Object result =
              run(
                  request,
                  new ArrayList<>(),
                  (i, reply) -> i == at ? fault.spoil.apply(reply) : reply);
          if (!result.equals(sound)) {
            wrong.add("%s at %s gave %s".formatted(fault, talk.get(at), result));
          }
        } catch (SignBridgeException e) {
          if (e.code().exitStatus() < ErrorCode.BAD_SIGNATURE.exitStatus()) {
            wrong.add(
                "%s at %s was blamed on %s: %s"
                    .formatted(fault, talk.get(at), e.code(), e.getMessage()));
          }
        } catch (RuntimeException e) {
          wrong.add("%s at %s threw %s".formatted(fault, talk.get(at), e));
        }
      }
    }
    assertThat(wrong).isEmpty();
  }

  /** Another key or other bytes give the same thing: a well-formed signature that is not ours. */
  @ParameterizedTest
  @MethodSource("signatures")
  void aWellFormedSignatureThatIsNotTheAccountsOverTheseBytesIsDiscarded(Request request) {
    List<Exchange> talk = new ArrayList<>();
    run(request, talk, (index, reply) -> reply);
    int at =
        IntStream.range(0, talk.size())
            .filter(i -> holdsASignature(talk.get(i)))
            .max()
            .orElseThrow();
    Failures.assertFails(
        ErrorCode.BAD_SIGNATURE,
        () ->
            run(
                request,
                new ArrayList<>(),
                (i, reply) ->
                    i == at ? onData(SpoiltRepliesTest::withAnotherS).apply(reply) : reply));
  }

  private static boolean holdsASignature(Exchange exchange) {
    return Reply.read(exchange.reply()).data().size() >= 65 && !isQuestion(exchange.reply());
  }

  /**
   * In every format the third byte from the end lies in s. The result recovers to some other key.
   */
  private static Bytes withAnotherS(Bytes data) {
    return flip(data, data.size() - 3);
  }

  @ParameterizedTest
  @MethodSource({"signatures", "keys"})
  void aDeviceThatAsksWithoutEndIsGivenUp(Request request) {
    List<Exchange> talk = new ArrayList<>();
    run(request, talk, (index, reply) -> reply);
    int last = talk.size() - 1;
    // The last request of the Bitcoin app that is no result, or else an empty YIELD.
    int from =
        IntStream.range(0, last).filter(i -> isQuestion(talk.get(i).reply())).max().orElse(last);
    Bytes question = from == last ? Bytes.of(0x10, 0xe0, 0) : talk.get(from).reply();
    assertThatThrownBy(
            () -> run(request, new ArrayList<>(), (i, reply) -> i < from ? reply : question))
        .isInstanceOfSatisfying(
            SignBridgeException.class,
            e -> assertThat(e.code()).isIn(ErrorCode.DEVICE_BAD_REPLY, ErrorCode.DEVICE_REFUSED));
  }

  private static boolean isQuestion(Bytes raw) {
    Reply reply = Reply.read(raw);
    return reply.status() == 0xe000 && reply.data().at(0) != 0x10;
  }

  private static List<Fault> faultsAt(int index, List<Exchange> talk) {
    List<Fault> all = List.of(Fault.values());
    if (THOROUGH && (index == talk.size() - 1 || isFirstOfItsKind(index, talk))) {
      return all;
    }
    if (index == talk.size() - 1) {
      return List.of(Fault.EARLY_SUCCESS, Fault.HALF, Fault.OVERLONG);
    }
    return index == talk.size() / 2 ? List.of(all.get(index % all.size())) : List.of();
  }

  private static boolean isFirstOfItsKind(int index, List<Exchange> talk) {
    Bytes kind = kind(talk.get(index));
    return talk.subList(0, index).stream().noneMatch(earlier -> kind(earlier).equals(kind));
  }

  /** The instruction with its P1, and for a request of the Bitcoin app also its code. */
  private static Bytes kind(Exchange exchange) {
    boolean isOk = Reply.read(exchange.reply()).isOk();
    return Bytes.concat(
        exchange.command().slice(0, 3), isOk ? Bytes.EMPTY : exchange.reply().slice(0, 1));
  }

  private Object run(
      Request request, List<Exchange> talk, BiFunction<Integer, Bytes, Bytes> replies) {
    VirtualLedger ledger = VirtualLedger.permissive().openApp(request.app());
    Device device =
        new Device() {
          @Override
          public String name() {
            return "faulty";
          }

          @Override
          public boolean canLeaveApp() {
            return false;
          }

          @Override
          public Transport connect() {
            Transport link = ledger.connect();
            return command -> {
              Bytes reply = link.exchange(command);
              talk.add(new Exchange(command, reply));
              return replies.apply(talk.size() - 1, reply);
            };
          }
        };
    return request
        .run()
        .apply(SignBridge.builder(device).home(folder).environment(Map.of()).build());
  }

  private static Function<SignBridge, Object> psbt(Psbt psbt) {
    return bridge ->
        bridge.sign(TransactionFile.of(psbt.toBase64()), Desk.ACCEPTING, Listener.SILENT).psbt();
  }

  private static Function<SignBridge, Object> policyPayment() {
    TransactionFile file = TransactionFile.of(VAULT.payment().psbt().toBase64());
    return bridge ->
        bridge.sign(file, Desk.ACCEPTING.withPolicies(List.of(registered)), Listener.SILENT).psbt();
  }

  @BeforeAll
  static void registerOnASoundDevice(@TempDir Path home) {
    registered = register(new Desk(home).bridge);
  }

  private static Policy register(SignBridge bridge) {
    PolicyTools policies = bridge.policies();
    String name = policies.add(VAULT.policy()).name();
    Policy result = policies.register(name, Listener.SILENT);
    policies.remove(name);
    return result;
  }

  private static Function<SignBridge, Object> file(String example, boolean byHash) {
    TransactionFile file = TransactionFile.read(Needs.checkout().resolve("examples/" + example));
    return bridge -> {
      SignResult result = bridge.sign(file, Desk.ACCEPTING.withByHash(byHash), Listener.SILENT);
      return List.of(result.signedTransaction(), result.signature());
    };
  }

  private static Function<SignBridge, Object> message(ChainFamily family, Bytes text) {
    return bridge -> {
      SignedMessage signed = bridge.messages().sign(family, text, Desk.ACCEPTING, Listener.SILENT);
      return List.of(signed.address(), signed.signature());
    };
  }

  private static Function<SignBridge, Object> account(ChainFamily family) {
    return bridge -> {
      Account account = bridge.account(family, AccountChoice.defaults(), Listener.SILENT);
      return List.of(account.address(), account.xpub());
    };
  }

  private static UnaryOperator<Bytes> onData(UnaryOperator<Bytes> change) {
    return raw -> {
      Reply reply = Reply.read(raw);
      return new Reply(change.apply(reply.data()), reply.status()).toBytes();
    };
  }

  private static Bytes flip(Bytes data, int position) {
    byte[] changed = data.toArray();
    if (changed.length > 0) {
      changed[position] ^= 1;
    }
    return Bytes.copyOf(changed);
  }

  /** A Schnorr signature differs each time. FaultyDeviceTest changes its bytes one by one. */
  private static Function<SignBridge, Object> taprootPayment() {
    TransactionFile file =
        TransactionFile.of(Payment.ordinary(AddressType.TAPROOT).psbt().toBase64());
    return bridge -> bridge.sign(file, Desk.ACCEPTING, Listener.SILENT).txid();
  }
}
