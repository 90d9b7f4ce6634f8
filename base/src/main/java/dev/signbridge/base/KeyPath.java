package dev.signbridge.base;

import dev.signbridge.base.internal.SafeText;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * A BIP-32 derivation path.
 *
 * @param steps each step's 32 bits, so a hardened step is negative
 */
public record KeyPath(List<Integer> steps) {
  public static final int HARDENED = 0x80000000;

  private static final Pattern STEP = Pattern.compile("([0-9]{1,10})(['hH’]?)");

  public KeyPath {
    steps = List.copyOf(steps);
  }

  public static KeyPath of(int... steps) {
    return new KeyPath(Arrays.stream(steps).boxed().toList());
  }

  /** Reads a path with or without {@code m/}, with {@code '} or {@code h} as the hardened mark. */
  public static KeyPath parse(String text) {
    String path = text.strip();
    if (path.equalsIgnoreCase("m")) {
      return of();
    }
    List<Integer> steps = new ArrayList<>();
    for (String step : path.replaceFirst("^[mM]/", "").split("/", -1)) {
      Matcher parts = STEP.matcher(step);
      if (!parts.matches() || Long.parseLong(parts.group(1)) > Integer.MAX_VALUE) {
        throw new SignBridgeException(
            ErrorCode.INVALID_PATH,
            "Step %d of the path %s is not a number below 2^31."
                .formatted(steps.size() + 1, SafeText.quote(text, 120)),
            "Write the path like m/44'/60'/0'/0/0 or m/44h/60h/0h/0/0.");
      }
      steps.add(Integer.parseInt(parts.group(1)) | (parts.group(2).isEmpty() ? 0 : HARDENED));
    }
    return new KeyPath(steps);
  }

  public static int hardened(int index) {
    return index | HARDENED;
  }

  public int size() {
    return steps.size();
  }

  /** Returns a step with its hardened bit. */
  public int step(int position) {
    return steps.get(position);
  }

  /** Returns a step without its hardened bit. */
  public int index(int position) {
    return step(position) & ~HARDENED;
  }

  public boolean isHardened(int position) {
    return step(position) < 0;
  }

  public KeyPath append(int... more) {
    return new KeyPath(Stream.concat(steps.stream(), Arrays.stream(more).boxed()).toList());
  }

  /** Returns the first {@code length} steps. */
  public KeyPath prefix(int length) {
    return new KeyPath(steps.subList(0, length));
  }

  public boolean startsWith(KeyPath prefix) {
    return size() >= prefix.size() && prefix(prefix.size()).equals(prefix);
  }

  /** Returns the path as in {@code m/84'/0'/0'}. */
  @Override
  public String toString() {
    StringBuilder text = new StringBuilder("m");
    for (int i = 0; i < size(); i++) {
      text.append('/').append(index(i)).append(isHardened(i) ? "'" : "");
    }
    return text.toString();
  }
}
