package dev.signbridge.distribution;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import dev.signbridge.base.internal.Json;
import dev.signbridge.testsupport.Needs;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class LicensesTest {
  /** The SHA-256 of "abc", from FIPS 180. */
  private static final JsonNode BOM =
      Json.parse(
          """
          {"components": [{"group": "org.example", "name": "abc", "version": "1",
            "licenses": [{"license": {"id": "MIT"}}, {"license": {"name": "Own"}}, {"expression": "A OR B"}],
            "hashes": [{"alg": "SHA-256",
              "content": "ba7816bf8f01cfea414140de5dae2223b00361a396177a9cb410ff61f20015ad"}]}]}
          """);

  @TempDir Path folder;
  @TempDir Path out;

  @Test
  void theBillMustListExactlyTheJarsThatShip() throws IOException {
    Path jar = Files.writeString(folder.resolve("abc-1.jar"), "abc");
    assertThat(Library.bundled(BOM, folder))
        .containsExactly(
            new Library("org.example", "abc", "1", List.of("MIT", "Own", "A OR B"), jar));

    Files.writeString(folder.resolve("stray.jar"), "stray");
    assertThatThrownBy(() -> Library.bundled(BOM, folder)).hasMessageContaining("stray.jar");

    Files.writeString(jar, "changed");
    assertThatThrownBy(() -> Library.bundled(BOM, folder)).hasMessageContaining("lists abc");
  }

  @Test
  void takesTextsFromTheJarTheSupplementsAndApache() throws IOException {
    Files.writeString(folder.resolve("abc.txt"), "of the native code");

    gather("Apache-2.0", "META-INF/NOTICE", "META-INF/licenses/", "a/License.class");

    assertThat(out.resolve("abc").toFile().list())
        .containsOnly("NOTICE", "TERMS.txt", "Apache-2.0.txt");
    assertThat(out.resolve("abc/NOTICE")).hasContent("META-INF/NOTICE");
    assertThat(out.resolve("README.md"))
        .content()
        .contains("| `org.example:abc` | 1 | Apache-2.0 |");
  }

  @Test
  void aLibraryWithNoTextStopsTheBuild() {
    assertThatThrownBy(() -> gather("MIT", "a/B.class")).hasMessageContaining("abc.txt");
  }

  private void gather(String license, String... entries) throws IOException {
    Path jar = folder.resolve("abc.jar");
    try (ZipOutputStream zip = new ZipOutputStream(Files.newOutputStream(jar))) {
      for (String entry : entries) {
        zip.putNextEntry(new ZipEntry(entry));
        zip.write(entry.getBytes(UTF_8));
      }
    }
    new Licenses(folder, Needs.checkout().resolve("LICENSE"))
        .write(List.of(new Library("org.example", "abc", "1", List.of(license), jar)), out);
  }
}
