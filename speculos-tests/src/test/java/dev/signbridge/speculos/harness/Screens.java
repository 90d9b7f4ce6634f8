package dev.signbridge.speculos.harness;

import static java.util.stream.Collectors.toSet;

import com.fasterxml.jackson.databind.JsonNode;
import dev.signbridge.apdu.screen.DeviceField;
import dev.signbridge.apdu.screen.DeviceWarning;
import dev.signbridge.apdu.screen.Preview;
import dev.signbridge.verify.Review;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;

/**
 * The fields and warnings of a review. Line wrapping loses spaces, so labels and values are kept
 * without white space.
 */
public record Screens(List<DeviceField> fields, Set<DeviceWarning> warnings) {
  public static final Screens NONE = new Screens(List.of(), Set.of());

  public Screens {
    fields =
        fields.stream().map(f -> new DeviceField(squeeze(f.label()), squeeze(f.value()))).toList();
    warnings = Collections.unmodifiableSet(new TreeSet<>(warnings));
  }

  /** Returns what a review predicts. */
  public static Screens of(Review review) {
    return new Screens(review.deviceFields(), Set.copyOf(review.deviceWarnings()));
  }

  public static Screens of(Preview preview) {
    return new Screens(preview.fields(), Set.copyOf(preview.warnings()));
  }

  /** Reads the {@code deviceFields} and {@code deviceWarnings} of a vector or of our own JSON. */
  public static Screens of(JsonNode json) {
    List<DeviceField> fields = new ArrayList<>();
    json.get("deviceFields")
        .forEach(
            f -> fields.add(new DeviceField(f.get("label").asText(), f.get("value").asText())));
    Set<DeviceWarning> warnings = new HashSet<>();
    json.get("deviceWarnings")
        .forEach(
            id ->
                warnings.add(
                    Arrays.stream(DeviceWarning.values())
                        .filter(warning -> warning.id().equals(id.asText()))
                        .findFirst()
                        .orElseThrow()));
    return new Screens(fields, warnings);
  }

  /** Joins pages, and drops titles and buttons. */
  public static Screens read(AppUi ui, List<List<String>> pages) {
    List<DeviceField> fields = new ArrayList<>();
    Set<DeviceWarning> warnings = new HashSet<>();
    for (List<String> lines : pages) {
      Page page = ui.read(lines);
      if (page instanceof Page.Warning warning) {
        warnings.add(warning.warning());
      } else if (page instanceof Page.Field field) {
        String before = field.continues() ? fields.remove(fields.size() - 1).value() : "";
        fields.add(new DeviceField(field.label(), before + field.value()));
      }
    }
    return new Screens(fields, warnings);
  }

  Screens then(Screens next) {
    return new Screens(
        Stream.concat(fields.stream(), next.fields.stream()).toList(),
        Stream.concat(warnings.stream(), next.warnings.stream()).collect(toSet()));
  }

  static String squeeze(String text) {
    return text.replaceAll("\\s", "");
  }
}
