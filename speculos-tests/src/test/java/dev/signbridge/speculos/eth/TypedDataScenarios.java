package dev.signbridge.speculos.eth;

import static dev.signbridge.apdu.AppSetting.BLIND_SIGNING;
import static dev.signbridge.apdu.AppSetting.RAW_MESSAGES;
import static dev.signbridge.apdu.AppSetting.TRANSACTION_HASH;
import static dev.signbridge.testsupport.Failures.assertFails;
import static org.assertj.core.api.Assertions.assertThat;

import dev.signbridge.apdu.Apdu;
import dev.signbridge.apdu.AppSetting;
import dev.signbridge.apdu.DeviceSession;
import dev.signbridge.apdu.screen.DeviceField;
import dev.signbridge.base.Bytes;
import dev.signbridge.base.ErrorCode;
import dev.signbridge.bridge.SignOptions;
import dev.signbridge.ledger.eth.EthereumApp;
import dev.signbridge.ledger.eth.typed.TypedData;
import dev.signbridge.ledger.eth.typed.TypedDataPlan;
import dev.signbridge.speculos.harness.Run;
import dev.signbridge.speculos.harness.Scenario;
import dev.signbridge.speculos.harness.Screens;
import dev.signbridge.testsupport.Needs;
import dev.signbridge.testsupport.TypedJson;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.math.BigInteger;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Typed data on both sides of each of the app's limits. */
final class TypedDataScenarios {
  static final Set<AppSetting> BLIND = Set.of(BLIND_SIGNING);
  static final Set<AppSetting> RAW = Set.of(BLIND_SIGNING, RAW_MESSAGES);

  /** A request, and the settings with which it is signed. */
  record Case(String name, String json, Set<AppSetting> settings, boolean goesByHash) {
    Scenario scenario() {
      assertThat(TypedDataPlan.of(TypedData.parse(json), settings, false).isByHash())
          .as(name)
          .isEqualTo(goesByHash);
      return signing("typed " + name, json, settings);
    }
  }

  private TypedDataScenarios() {}

  static Scenario signing(String name, String json, Set<AppSetting> settings) {
    return Scenario.of(
            TypedDataUi.INSTANCE,
            name,
            run -> run.result("signature", run.sign(json).signature().orElseThrow()))
        .with(settings);
  }

  static String example(String name) {
    try {
      return Files.readString(Needs.checkout().resolve("examples").resolve(name));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  static List<Case> cases() {
    List<Case> cases =
        new ArrayList<>(
            List.of(
                inFull("permit", example("permit.json"), BLIND),
                inFull("permit raw", example("permit.json"), RAW),
                inFull(
                    "permit raw without blind signing",
                    example("permit.json"),
                    Set.of(RAW_MESSAGES)),
                inFull("safe", example("safe-transaction.json"), BLIND),
                inFull("safe raw", example("safe-transaction.json"), RAW),
                inFull("integers", integers(), RAW),
                inFull(
                    "prose",
                    TypedJson.of(
                        "M(string[] s)",
                        "{'s':['%s','%s','%s']}"
                            .formatted(
                                "Sign in to example.org and accept its well-known terms_of_use. "
                                    .repeat(4),
                                "a-" + "0123456789".repeat(9),
                                "-" + "0123456789".repeat(9))),
                    RAW),
                inFull(
                    "small values",
                    TypedJson.of(
                        "M(bool a,bool b,string c,bytes d,bytes1 e,bytes32 f,uint8 g,string h)",
                        "{'a':true,'b':false,'c':'','d':'0x','e':'0xab','f':'0x%s','g':0,'h':'two\\nlines'}"
                            .formatted("cd".repeat(32))),
                    RAW),
                inFull(
                    "arrays",
                    TypedJson.of(
                        "M(uint8[2][] a,P[] b,P[] c,uint8[][] d,P[1] e)P(uint8[] x,bool y)",
                        "{'a':[[1,2],[3,4]],'b':[{'x':[],'y':true},{'x':[5],'y':false}],'c':[],'d':[[],[6],[]],'e':[{'x':[7],'y':true}]}"),
                    RAW),
                inFull("int24 unseen", TypedJson.of("M(int24 tick)", "{'tick':-887272}"), BLIND),
                byHash("int24 raw", TypedJson.of("M(int24 tick)", "{'tick':-887272}"), RAW),
                inFull("accents unseen", TypedJson.of("M(string s)", "{'s':'Grüße'}"), BLIND),
                byHash("accents raw", TypedJson.of("M(string s)", "{'s':'Grüße'}"), RAW),
                inFull("array of 255", array(255), BLIND),
                byHash("array of 256", array(256), BLIND),
                byHash("array of 255 raw", array(255), RAW),
                inFull("structs 16 deep", nested(16), BLIND),
                byHash("structs 17 deep", nested(17), BLIND),
                inFull("arrays 8 deep", dimensions(8), BLIND),
                byHash("arrays 9 deep", dimensions(9), BLIND),
                inFull("inner struct of 15", wide(15), BLIND),
                inFull("inner struct of 17", wide(17), BLIND),
                inFull("definition of 255 bytes", named(252), BLIND),
                byHash("definition of 256 bytes", named(253), BLIND),
                byHash("string of 65536", string(65_536), BLIND),
                byHash(
                    "empty domain",
                    TypedJson.of("M(bool b)EIP712Domain()", "{}", "{'b':true}"),
                    BLIND),
                inFull(
                    "long name in the domain",
                    TypedJson.of(
                        "M(bool b)EIP712Domain(string name)",
                        "{'name':'%s'}".formatted("n".repeat(380)),
                        "{'b':true}"),
                    BLIND)));
    for (int length : new int[] {253, 254, 379, 380, 508, 509}) {
      cases.add(inFull("string of " + length, string(length), RAW));
    }
    for (int length : new int[] {188, 189, 253, 254, 508, 509}) {
      cases.add(
          inFull(
              "bytes of " + length,
              TypedJson.of("M(bytes b)", "{'b':'0x%s'}".formatted("a7".repeat(length))),
              RAW));
    }
    for (int count : new int[] {255, 256, 257}) {
      cases.add(inFull("string of %d lines".formatted(count), lines(count), RAW));
    }
    misHashed().forEach((name, json) -> cases.add(byHash(name, json, BLIND)));
    return cases;
  }

  /** What the firmware accepts, and signs with a wrong hash. */
  static Map<String, String> misHashed() {
    return new TreeMap<>(
        Map.of(
            "struct after an empty array",
                TypedJson.of("M(uint8[] a,P p)P(bool b)", "{'a':[],'p':{'b':true}}"),
            "element after an empty array",
                TypedJson.of(
                    "M(P[] p)P(bool b,uint8[] a)", "{'p':[{'b':true,'a':[]},{'b':false,'a':[1]}]}"),
            "inner struct of 16", wide(16),
            "matrix of structs",
                TypedJson.of(
                    "M(P[][] p)P(bool b)", "{'p':[[{'b':true},{'b':false}],[{'b':true}]]}"),
            "recursive",
                TypedJson.of(
                    "Node(uint8 n,Node[] children)",
                    "{'n':1,'children':[{'n':2,'children':[]}]}")));
  }

  static List<Scenario> others() {
    String permit = example("permit.json");
    SignOptions accepted = SignOptions.defaults().withAcceptRisk(true);
    return List.of(
        Scenario.of(
            TypedDataUi.INSTANCE,
            "typed with blind signing off",
            run -> assertFails(ErrorCode.SETTING_OFF, () -> run.sign(permit))),
        Scenario.of(
            TypedDataUi.INSTANCE,
            "typed forced with blind signing off",
            run ->
                Stream.of(false, true)
                    .forEach(
                        byHash ->
                            assertFails(
                                ErrorCode.SETTING_OFF,
                                () ->
                                    signDirectly(
                                        run,
                                        TypedDataPlan.of(
                                            TypedData.parse(permit), BLIND, byHash))))),
        Scenario.of(
                TypedDataUi.INSTANCE,
                "typed int24 forced on screen",
                run ->
                    assertFails(
                        ErrorCode.DEVICE_REFUSED,
                        () ->
                            signDirectly(
                                run,
                                TypedDataPlan.of(
                                    TypedData.parse(TypedJson.of("M(int24 tick)", "{'tick':1}")),
                                    BLIND,
                                    false))))
            .with(RAW),
        Scenario.of(
                TypedDataUi.INSTANCE,
                "typed declined",
                run -> {
                  assertFails(ErrorCode.DECLINED, () -> run.sign(permit));
                  assertFails(
                      ErrorCode.DECLINED, () -> run.sign(permit, accepted.withByHash(true)));
                })
            .with(BLIND)
            .declining(),
        Scenario.of(
                TypedDataUi.INSTANCE,
                "typed by hash on request",
                run ->
                    run.result(
                        "signature",
                        run.sign(permit, accepted.withByHash(true)).signature().orElseThrow()))
            .with(RAW),
        Scenario.of(
                TypedDataUi.INSTANCE,
                "typed after an unfinished request",
                run -> {
                  try (DeviceSession session = DeviceSession.open(run.device())) {
                    session
                        .send(
                            new Apdu(
                                0xe0,
                                0x1a,
                                0,
                                0,
                                Bytes.copyOf("Permit".getBytes(StandardCharsets.US_ASCII))))
                        .orThrow("define");
                  }
                  run.result("signature", run.sign(permit).signature().orElseThrow());
                })
            .with(BLIND),
        Scenario.of(
                TypedDataUi.INSTANCE,
                "typed long name is shortened in the middle",
                run -> {
                  String json =
                      TypedJson.of(
                          "M(uint8 aVeryLongNameOfAMemberThatGoesOnAndOn,uint8 With a space)",
                          "{'aVeryLongNameOfAMemberThatGoesOnAndOn':1,'With a space':2}");
                  TypedDataPlan plan = TypedDataPlan.of(TypedData.parse(json), RAW, false);
                  run.predict(
                      new Screens(
                          plan.preview().fields().stream()
                              .map(
                                  field ->
                                      new DeviceField(
                                          field.label().replace("ongNameOfAMemberThatGoesO", "..."),
                                          field.value()))
                              .toList(),
                          Set.copyOf(plan.preview().warnings())));
                  run.result("signature", signDirectly(run, plan));
                })
            .with(RAW),
        withHashes("typed with hashes shown", permit, Set.of(BLIND_SIGNING, TRANSACTION_HASH)),
        withHashes("typed raw with hashes shown", permit, Set.of(RAW_MESSAGES, TRANSACTION_HASH)));
  }

  private static Scenario withHashes(String name, String json, Set<AppSetting> settings) {
    TypedDataPlan plan = TypedDataPlan.of(TypedData.parse(json), settings, false);
    return Scenario.of(
            TypedDataUi.INSTANCE,
            name,
            run -> {
              run.predict(Screens.of(plan.preview()));
              run.result("signature", signDirectly(run, plan));
            })
        .with(settings);
  }

  static Bytes signDirectly(Run run, TypedDataPlan plan) {
    try (DeviceSession session = DeviceSession.open(run.device())) {
      return EthereumApp.open(session)
          .typedData()
          .sign(EthereumApp.accountPath(0), Samples.SENDER, plan);
    }
  }

  private static Case inFull(String name, String json, Set<AppSetting> settings) {
    return new Case(name, json, settings, false);
  }

  private static Case byHash(String name, String json, Set<AppSetting> settings) {
    return new Case(name, json, settings, true);
  }

  static String string(int length) {
    return TypedJson.of(
        "M(string s)",
        "{'s':'%s'}".formatted("0123456789".repeat(length / 10 + 1).substring(0, length)));
  }

  static String array(int length) {
    return TypedJson.of(
        "M(uint8[] a)", "{'a':%s}".formatted(IntStream.range(0, length).boxed().toList()));
  }

  private static String integers() {
    List<String> members = new ArrayList<>();
    List<String> values = new ArrayList<>();
    for (int bits = 8; bits <= 256; bits *= 2) {
      BigInteger most = BigInteger.ONE.shiftLeft(bits - 1).subtract(BigInteger.ONE);
      members.add("int%d[] i%d".formatted(bits, bits));
      values.add(
          "'i%d':['%s',-1,0,%d,'%s']".formatted(bits, most.not(), bits == 8 ? 1 : 200, most));
    }
    return TypedJson.of(
        "M(%s,uint256 u)".formatted(String.join(",", members)),
        "{%s,'u':'0x%s'}".formatted(String.join(",", values), "f".repeat(64)));
  }

  private static String nested(int depth) {
    String types =
        IntStream.range(1, depth)
            .mapToObj(i -> "S%d(S%d s)".formatted(i, i + 1))
            .collect(Collectors.joining());
    return TypedJson.of(
        types + "S%d(bool s)".formatted(depth), "{'s':".repeat(depth) + "true" + "}".repeat(depth));
  }

  private static String dimensions(int count) {
    return TypedJson.of(
        "M(uint8%s a)".formatted("[]".repeat(count)),
        "{'a':%s1%s}".formatted("[".repeat(count), "]".repeat(count)));
  }

  private static String wide(int members) {
    return TypedJson.of(
        IntStream.range(0, members)
            .mapToObj(i -> "uint8 m" + i)
            .collect(Collectors.joining(",", "M(P p)P(", ")")),
        IntStream.range(0, members)
            .mapToObj(i -> "'m%d':%d".formatted(i, i))
            .collect(Collectors.joining(",", "{'p':{", "}}")));
  }

  private static String named(int length) {
    return TypedJson.of(
        "M(uint8 %s)".formatted("n".repeat(length)), "{'%s':1}".formatted("n".repeat(length)));
  }

  static String lines(int count) {
    return TypedJson.of("M(string s)", "{'s':'a\\nb\\nc%sz'}".formatted("\\n".repeat(count - 3)));
  }
}
