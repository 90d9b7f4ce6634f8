package dev.signbridge.speculos.fuzz;

import dev.signbridge.base.Bytes;
import dev.signbridge.bridge.internal.input.WalletExport;
import dev.signbridge.ledger.btc.Xpub;
import dev.signbridge.ledger.btc.internal.descriptor.Descriptor;
import dev.signbridge.ledger.btc.internal.descriptor.Template;
import java.util.List;
import java.util.stream.IntStream;

/** Reads a template, with keys of our choosing, or a wallet's export. */
final class Descriptors {
  private static final Xpub ROOT =
      Xpub.read(
              "xpub661MyMwAqRbcFtXgS5sYJABqqG9YLmC4Q1Rdap9gSE8NqtwybGhePY2gZ29ESFjqJoCu1Rupje8YtGqsefD265TMg7usUDFdp6W1EGMcet8")
          .orElseThrow();
  private static final List<String> KEYS =
      IntStream.range(0, 32).mapToObj(i -> "[0badf00d/%d]%s".formatted(i, ROOT.child(i))).toList();

  private Descriptors() {}

  static void read(Bytes input) {
    Descriptor descriptor = parse(Readers.text(input));
    Descriptor.Position first = new Descriptor.Position(false, 0);
    Descriptor again = Descriptor.parse(List.of(descriptor.toString()));
    Readers.requireSame(descriptor.at(first).output(), again.at(first).output());
  }

  static Descriptor parse(String text) {
    if (!text.contains("@")) {
      return WalletExport.parse(text).descriptor();
    }
    long used =
        Template.parse(text).placeholders().stream()
            .flatMap(use -> use.keys().stream())
            .distinct()
            .count();
    return Descriptor.of(text, KEYS.stream().limit(used).toList());
  }
}
