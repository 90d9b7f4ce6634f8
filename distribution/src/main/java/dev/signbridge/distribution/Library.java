package dev.signbridge.distribution;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.bitcoinj.base.Sha256Hash;

/** A jar that ships, as the bill of materials lists it. */
record Library(String group, String name, String version, List<String> licenses, Path jar) {

  /** Fails unless the bill lists exactly the jars of the folder, each by its SHA-256. */
  static List<Library> bundled(JsonNode bom, Path folder) throws IOException {
    Map<String, Path> unlisted = new TreeMap<>();
    try (Stream<Path> jars = Files.list(folder)) {
      for (Path jar : jars.toList()) {
        unlisted.put(HexFormat.of().formatHex(Sha256Hash.hash(Files.readAllBytes(jar))), jar);
      }
    }
    List<Library> libraries = new ArrayList<>();
    for (JsonNode component : bom.path("components")) {
      String name = component.path("name").asText();
      Path jar = unlisted.remove(sha256(component));
      if (jar == null) {
        throw new IllegalStateException(
            "The bill of materials lists " + name + ", but no jar with its SHA-256 ships.");
      }
      libraries.add(
          new Library(
              component.path("group").asText(),
              name,
              component.path("version").asText(),
              licenses(component),
              jar));
    }
    if (!unlisted.isEmpty()) {
      throw new IllegalStateException("The bill of materials lacks " + unlisted.values() + ".");
    }
    libraries.sort(Comparator.comparing(Library::name));
    return libraries;
  }

  private static String sha256(JsonNode component) {
    for (JsonNode hash : component.path("hashes")) {
      if (hash.path("alg").asText().equals("SHA-256")) {
        return hash.path("content").asText();
      }
    }
    return "";
  }

  private static List<String> licenses(JsonNode component) {
    List<String> names = new ArrayList<>();
    for (JsonNode entry : component.path("licenses")) {
      JsonNode license = entry.path("license");
      names.add(
          license
              .path("id")
              .asText(license.path("name").asText(entry.path("expression").asText())));
    }
    return names;
  }
}
