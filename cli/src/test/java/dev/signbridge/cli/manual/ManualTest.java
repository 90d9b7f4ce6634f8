package dev.signbridge.cli.manual;

import static org.assertj.core.api.Assertions.assertThat;

import dev.signbridge.base.ErrorCode;
import dev.signbridge.testsupport.Needs;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class ManualTest {
  private static final Path ROOT = Needs.checkout();
  private static final Path DOCS = ROOT.resolve("docs");
  private static final Pattern LINK = Pattern.compile("]\\((?!https?:)([^)#]*)#?([^)]*)\\)");
  private static final Pattern HEADING = Pattern.compile("(?m)^#+ (.*)$");
  private static final Pattern EXIT_OR_CODES =
      Pattern.compile("(?m)^## Exit (\\d+)|^\\| (`[^|]*`) \\|");

  @Test
  void referencesAreCurrent() throws IOException {
    Map<String, String> pages =
        Map.of("commands.md", CommandReference.text(), "tools.md", ToolReference.text());
    for (Map.Entry<String, String> page : pages.entrySet()) {
      Path file = DOCS.resolve(page.getKey());
      if (System.getenv("SIGNBRIDGE_WRITE_REFERENCE") != null) {
        Files.writeString(file, page.getValue());
      }
      assertThat(file)
          .as("docs/%s is stale: run ./test reference", page.getKey())
          .usingCharset(StandardCharsets.UTF_8)
          .hasContent(page.getValue());
    }
  }

  @Test
  void troubleshootingHasEveryCodeUnderItsExitStatus() throws IOException {
    List<String> listed = new ArrayList<>();
    String exit = "";
    for (MatchResult found :
        EXIT_OR_CODES
            .matcher(Files.readString(DOCS.resolve("troubleshooting.md")))
            .results()
            .toList()) {
      if (found.group(1) != null) {
        exit = found.group(1);
      } else if (!exit.isEmpty()) {
        for (String code : found.group(2).replace("`", "").split(", ", -1)) {
          listed.add(code + " " + exit);
        }
      }
    }

    assertThat(listed)
        .containsExactlyInAnyOrderElementsOf(
            Arrays.stream(ErrorCode.values())
                .map(code -> code.id() + " " + code.exitStatus())
                .toList());
  }

  @Test
  void everyLinkResolvesAndEveryPageIsInTheReadme() throws IOException {
    List<String> broken = new ArrayList<>();
    List<Path> inReadme = new ArrayList<>();
    for (Path page : pagesIn(ROOT, DOCS, ROOT.resolve("speculos-tests"))) {
      for (MatchResult link :
          LINK.matcher(prose(page).replaceAll("`[^`\n]*`", "")).results().toList()) {
        Path target =
            link.group(1).isEmpty() ? page : page.resolveSibling(link.group(1)).normalize();
        if (!Files.exists(target)
            || !(link.group(2).isEmpty() || anchors(target).contains(link.group(2)))) {
          broken.add(ROOT.relativize(page) + ": " + link.group().substring(1));
        }
        if (page.equals(ROOT.resolve("README.md"))) {
          inReadme.add(target);
        }
      }
    }

    assertThat(broken).isEmpty();
    assertThat(inReadme).containsAll(pagesIn(DOCS));
  }

  private static List<Path> pagesIn(Path... folders) throws IOException {
    List<Path> pages = new ArrayList<>();
    for (Path folder : folders) {
      try (Stream<Path> files = Files.list(folder)) {
        files.filter(file -> file.toString().endsWith(".md")).forEach(pages::add);
      }
    }
    return pages;
  }

  private static List<String> anchors(Path page) throws IOException {
    return HEADING
        .matcher(prose(page))
        .results()
        .map(found -> Markdown.anchor(found.group(1)))
        .toList();
  }

  private static String prose(Path page) throws IOException {
    return Files.readString(page).replaceAll("(?ms)^```.*?^```", "");
  }
}
