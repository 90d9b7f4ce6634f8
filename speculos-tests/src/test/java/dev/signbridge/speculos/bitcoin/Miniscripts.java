package dev.signbridge.speculos.bitcoin;

import dev.signbridge.base.Bytes;
import dev.signbridge.base.internal.Hashes;
import dev.signbridge.psbt.InputKey;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.bouncycastle.jcajce.provider.digest.RIPEMD160;

/** Templates for every fragment and on both sides of each limit. K stands for the next key. */
final class Miniscripts {
  static final Map<InputKey, Bytes> HASHES =
      Map.of(
          InputKey.SHA256, Hashes.sha256(Vault.PREIMAGE),
          InputKey.HASH256, Hashes.doubleSha256(Vault.PREIMAGE),
          InputKey.HASH160, Hashes.hash160(Vault.PREIMAGE),
          InputKey.RIPEMD160,
              Bytes.copyOf(new RIPEMD160.Digest().digest(Vault.PREIMAGE.toArray())));

  /**
   * Each can be spent by its first and last keys, with a sequence of 200 and a lock time of
   * 900,000.
   */
  static final List<String> SPENDABLE =
      Stream.of(
              "andor(pk(K),older(16),pkh(K))",
              "andor(pk(K),older(201),and_v(vc:pk_h(K),after(32768)))",
              "and_b(c:pk_k(K),a:sha256(#))",
              "and_v(v:hash256(#),and_v(v:ripemd160(#),and_v(v:hash160(#),pk(K))))",
              "and_n(pk(K),ndv:older(128))",
              "or_b(pk(K),s:pk(K))",
              "t:or_c(pk(K),v:multi(1,K,K))",
              "or_d(multi(2,K,K),and_v(v:pk(K),older(17)))",
              "or_i(and_v(v:pk(K),after(1700000000)),and_v(v:pk(K),1))",
              "thresh(3,pk(K),s:pk(K),a:pkh(K),sln:older(127))",
              "and_v(v:thresh(2,nj:and_v(v:pk(K),older(4194305)),aun:after(900000),s:pk(K)),or_i(0,n:after(1)))",
              "and_v(v:multi(2,K,K,K),c:or_i(pk_k(@0/<2;3>/*),pk_h(@0/<4;5>/*)))")
          .flatMap(
              script ->
                  Stream.of(
                      "wsh(" + script + ")",
                      "tr(@9/**," + script.replace("multi", "multi_a") + ")"))
          .map(Miniscripts::spell)
          .toList();

  static final List<String> AT_A_LIMIT =
      spell(
          "pkh(K)",
          "sh(wpkh(@0/<2147483647;0>/*))",
          "sh(multi(15" + ",K".repeat(15) + "))",
          "wsh(multi(16" + ",K".repeat(15) + ",@0/<2;3>/*))",
          "wsh(" + "n".repeat(9) + ":pk(K))",
          "wsh(and_v(v:pk(K),older(65535)))",
          "tr(K,thresh(2,pk(K),sdv:older(9)))",
          "tr(K,sortedmulti_a(2,K,K,K))",
          mixedPart(1),
          tree(8),
          locks(15, "sln:older(1)", "nnnn:pk(K)"));

  static final List<String> UNREGISTRABLE =
      spell(
          "pk(K)",
          "wsh(multi(17" + ",K".repeat(15) + ",@0/<2;3>/*,@0/<4;5>/*))",
          "wsh(multi(0,K))",
          "wsh(multi(2,K))",
          "wsh(multi(01,K))",
          "wsh(multi_a(1,K))",
          "tr(K,multi(1,K))",
          "wsh(n:sortedmulti(1,K))",
          "tr(K,n:sortedmulti_a(1,K))",
          "sh(wsh(and_v(v:pk(K),older(1))))",
          "wsh(wpkh(K))",
          "wsh(and_v(pk(K),pk(K)))",
          "wsh(or_b(pk(K),pk(K)))",
          "wsh(or_b(pk(K),s:pkh(K)))",
          "wsh(or_d(older(1),pk(K)))",
          "wsh(or_i(pk(K),v:pk(K)))",
          "wsh(thresh(2,pk(K),sdv:older(9)))",
          "wsh(and_v(v:pk(K),older(0)))",
          "wsh(and_v(v:pk(K),older(65536)))",
          "wsh(and_v(v:pk(K),after(2147483648)))",
          "wsh(v:pk(K))",
          "wsh(or_d(pk(K),older(1)))",
          "wsh(and_v(v:pk(K),or_i(older(1),older(2))))",
          "wsh(and_v(v:pk(K),or_d(sha256(#),pk(K))))",
          "wsh(and_v(v:pk(K),and_n(ln:older(1),older(2))))",
          "wsh(and_v(v:pk(K),and_v(v:after(1),after(500000000))))",
          "wsh(thresh(3,pk(K),sln:older(1),sln:older(4194305)))",
          mixedPart(2),
          "wsh(and_v(v:pk(K),0))",
          "wsh(multi(1,@0/**,@0/<1;2>/*))",
          "wsh(pk(@0/<1;1>/*))",
          tree(9),
          locks(15, "sln:older(1)", "nnnnn:pk(K)"));

  static final List<String> UNDERIVABLE =
      spell("wsh(" + "n".repeat(10) + ":pk(K))", "sh(pk(K))", "sh(wsh(pkh(K)))");

  private Miniscripts() {}

  static int keyCount(String template) {
    return (int)
        Pattern.compile("@\\d+")
            .matcher(template)
            .results()
            .map(key -> key.group())
            .distinct()
            .count();
  }

  /** Sane by BIP 379 at any threshold, since the two locks are alternatives. */
  private static String mixedPart(int threshold) {
    return "wsh(thresh(%d,pk(K),an:and_n(pk(K),or_i(and_v(v:pk(K),older(1)),older(4194305)))))"
        .formatted(threshold);
  }

  private static String tree(int branches) {
    return "tr(K," + "{pk(K),".repeat(branches) + "pk(K)" + "}".repeat(branches) + ")";
  }

  /** With 15 locks and four wrappers this fills the app's 896 bytes but for less than a wrapper. */
  private static String locks(int count, String lock, String key) {
    return "wsh(thresh(" + (count + 1) + "," + key + ("," + lock).repeat(count) + "))";
  }

  private static List<String> spell(String... templates) {
    return Stream.of(templates).map(Miniscripts::spell).toList();
  }

  /** A taproot key written as @9 comes first, and the others move up. */
  private static String spell(String template) {
    String text =
        template.contains("@9") ? template.replace("@0", "@1").replace("@9/**", "K") : template;
    for (int key = 0; text.contains("K"); key++) {
      text = text.replaceFirst("K", "@" + key + "/**");
    }
    for (Map.Entry<InputKey, Bytes> hash : HASHES.entrySet()) {
      String name = hash.getKey().name().toLowerCase(Locale.ROOT);
      text = text.replace(name + "(#)", name + "(" + hash.getValue() + ")");
    }
    return text;
  }
}
