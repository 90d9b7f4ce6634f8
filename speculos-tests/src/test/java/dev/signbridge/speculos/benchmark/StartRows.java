package dev.signbridge.speculos.benchmark;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import dev.signbridge.base.internal.Json;
import dev.signbridge.bridge.internal.catalogue.Catalogue;
import dev.signbridge.bridge.internal.config.ToolGroup;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;

/** Commands whose time is nearly all start-up. */
final class StartRows {
  private static final int ROUNDS = 7;
  private static final String MCP_OPENING =
      """
      {"jsonrpc":"2.0","id":1,"method":"initialize","params":{"protocolVersion":"2025-06-18",\
      "capabilities":{},"clientInfo":{"name":"benchmark","version":"1"}}}
      {"jsonrpc":"2.0","method":"notifications/initialized"}
      {"jsonrpc":"2.0","id":2,"method":"tools/list"}
      """;

  private record Listing(double millis, double residentMegabytes, double replyKilobytes) {}

  private StartRows() {}

  static void getxpub(Bench bench, Consumer<Row> table) throws Exception {
    String[] call = {
      "-t", "ledger", "-d", bench.speculos().device().name(), "getxpub", "m/84h/0h/0h"
    };
    ProcessBuilder hwi = bench.hwi(call);
    ProcessBuilder ours =
        bench.signbridge(
            bench.newFolder(),
            Stream.concat(Stream.of("hwi"), Stream.of(call)).toArray(String[]::new));
    String key = bench.output(hwi);
    assertThat(key).contains("xpub6");
    assertThat(bench.output(ours)).isEqualTo(key);
    List<Race.Time> times =
        Race.medians(
            ROUNDS,
            () -> assertThat(bench.output(ours)).isEqualTo(key),
            () -> assertThat(bench.output(hwi)).isEqualTo(key));
    table.accept(
        Row.atMost(
            "Cold `hwi getxpub`", "ms", times.get(0).elapsed(), "HWI", times.get(1).elapsed(), 2));
    table.accept(
        Row.beside(
            "The same, processor time",
            "ms",
            times.get(0).processor(),
            "HWI",
            times.get(1).processor()));
  }

  static void mcp(Bench bench, Consumer<Row> table) throws IOException {
    Path home = bench.newFolder();
    String groups =
        Stream.of(ToolGroup.values()).map(group -> '"' + group.id() + '"').collect(joining(", "));
    Files.writeString(home.resolve("config.toml"), "[rules]\nmcp_tools = [" + groups + "]\n");
    List<Listing> runs = new ArrayList<>();
    while (runs.size() < ROUNDS) {
      runs.add(list(bench.signbridge(home, "mcp")));
    }
    table.accept(
        Row.under(
            "`mcp`, from start to the `tools/list` reply",
            "ms",
            median(runs, Listing::millis),
            1000));
    table.accept(
        Row.under(
            "`mcp`, peak resident memory by then",
            "MB",
            median(runs, Listing::residentMegabytes),
            150));
    table.accept(
        Row.under(
            "`mcp`, that reply with all %d tools".formatted(Catalogue.tools().size()),
            "KB",
            median(runs, Listing::replyKilobytes),
            80));
  }

  private static Listing list(ProcessBuilder command) throws IOException {
    long start = System.nanoTime();
    Process server = command.redirectError(ProcessBuilder.Redirect.INHERIT).start();
    try (Writer requests = server.outputWriter(UTF_8)) {
      requests.append(MCP_OPENING).flush();
      assertThat(server.inputReader(UTF_8).readLine()).contains("serverInfo");
      String reply = server.inputReader(UTF_8).readLine();
      double millis = (System.nanoTime() - start) / 1e6;
      assertThat(Json.parse(reply).at("/result/tools")).hasSameSizeAs(Catalogue.tools());
      return new Listing(
          millis, peakResidentBytes(server) / 1e6, reply.getBytes(UTF_8).length / 1e3);
    } finally {
      server.onExit().join();
    }
  }

  /** The launcher becomes the JVM, so the process is the same. Like Speculos, this needs Linux. */
  private static long peakResidentBytes(Process process) throws IOException {
    return Files.readAllLines(Path.of("/proc/" + process.pid() + "/status")).stream()
        .filter(line -> line.startsWith("VmHWM:"))
        .mapToLong(line -> 1024 * Long.parseLong(line.replaceAll("\\D", "")))
        .findFirst()
        .orElseThrow();
  }

  private static double median(List<Listing> runs, ToDoubleFunction<Listing> figure) {
    return Race.median(runs.stream().mapToDouble(figure).toArray());
  }
}
