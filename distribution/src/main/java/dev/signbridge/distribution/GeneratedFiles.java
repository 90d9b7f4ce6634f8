package dev.signbridge.distribution;

import dev.signbridge.apdu.usb.UsbDevice;
import dev.signbridge.base.internal.Json;
import dev.signbridge.cli.CommandTree;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.time.LocalDate;
import java.time.OffsetDateTime;
import java.util.List;

/** Writes what the archive holds beyond the jars and the files of the repository. */
public final class GeneratedFiles {
  private GeneratedFiles() {}

  /** Takes the root of a packaged checkout, the version, and the build's fixed timestamp. */
  public static void main(String[] arguments) throws IOException {
    Path root = Path.of(arguments[0]);
    Path out = root.resolve("distribution/target/generated");
    writeShare(
        out.resolve("share"), arguments[1], OffsetDateTime.parse(arguments[2]).toLocalDate());

    Path bom = root.resolve("cli/target/bom.json");
    Files.copy(bom, out.resolve("bom.cdx.json"));
    List<Library> libraries =
        Library.bundled(Json.parse(Files.readString(bom)), root.resolve("cli/target/lib"));
    new Licenses(root.resolve("distribution/src/main/licenses"), root.resolve("LICENSE"))
        .write(libraries, out.resolve("licenses"));
  }

  static void writeShare(Path share, String version, LocalDate date) throws IOException {
    Topic root = new Topic(CommandTree.whole());
    write(share.resolve("bash-completion/completions/signbridge"), Completion.BASH.script(root));
    write(share.resolve("zsh/site-functions/_signbridge"), Completion.ZSH.script(root));
    write(share.resolve("fish/vendor_completions.d/signbridge.fish"), Completion.FISH.script(root));
    for (Topic topic : root.withDescendants()) {
      write(share.resolve("man/man1/" + topic.pageName() + ".1"), ManPage.of(topic, version, date));
    }
    write(share.resolve("udev/20-ledger.rules"), UsbDevice.udevRule() + "\n");
  }

  /** Fails where two commands would share a page. */
  private static void write(Path file, String text) throws IOException {
    Files.createDirectories(file.getParent());
    Files.writeString(file, text, StandardOpenOption.CREATE_NEW);
  }
}
