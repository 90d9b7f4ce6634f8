package dev.signbridge.testsupport;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;

/** Cases recorded on Ledger's apps with Ledger's own clients, so independent of this code. */
public final class FirmwareVectors {
  private FirmwareVectors() {}

  /**
   * Returns the cases of {@code bitcoin}, {@code bitcoin-load}, {@code ethereum} or {@code tron}.
   */
  public static List<JsonNode> cases(String file) {
    try (InputStream in =
        FirmwareVectors.class.getResourceAsStream("/firmware/" + file + ".json")) {
      List<JsonNode> cases = new ArrayList<>();
      new ObjectMapper().readTree(requireNonNull(in, file)).get("cases").forEach(cases::add);
      return cases;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  public static JsonNode named(String file, String name) {
    return cases(file).stream()
        .filter(found -> found.get("name").asText().equals(name))
        .findFirst()
        .orElseThrow(() -> new IllegalArgumentException("No case \"" + name + "\" in " + file));
  }
}
