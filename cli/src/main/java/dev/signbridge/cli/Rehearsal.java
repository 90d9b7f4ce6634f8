package dev.signbridge.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.signbridge.bridge.internal.store.Home;
import dev.signbridge.bridge.internal.store.SqliteLibrary;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintStream;
import java.net.Proxy;
import java.net.Socket;
import java.net.http.HttpClient;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/**
 * Runs the usual commands once, so that the launcher can archive the classes that they load. It
 * uses only the virtual device and a scratch folder, and asks no service.
 */
final class Rehearsal {
  private static final List<String> LINES =
      List.of(
          "pair btc",
          "pair eth",
          "pair tron",
          "accounts",
          "history --json",
          "prepare --help",
          "hwi enumerate",
          "hwi -t ledger getxpub m/84h/0h/0h",
          "hwi -t ledger getdescriptors",
          "mcp");

  private static final String MCP_INPUT =
      """
      {"jsonrpc":"2.0","id":1,"method":"initialize","params":{"protocolVersion":"2025-06-18",\
      "capabilities":{},"clientInfo":{"name":"rehearsal","version":"1"}}}
      {"jsonrpc":"2.0","id":2,"method":"tools/list"}
      {"jsonrpc":"2.0","id":3,"method":"tools/call","params":{"name":"get_ledger_status"}}
      """;

  private Rehearsal() {}

  /** Takes the folder of examples, and a scratch folder whose {@code native} gets SQLite. */
  public static void main(String[] arguments) throws IOException {
    Path scratch = Path.of(arguments[1]);
    SqliteLibrary.unpackInto(scratch.resolve("native"));
    run(Path.of(arguments[0]), scratch.resolve("home"));
    // What the emulator's link and the services' clients load, without connecting anywhere.
    try (Socket unconnected = new Socket(Proxy.NO_PROXY)) {
      unconnected.setTcpNoDelay(true);
    }
    HttpClient.newHttpClient();
  }

  /** Returns the command lines that failed. */
  static List<List<String>> run(Path examples, Path home) throws IOException {
    Files.writeString(
        new Home(Files.createDirectories(home)).configFile(), "[rules]\nmcp_tools = []\n");
    List<List<String>> lines = new ArrayList<>();
    LINES.forEach(line -> lines.add(List.of(line.split(" "))));
    if (Files.isDirectory(examples)) {
      try (Stream<Path> files = Files.list(examples)) {
        files
            .filter(Files::isRegularFile)
            .forEach(file -> lines.add(List.of("sign", file.toString(), "--accept-risk")));
      }
    }
    return lines.stream()
        .filter(line -> Main.run(terminal(home), line.toArray(String[]::new)) != 0)
        .toList();
  }

  private static Terminal terminal(Path home) {
    PrintStream nowhere = new PrintStream(OutputStream.nullOutputStream(), true, UTF_8);
    return new Terminal(
        new ByteArrayInputStream(MCP_INPUT.getBytes(UTF_8)),
        nowhere,
        nowhere,
        Map.of("SIGNBRIDGE_HOME", home.toString(), "SIGNBRIDGE_DEVICE", "virtual:permissive"),
        Set.of());
  }
}
