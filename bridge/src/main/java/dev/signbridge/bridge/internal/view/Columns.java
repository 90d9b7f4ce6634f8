package dev.signbridge.bridge.internal.view;

import static java.util.stream.Collectors.joining;

import dev.signbridge.base.internal.SafeText;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** Lines of aligned cells. Every cell is escaped, so no text from outside can start a line. */
public final class Columns {
  private final List<List<String>> rows = new ArrayList<>();

  public void add(String... cells) {
    rows.add(Arrays.stream(cells).map(SafeText::escape).toList());
  }

  public List<String> lines() {
    Map<Integer, Integer> widths = new HashMap<>();
    for (List<String> row : rows) {
      // A row's last cell runs on, so a long one does not push the other rows apart.
      for (int i = 0; i < row.size() - 1; i++) {
        widths.merge(i, row.get(i).length(), Math::max);
      }
    }
    return rows.stream().map(row -> line(row, widths)).toList();
  }

  private static String line(List<String> row, Map<Integer, Integer> widths) {
    return IntStream.range(0, row.size())
        .mapToObj(
            i ->
                row.get(i)
                    + " ".repeat(Math.max(0, widths.getOrDefault(i, 0) - row.get(i).length())))
        .collect(joining("  "))
        .stripTrailing();
  }
}
