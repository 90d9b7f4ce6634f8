package dev.signbridge.speculos.fuzz;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.signbridge.apdu.usb.FramingTarget;
import dev.signbridge.base.Bytes;
import dev.signbridge.ledger.btc.internal.descriptor.Descriptor;
import dev.signbridge.psbt.Psbt;
import dev.signbridge.verify.chainflip.BitcoinPayload;
import dev.signbridge.verify.thorchain.ThorMemo;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Writes the first inputs of each target, from the examples, the recordings and the tests. */
public final class Corpus {
  private static final int MAX_BYTES = 32_768;
  private static final Pattern QUOTED = Pattern.compile("\"([^\"\\n]{8,})\"");
  private static final Pattern HEX = Pattern.compile("(?:0x)?((?:\\p{XDigit}{2})++)");
  private static final Pattern RECORDED_PATH =
      Pattern.compile("e00[45][01]0\\w{4}05\\w{40}(\\w+) .*");

  private final List<Bytes> examples = new ArrayList<>();
  private final Set<String> texts = new TreeSet<>();
  private final Set<Bytes> binaries = new TreeSet<>();

  /** Takes the folder to write in, and the targets. Runs at the root of the checkout. */
  public static void main(String[] arguments) throws IOException {
    Corpus corpus = new Corpus();
    for (String name : List.of(arguments).subList(1, arguments.length)) {
      Path folder = Files.createDirectories(Path.of(arguments[0], name, "corpus"));
      List<Bytes> inputs =
          corpus
              .of(Target.named(name))
              .filter(input -> input.size() <= MAX_BYTES)
              .distinct()
              .toList();
      for (int i = 0; i < inputs.size(); i++) {
        Files.write(folder.resolve("first-" + i), inputs.get(i).toArray());
      }
      System.out.printf("%s starts from %d inputs%n", name, inputs.size());
    }
  }

  private Corpus() throws IOException {
    String vectors = System.getenv().getOrDefault("SIGNBRIDGE_VECTORS", "../shared/vectors");
    files("examples").stream()
        .filter(file -> file.getNameCount() == 2)
        .map(Corpus::read)
        .forEach(examples::add);
    examples.forEach(example -> add(Readers.text(example).strip()));
    for (Path file :
        files(
            "test-support/src/main/resources/firmware",
            "speculos-tests/src/test",
            "verify/src/test",
            "ledger-btc/src/test",
            vectors)) {
      QUOTED.matcher(Readers.text(read(file))).results().forEach(quoted -> add(quoted.group(1)));
    }
  }

  private void add(String text) {
    Matcher recorded = RECORDED_PATH.matcher(text);
    Matcher hex = HEX.matcher(recorded.matches() ? recorded.group(1) : text);
    if (hex.matches()) {
      binaries.add(Bytes.parseHex(hex.group(1)));
    } else if (text.matches("cHNidP8[\\w+/]+=*") && text.length() % 4 == 0) {
      binaries.add(Bytes.copyOf(Base64.getDecoder().decode(text)));
    } else {
      texts.add(text);
    }
  }

  private Stream<Bytes> of(Target target) {
    return switch (target) {
      case HID ->
          Stream.of(2, 57, 58, 258)
              .map(size -> FramingTarget.packets(Bytes.copyOf(new byte[size])));
      case REPLIES -> Replies.honest();
      case FILE -> examples.stream();
      case PSBT ->
          binaries.stream()
              .filter(
                  bytes -> bytes.startsWith(Psbt.MAGIC) || bytes.startsWith(Bytes.of(2, 0, 0, 0)));
      case DESCRIPTOR ->
          Stream.concat(templates(), descriptors().map(Descriptor::toString)).map(Corpus::bytes);
      case MINISCRIPT ->
          descriptors()
              .flatMap(
                  wallet ->
                      wallet.template().scripts().stream()
                          .filter(script -> !wallet.toString().matches(".*wpkh.*"))
                          .map(wallet.at(new Descriptor.Position(false, 0))::script));
      case RLP, TRON ->
          binaries.stream().filter(bytes -> bytes.size() > 20).filter(target::accepts);
      case CALLDATA ->
          Stream.concat(
              SampleCalls.all(),
              binaries.stream()
                  .filter(
                      bytes ->
                          bytes.size() % 32 == 4
                              || (bytes.size() > 600 && !bytes.startsWith(Psbt.MAGIC)))
                  .flatMap(call -> Stream.of(0, 2).map(to -> Bytes.concat(Bytes.of(to, 0), call))));
      case SCALE ->
          Stream.concat(
                  Stream.of(SampleCalls.PARAMETERS),
                  binaries.stream().filter(bytes -> bytes.size() > 90 && bytes.at(0) < 2))
              .flatMap(
                  bytes ->
                      Stream.of(0, 1, 6, 7).map(source -> Bytes.concat(Bytes.of(source), bytes)))
              .filter(target::accepts);
      case MEMO ->
          Stream.concat(
              texts.stream().filter(ThorMemo::startsAsSwap).map(Corpus::bytes),
              Stream.concat(
                  Stream.of(SampleCalls.PAYLOAD),
                  binaries.stream()
                      .filter(
                          bytes ->
                              bytes.size() > 40
                                  && bytes.size() <= 80
                                  && BitcoinPayload.startsAsOne(bytes))));
      case TYPED -> examples.stream().filter(target::accepts);
    };
  }

  private Stream<String> templates() {
    return texts.stream()
        .filter(text -> text.matches("[a-z_:]+\\(.*@.*\\)"))
        .map(text -> text.replaceAll("(@\\d+)(?![/\\d])", "$1/**"))
        .map(text -> text.matches("(wsh|sh|tr|wpkh|pkh)\\(.*") ? text : "wsh(" + text + ")");
  }

  private Stream<Descriptor> descriptors() {
    return templates()
        .filter(text -> Target.DESCRIPTOR.accepts(bytes(text)))
        .map(Descriptors::parse);
  }

  private static Bytes bytes(String text) {
    return Bytes.copyOf(text.getBytes(UTF_8));
  }

  private static List<Path> files(String... folders) throws IOException {
    List<Path> files = new ArrayList<>();
    for (Path folder : Stream.of(folders).map(Path::of).filter(Files::isDirectory).toList()) {
      try (Stream<Path> found = Files.walk(folder)) {
        found.filter(Files::isRegularFile).forEach(files::add);
      }
    }
    return files;
  }

  static Bytes read(Path file) {
    try {
      return Bytes.copyOf(Files.readAllBytes(file));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
