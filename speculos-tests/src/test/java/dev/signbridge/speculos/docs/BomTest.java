package dev.signbridge.speculos.docs;

import static org.assertj.core.api.Assertions.assertThat;

import dev.signbridge.testsupport.Needs;
import java.io.IOException;
import java.nio.file.Files;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The BOM has no parent, so nothing but this keeps it in step with the build. */
class BomTest {
  private static final Set<String> NOT_LIBRARY =
      Set.of("test-support", "speculos-tests", "cli", "distribution", "bom");
  private static final Pattern VERSIONED =
      Pattern.compile(
          "(?:<groupId>([^<]+)</groupId>\\s*)?<artifactId>([^<]+)</artifactId>\\s*<version>([^<]+)<");

  static List<String> libraryModules() throws IOException {
    return Pattern.compile("<module>([^<]+)<")
        .matcher(read("pom.xml"))
        .results()
        .map(module -> module.group(1))
        .filter(module -> !NOT_LIBRARY.contains(module))
        .toList();
  }

  @Test
  void listsEveryModuleOfTheLibrary() throws IOException {
    assertThat(
            versions("bom/pom.xml").keySet().stream()
                .filter(
                    name ->
                        name.startsWith("dev.signbridge:signbridge-")
                            && !name.equals("dev.signbridge:signbridge-bom")))
        .containsExactlyInAnyOrderElementsOf(
            libraryModules().stream()
                .map(module -> "dev.signbridge:signbridge-" + module)
                .toList());
  }

  @ParameterizedTest
  @ValueSource(strings = {"bom/pom.xml", "examples/web3j-token/pom.xml", "docs/java.md"})
  void namesTheVersionsThatAreTested(String file) throws IOException {
    Map<String, String> tested = versions("pom.xml");
    tested.put("dev.signbridge:signbridge-bom", tested.get("dev.signbridge:signbridge-parent"));
    tested.put("org.junit.jupiter:junit-jupiter", tested.get("org.junit:junit-bom"));
    Map<String, String> named = versions(file);
    named.remove("example:web3j-token");

    assertThat(named).containsKey("dev.signbridge:signbridge-bom");
    assertThat(tested).containsAllEntriesOf(named);
  }

  private static Map<String, String> versions(String file) throws IOException {
    Map<String, String> versions = new HashMap<>();
    VERSIONED
        .matcher(read(file))
        .results()
        .forEach(found -> versions.put(found.group(1) + ":" + found.group(2), found.group(3)));
    return versions;
  }

  private static String read(String file) throws IOException {
    return Files.readString(Needs.checkout().resolve(file));
  }
}
