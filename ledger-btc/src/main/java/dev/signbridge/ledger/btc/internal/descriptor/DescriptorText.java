package dev.signbridge.ledger.btc.internal.descriptor;

import static java.util.stream.Collectors.joining;

import dev.signbridge.base.ErrorCode;
import dev.signbridge.base.KeyPath;
import dev.signbridge.base.SignBridgeException;
import dev.signbridge.base.internal.SafeText;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.function.IntFunction;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A descriptor as a wallet wrote it, taken apart.
 *
 * @param skeleton the text with {@code @} in place of each key and its branches
 */
record DescriptorText(String skeleton, List<DescriptorText.Use> uses) {
  private static final int MAX_LENGTH = 20_000;
  private static final String STEP = "[0-9]{1,9}";

  /** An extended key and the steps after it. Specter writes the branches as {@code {0,1}}. */
  private static final Pattern KEY =
      Pattern.compile(
          "((?:\\[[^\\[\\]]*\\])?[a-zA-Z]p(?:ub|rv)\\w+)((?:/(?:\\{[0-9,]+\\}|[^/,(){}]+)){0,12})");

  private static final Pattern STEPS =
      Pattern.compile("((?:/N)*?)/(?:\\*\\*|(N)/\\*|[<{](N)[;,](N)[>}]/\\*)".replace("N", STEP));
  private static final Pattern RAW_KEY =
      Pattern.compile("(?:pk|pkh|pk_k|pk_h|tr)\\([\\[\\w][^@,()]{50}|,[\\[\\w][^@,()]{50}");
  private static final Pattern SORTED = Pattern.compile("sortedmulti(?:_a)?\\(\\d+((?:,@)+)\\)");

  /** A key with its one or two branches. Inside {@code musig} it has none. */
  record Use(KeyInfo key, List<Integer> branches) {}

  static Descriptor merge(List<String> texts) {
    List<DescriptorText> all = texts.stream().map(DescriptorText::read).distinct().toList();
    DescriptorText whole =
        all.stream().filter(DescriptorText::isMultipath).findFirst().orElseGet(() -> pair(all));
    if (!all.stream().allMatch(whole::includes)) {
      throw notOneWallet();
    }
    return whole.toDescriptor();
  }

  static KeyInfo key(String text) {
    if (text.matches("(?s)(.*\\])?.prv.*")) {
      throw Faults.unsupported(
          "it holds a private key", "Export the public descriptor, and keep that key secret.");
    }
    return KeyInfo.read(text)
        .orElseThrow(
            () ->
                Faults.invalid(
                    "a key is not a valid xpub or tpub after an optional [fingerprint/path]"));
  }

  private static DescriptorText read(String text) {
    if (text.length() > MAX_LENGTH) {
      throw AppRules.tooLarge("its descriptor has more than %d characters".formatted(MAX_LENGTH));
    }
    String body = Checksum.strip(text);
    if (body.contains("@")) {
      throw Faults.invalid("it is a template, and its keys are not given");
    }
    List<Use> uses = new ArrayList<>();
    String skeleton =
        KEY.matcher(body)
            .replaceAll(
                found -> {
                  boolean aggregated =
                      body.lastIndexOf("musig(", found.start())
                          > body.lastIndexOf(')', found.start());
                  KeyInfo key = key(found.group(1));
                  uses.add(
                      aggregated && found.group(2).isEmpty()
                          ? new Use(key, List.of())
                          : use(key, found.group(2)));
                  return "@";
                });
    if (RAW_KEY.matcher(skeleton).find()) {
      throw Faults.unsupported(
          "it has a single key, and the app takes only xpubs",
          "Export the descriptor of the whole wallet, with an xpub for every key.");
    }
    return new DescriptorText(
        Pattern.compile("\\(\\p{XDigit}{40,64}\\)")
            .matcher(skeleton.replace(")/<0;1>/*", ")/**"))
            .replaceAll(hash -> hash.group().toLowerCase(Locale.ROOT)),
        uses);
  }

  /** Steps before the branch are taken into the key, as BIP 388 asks. */
  private static Use use(KeyInfo written, String steps) {
    Matcher parts = STEPS.matcher(steps);
    if (!parts.matches()) {
      throw Faults.unsupported(
          "a key is followed by %s, where the app needs /<0;1>/* or /0/* with no hardened step"
              .formatted(steps.isEmpty() ? "nothing" : SafeText.quote(steps, 40)),
          "Export the descriptor of the whole wallet, with each xpub at its last hardened step.");
    }
    KeyInfo key = written;
    for (int step : KeyPath.parse("m" + parts.group(1)).steps()) {
      key = key.child(step);
    }
    List<Integer> branches =
        Stream.of(2, 3, 4)
            .map(parts::group)
            .filter(Objects::nonNull)
            .map(Integer::valueOf)
            .toList();
    return new Use(key, branches.isEmpty() ? List.of(0, 1) : branches);
  }

  private static DescriptorText pair(List<DescriptorText> halves) {
    DescriptorText first = halves.get(0);
    if (halves.size() == 1) {
      if (!first.isAllOn(0)) {
        throw Faults.unsupported(
            "one descriptor that is not on /0/* does not tell where the other branch lies",
            "Give the receive and the change descriptor together, or one with /<M;N>/*.");
      }
      return first.withBranches(i -> List.of(0, 1));
    }
    DescriptorText second = halves.get(1);
    if (first.isAllOn(1) && second.isAllOn(0)) {
      return pair(List.of(second, first));
    }
    if (!first.skeleton.equals(second.skeleton)) {
      throw notOneWallet();
    }
    List<Integer> ranks = first.canonicalOrder();
    List<Use> others = second.canonical();
    return first.withBranches(
        i ->
            Stream.of(first.uses.get(i), others.get(ranks.indexOf(i)))
                .flatMap(use -> use.branches().stream())
                .toList());
  }

  private boolean isMultipath() {
    return uses.stream().allMatch(use -> use.branches().size() != 1);
  }

  private boolean isAllOn(int branch) {
    return uses.stream().allMatch(use -> use.branches().equals(List.of(branch)));
  }

  private DescriptorText withBranches(IntFunction<List<Integer>> branches) {
    return new DescriptorText(
        skeleton,
        IntStream.range(0, uses.size())
            .mapToObj(i -> new Use(uses.get(i).key(), branches.apply(i)))
            .toList());
  }

  private boolean includes(DescriptorText other) {
    return skeleton.equals(other.skeleton)
        && Stream.of(this, half(0), half(1))
            .anyMatch(form -> form.canonical().equals(other.canonical()));
  }

  private DescriptorText half(int which) {
    return withBranches(i -> uses.get(i).branches().stream().skip(which).limit(1).toList());
  }

  private List<Use> canonical() {
    return canonicalOrder().stream().map(uses::get).toList();
  }

  /** The keys of a sorted multisig may come in another order in each descriptor of a wallet. */
  private List<Integer> canonicalOrder() {
    List<Integer> order = new ArrayList<>(IntStream.range(0, uses.size()).boxed().toList());
    for (MatchResult group : SORTED.matcher(skeleton).results().toList()) {
      int first = (int) skeleton.chars().limit(group.start()).filter(c -> c == '@').count();
      order
          .subList(first, first + group.group(1).length() / 2)
          .sort(Comparator.comparing(i -> uses.get(i).key().toString()));
    }
    return order;
  }

  private Descriptor toDescriptor() {
    List<String> keys = uses.stream().map(use -> use.key().toString()).distinct().toList();
    Iterator<Use> next = uses.iterator();
    String template =
        Pattern.compile("@")
            .matcher(skeleton)
            .replaceAll(
                place -> {
                  Use use = next.next();
                  return "@" + keys.indexOf(use.key().toString()) + spell(use.branches());
                });
    return Descriptor.of(template, keys);
  }

  private static String spell(List<Integer> branches) {
    if (branches.equals(List.of(0, 1))) {
      return "/**";
    }
    return branches.isEmpty()
        ? ""
        : branches.stream().map(String::valueOf).collect(joining(";", "/<", ">/*"));
  }

  private static SignBridgeException notOneWallet() {
    return new SignBridgeException(
        ErrorCode.INVALID_POLICY,
        "The descriptors are not the receive and change branches of one wallet.",
        "Give one wallet's descriptors at a time.");
  }
}
