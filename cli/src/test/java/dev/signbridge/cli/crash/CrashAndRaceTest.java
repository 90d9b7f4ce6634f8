package dev.signbridge.cli.crash;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.signbridge.base.ErrorCode;
import dev.signbridge.base.internal.Json;
import dev.signbridge.bridge.AccountChoice;
import dev.signbridge.bridge.ChainFamily;
import dev.signbridge.bridge.HandleState;
import dev.signbridge.bridge.Listener;
import dev.signbridge.bridge.SignBridge;
import dev.signbridge.bridge.handles.HandleInfo;
import dev.signbridge.bridge.handles.HandleRequest;
import dev.signbridge.bridge.handles.HistoryRequest;
import dev.signbridge.bridge.handles.Inspection;
import dev.signbridge.bridge.handles.SendRequest;
import dev.signbridge.bridge.handles.Sent;
import dev.signbridge.bridge.handles.StatusRequest;
import dev.signbridge.bridge.internal.catalogue.Catalogue;
import dev.signbridge.cli.Main;
import dev.signbridge.testsupport.ChildJvm;
import dev.signbridge.testsupport.ClassArchive;
import dev.signbridge.testsupport.Failures;
import dev.signbridge.virtual.VirtualLedger;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicReference;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.sqlite.util.LibraryLoaderUtil;

/** Real processes on one home folder, killed at each step or racing each other. */
class CrashAndRaceTest {
  private static ClassArchive archive;

  @TempDir Path home;
  private final VirtualLedger ledger = VirtualLedger.withFactorySettings();
  private TestChain chain;
  private Checkpoints checkpoints;
  private SignBridge bridge;

  /** Nearly a hundred processes follow, and each would spend most of its life loading classes. */
  @BeforeAll
  static void archiveTheClassesOfAPayment(@TempDir Path folder) throws IOException {
    archive = new ClassArchive(folder, unpackSqlite(folder));
    CrashAndRaceTest rehearsal = new CrashAndRaceTest();
    rehearsal.home = folder.resolve("home");
    try {
      rehearsal.start("btc", 1);
      String handle = rehearsal.race(1, rehearsal.chain.payment()).get(0).get("handle").asText();
      rehearsal.race(1, List.of("send", handle));
    } finally {
      rehearsal.stop();
    }
    archive.seal();
  }

  /** Otherwise each process unpacks the library, and one that is killed leaves its copy behind. */
  private static String unpackSqlite(Path folder) throws IOException {
    String name = LibraryLoaderUtil.getNativeLibName();
    try (InputStream library =
        LibraryLoaderUtil.class.getResourceAsStream(
            LibraryLoaderUtil.getNativeLibResourcePath() + "/" + name)) {
      Files.copy(library, folder.resolve(name));
    }
    return "-Dorg.sqlite.lib.path=" + folder;
  }

  @AfterEach
  void stop() throws IOException {
    if (chain != null) {
      checkpoints.close();
      chain.close();
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"btc", "eth", "tron"})
  void sendKilledAtAnyStepIsFinishedByTheNext(String family) throws IOException {
    start(family, 30);
    String trial = prepare();
    Set<String> steps = stepsOf(() -> send(trial));
    assertThat(steps)
        .contains("before the device answers", "after the person approves")
        .hasSizeGreaterThanOrEqualTo(4);
    long paid = chain.paid().getAsLong();

    for (String step : steps) {
      String handle = prepare();
      killAt(step, List.of("send", handle));
      Optional<String> signedBefore = inspect(handle).txHash();
      assertThat(chain.paid().getAsLong())
          .as("nothing goes out unless it is stored")
          .isBetween(paid, signedBefore.isPresent() ? paid + 1 : paid);
      int prompts = ledger.prompts();

      ledger.openApp(chain.app());
      String txid = send(handle).txHash();
      assertThat(signedBefore.orElse(txid)).as(step).isEqualTo(txid);
      assertThat(ledger.prompts() - prompts)
          .as("prompts after a kill " + step)
          .isEqualTo(signedBefore.isPresent() ? 0 : 1);
      assertThat(chain.paid().getAsLong()).as(step).isEqualTo(++paid);
      assertThat(bridge.handles().status(new StatusRequest().handle(handle)).state())
          .contains(HandleState.CONFIRMED);
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"btc", "eth", "tron"})
  void prepareKilledAtAnyStepLeavesNothingReserved(String family) throws IOException {
    start(family, 1);
    Set<String> steps = stepsOf(() -> bridge.handles().cancel(new HandleRequest(prepare())));
    steps.removeIf(step -> step.startsWith("before")); // These requests change nothing.
    assertThat(steps).isNotEmpty();
    for (String step : steps) {
      forgetPreviousTransactions();
      killAt(step, chain.payment());
    }

    assertThat(bridge.handles().history(new HistoryRequest().state(HandleState.PREPARED)).handles())
        .isEmpty();
    send(prepare());
    assertThat(chain.paid().getAsLong()).isOne();
  }

  @Test
  void twentyProcessesCauseOnePrompt() throws IOException {
    start("btc", 1);
    String handle = prepare();
    List<JsonNode> results = race(20, List.of("send", handle));

    assertThat(results.stream().map(result -> result.path("txHash").asText(result.toString())))
        .containsOnly(inspect(handle).txHash().orElseThrow());
    assertThat(ledger.prompts()).isOne();
    assertThat(chain.paid().getAsLong()).isOne();
  }

  @Test
  void aNoIsNotFollowedByAPromptFromThoseWhoWaited() throws IOException {
    start("tron", 1);
    String handle = prepare();
    CompletableFuture<Void> waiting = new CompletableFuture<>();
    Listener saysWhenItWaits =
        new Listener() {
          @Override
          public void onInstruction(String instruction) {
            waiting.complete(null);
          }
        };
    AtomicReference<CompletableFuture<Sent>> second = new AtomicReference<>();
    checkpoints.onPassing(
        step -> {
          if (step.equals("after the person approves")) {
            second.set(
                CompletableFuture.supplyAsync(
                    () -> bridge.handles().send(new SendRequest(handle, true), saysWhenItWaits)));
            waiting.join();
          }
        });
    ledger.declining(true);

    Failures.assertFails(ErrorCode.DECLINED, () -> send(handle));
    assertThatThrownBy(second.get()::join)
        .cause()
        .hasFieldOrPropertyWithValue("code", ErrorCode.HANDLE_BUSY);
    assertThat(ledger.prompts()).isOne();
  }

  /** A shared coin or nonce, or equal TRON bytes, would let only one of them be mined. */
  @ParameterizedTest
  @ValueSource(strings = {"btc", "eth", "tron"})
  void handlesPreparedAtOnceCanAllBeMined(String family) throws IOException {
    start(family, 4);
    assertThat(race(4, chain.payment())).allMatch(result -> result.has("handle"));
    List<HandleInfo> handles =
        new ArrayList<>(bridge.handles().history(new HistoryRequest()).handles());
    Collections.reverse(handles);
    handles.forEach(handle -> send(handle.handle()));
    assertThat(chain.paid().getAsLong()).isEqualTo(4);
  }

  private void start(String family, int coins) throws IOException {
    chain = TestChain.start(family, coins);
    checkpoints = new Checkpoints(ledger.openApp(chain.app()), chain.url());
    bridge = SignBridge.builder(checkpoints.device()).home(home).environment(environment()).build();
    bridge.pair(ChainFamily.parse(family), AccountChoice.defaults(), false, Listener.SILENT);
  }

  /** What is cached is not asked for again, so a process would never reach that request. */
  private void forgetPreviousTransactions() throws IOException {
    Path cache = home.resolve("transactions");
    if (Files.exists(cache)) {
      Files.move(cache, Files.createTempDirectory(home, "old").resolve("transactions"));
    }
  }

  private Map<String, String> environment() {
    return Map.of(
        "SIGNBRIDGE_HOME",
        home.toString(),
        "SIGNBRIDGE_DEVICE",
        checkpoints.device().name(),
        chain.variable(),
        checkpoints.serviceUrl());
  }

  /** Returns the kinds of checkpoint that the work passes, in order. */
  private Set<String> stepsOf(Runnable work) {
    Set<String> steps = Collections.synchronizedSet(new LinkedHashSet<>());
    checkpoints.onPassing(steps::add);
    work.run();
    checkpoints.onPassing(step -> {});
    return steps;
  }

  private void killAt(String step, List<String> command) {
    AtomicBoolean killed = new AtomicBoolean();
    CompletableFuture<ChildJvm> started = new CompletableFuture<>();
    checkpoints.onPassing(
        passing -> {
          if (passing.equals(step)) {
            killed.set(true);
            started.join().kill();
            throw new java.util.concurrent.CancellationException();
          }
        });
    try (ChildJvm child = launch(command)) {
      started.complete(child);
      child.exitStatus();
    }
    checkpoints.onPassing(passing -> {});
    assertThat(killed).as("the process reached " + step).isTrue();
  }

  private List<JsonNode> race(int processes, List<String> command) {
    List<ChildJvm> children = Stream.generate(() -> launch(command)).limit(processes).toList();
    try {
      return children.stream().map(child -> Json.parse(child.readAll())).toList();
    } finally {
      children.forEach(ChildJvm::close);
    }
  }

  private ChildJvm launch(List<String> command) {
    return archive.start(
        environment(),
        Main.class,
        Stream.concat(command.stream(), Stream.of("--json")).toArray(String[]::new));
  }

  private String prepare() {
    List<String> words = chain.payment();
    ObjectNode arguments = Json.object();
    for (int i = 1; i < words.size(); i += 2) {
      arguments.put(words.get(i).substring("--".length()), words.get(i + 1));
    }
    return Catalogue.find(words.get(0))
        .orElseThrow()
        .call(bridge, arguments, Listener.SILENT)
        .json()
        .get("handle")
        .asText();
  }

  private Sent send(String handle) {
    return bridge.handles().send(new SendRequest(handle, true), Listener.SILENT);
  }

  private Inspection inspect(String handle) {
    return bridge.handles().inspect(new HandleRequest(handle));
  }
}
