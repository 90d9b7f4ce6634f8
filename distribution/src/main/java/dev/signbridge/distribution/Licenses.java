package dev.signbridge.distribution;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;

/**
 * Gathers the licence texts of the bundled libraries, a folder for each.
 *
 * @param supplements holds {@code ARTIFACT.txt} for a jar that lacks a text, its own or that of
 *     native code inside it
 * @param apache the Apache License 2.0, whose text is the same for everyone
 */
record Licenses(Path supplements, Path apache) {
  private static final Pattern LEGAL_FILE =
      Pattern.compile("(?i)(?!.*\\.class$).*(licen[sc]e|notice|copying)[^/]*");

  void write(List<Library> libraries, Path out) throws IOException {
    StringBuilder index =
        new StringBuilder(
            """
            # Bundled libraries

            Each has a folder here with its licence texts. SignBridge's own are `../LICENSE` and `../NOTICE`.

            | Library | Version | Declared licence |
            | --- | --- | --- |
            """);
    for (Library library : libraries) {
      if (library.group().equals("dev.signbridge")) {
        continue;
      }
      Path folder = Files.createDirectories(out.resolve(library.name()));
      for (Map.Entry<String, byte[]> text : texts(library).entrySet()) {
        Files.write(folder.resolve(text.getKey()), text.getValue());
      }
      String declared =
          library.licenses().isEmpty() ? "see its folder" : String.join(", ", library.licenses());
      index.append(
          "| `%s:%s` | %s | %s |\n"
              .formatted(library.group(), library.name(), library.version(), declared));
    }
    Files.writeString(out.resolve("README.md"), index);
  }

  private Map<String, byte[]> texts(Library library) throws IOException {
    Map<String, byte[]> texts = new TreeMap<>();
    try (ZipFile jar = new ZipFile(library.jar().toFile())) {
      for (ZipEntry entry : Collections.list(jar.entries())) {
        if (LEGAL_FILE.matcher(entry.getName()).matches()) {
          String name = entry.getName().replaceFirst("^META-INF/(maven/[^/]+/[^/]+/)?", "");
          texts.put(name.replace('/', '-'), jar.getInputStream(entry).readAllBytes());
        }
      }
    }
    Path supplement = supplements.resolve(library.name() + ".txt");
    if (Files.exists(supplement)) {
      texts.put("TERMS.txt", Files.readAllBytes(supplement));
    }
    if (library.licenses().contains("Apache-2.0")) {
      texts.put("Apache-2.0.txt", Files.readAllBytes(apache));
    }
    if (texts.isEmpty()) {
      throw new IllegalStateException(
          "%s has no licence text. Put its terms in %s.".formatted(library.name(), supplement));
    }
    return texts;
  }
}
