package dev.signbridge.virtual.internal.btc;

import dev.signbridge.base.Bytes;
import dev.signbridge.ledger.btc.AddressType;
import dev.signbridge.psbt.Scripts;
import dev.signbridge.psbt.internal.ByteWriter;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.bitcoinj.script.ScriptOpCodes;

/**
 * A descriptor template for one key, or for a plain multisig.
 *
 * @param type how the script is wrapped and signed
 * @param threshold 0 for a single key
 * @param keys the index of each key in the policy
 */
record Template(AddressType type, int threshold, boolean sorted, List<Integer> keys) {
  private static final int MAX_MULTISIG_KEYS = 16;
  private static final Pattern MULTISIG =
      Pattern.compile("(sorted)?multi\\(([1-9][0-9]?)((?:,@[1-9]?[0-9]/\\*\\*)+)\\)");
  private static final Map<String, AddressType> WRAPPINGS =
      Map.of(
          "sh(_)", AddressType.LEGACY,
          "sh(wsh(_))", AddressType.NESTED_SEGWIT,
          "wsh(_)", AddressType.SEGWIT);

  /** Returns nothing for a template that the virtual app does not know, valid or not. */
  static Optional<Template> parse(String text) {
    String usual = text.replace("/<0;1>/*", "/**");
    return Stream.of(AddressType.values())
        .filter(type -> type.template().equals(usual))
        .map(type -> new Template(type, 0, false, List.of(0)))
        .findFirst()
        .or(() -> multisig(usual));
  }

  boolean isSingleKey() {
    return threshold == 0;
  }

  /** Returns the output script, given a way to derive the policy's keys by their index. */
  Bytes script(IntFunction<Bytes> publicKeys) {
    if (isSingleKey()) {
      return type.script(publicKeys.apply(0));
    }
    ByteWriter out = new ByteWriter().uint8(ScriptOpCodes.OP_1 - 1 + threshold);
    List<Integer> left = new ArrayList<>(keys);
    while (!left.isEmpty()) {
      // The firmware sorts by selection, and fetches the remaining keys for each place.
      List<Bytes> candidates =
          left.stream().limit(sorted ? left.size() : 1).map(publicKeys::apply).toList();
      Bytes next = Collections.min(candidates);
      out.sizedBytes(next);
      left.remove(candidates.indexOf(next));
    }
    Bytes script =
        out.uint8(ScriptOpCodes.OP_1 - 1 + keys.size())
            .uint8(ScriptOpCodes.OP_CHECKMULTISIG)
            .toBytes();
    Bytes program = type == AddressType.LEGACY ? script : Scripts.wsh(script);
    return type == AddressType.SEGWIT ? program : Scripts.sh(program);
  }

  private static Optional<Template> multisig(String text) {
    Matcher core = MULTISIG.matcher(text);
    if (!core.find()) {
      return Optional.empty();
    }
    int threshold = Integer.parseInt(core.group(2));
    List<Integer> keys =
        Pattern.compile("[0-9]+")
            .matcher(core.group(3))
            .results()
            .map(key -> Integer.valueOf(key.group()))
            .toList();
    Refusal.require(threshold <= keys.size() && keys.size() <= MAX_MULTISIG_KEYS);
    boolean sorted = core.group(1) != null;
    return Optional.ofNullable(WRAPPINGS.get(core.replaceFirst("_")))
        .map(type -> new Template(type, threshold, sorted, keys));
  }
}
