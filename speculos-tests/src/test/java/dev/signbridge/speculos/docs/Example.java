package dev.signbridge.speculos.docs;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;

/**
 * A block of Java in a Markdown page: either statements, or a test class.
 *
 * @param line of its opening fence
 */
record Example(String page, long line, String code) {
  private static final Pattern BLOCK = Pattern.compile("(?ms)^```java\\R(.*?)^```");
  private static final Pattern CLASS = Pattern.compile("(?m)^class (\\w+)");
  private static final Pattern VARIABLE = Pattern.compile("(?m)^ *[A-Z][\\w<>, .]* (\\w+) =[^;]*;");

  static List<Example> in(Path file) throws IOException {
    String text = Files.readString(file);
    return BLOCK
        .matcher(text)
        .results()
        .map(
            block ->
                new Example(
                    file.getFileName().toString(),
                    text.substring(0, block.start()).lines().count() + 1,
                    block.group(1)))
        .toList();
  }

  Optional<String> testClass() {
    return CLASS.matcher(code).results().map(found -> found.group(1)).findFirst();
  }

  String className() {
    return testClass().orElse(page.replaceAll("\\W", "_") + "_" + line);
  }

  /** Returns a compilation unit that has each line where the page has it. */
  String source(Class<? extends Scene> scene, String imports) {
    // The pages' paths start at the checkout, where the tests do not run.
    String body =
        code.replace(
            "Path.of(\"examples/",
            "dev.signbridge.testsupport.Needs.checkout().resolve(\"examples/");
    String gap = "\n".repeat((int) line);
    if (testClass().isPresent()) {
      return imports + gap + body;
    }
    return "%s public class %s extends %s { @Override public void run() throws Exception {%s%s}}"
        .formatted(
            imports,
            className(),
            scene.getCanonicalName(),
            gap,
            VARIABLE.matcher(body).replaceAll("$0 keep(\"$1\", $1);"));
  }

  @Override
  public String toString() {
    return page + ":" + line;
  }
}
