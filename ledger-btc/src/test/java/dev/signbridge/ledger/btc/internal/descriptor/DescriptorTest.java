package dev.signbridge.ledger.btc.internal.descriptor;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;

import com.fasterxml.jackson.databind.JsonNode;
import dev.signbridge.base.Bytes;
import dev.signbridge.base.SignBridgeException;
import dev.signbridge.base.internal.Hashes;
import dev.signbridge.base.internal.Json;
import dev.signbridge.ledger.btc.WalletPolicy;
import dev.signbridge.testsupport.Needs;
import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import java.util.Random;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.bitcoinj.base.BitcoinNetwork;
import org.bitcoinj.crypto.DeterministicKey;
import org.bitcoinj.crypto.HDKeyDerivation;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DescriptorTest {
  @Test
  void theValidVectorsOfBip388ExpandAndReadBack() throws IOException {
    assertThat(vectors().path("valid"))
        .hasSize(9)
        .allSatisfy(
            vector -> {
              List<String> keys = vector.path("keys").valueStream().map(JsonNode::asText).toList();
              String template = vector.path("template").asText();
              String descriptor = vector.path("descriptor").asText();
              assertThat(Descriptor.of(template, keys).toString()).startsWith(descriptor + "#");
              assertThat(WalletPolicy.of("", Descriptor.parse(List.of(descriptor))))
                  .isEqualTo(new WalletPolicy("", template, keys));
            });
  }

  @Test
  void theInvalidVectorsOfBip388AreRefusedWhateverTheKeys() throws IOException {
    assertThat(vectors().path("invalid"))
        .hasSize(9)
        .allSatisfy(
            vector -> {
              for (int count = 1; count <= 3; count++) {
                List<String> keys =
                    IntStream.range(0, count).mapToObj(DescriptorTest::xpub).toList();
                assertThatThrownBy(() -> Descriptor.of(vector.path("template").asText(), keys))
                    .hasMessageContaining("is not valid");
              }
            });
  }

  @Test
  void checksumsAreThoseOfBip380() {
    assertThat(Checksum.add("raw(deadbeef)")).endsWith("#89f8spxm");
    assertThat(
            List.of(
                "raw(deadbeef)#",
                "raw(deadbeef)#89f8spxmx",
                "raw(deedbeef)#89f8spxm",
                "raw(Ü)#00000000"))
        .allSatisfy(
            text ->
                assertThatThrownBy(() -> Checksum.strip(text))
                    .isInstanceOf(SignBridgeException.class));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          wsh(sortedmulti(1,A/0/*,B/0/*))                                 | wsh(sortedmulti(1,@0/**,@1/**))
          wsh(sortedmulti(1,A/{0,1}/*,B/**))                              | wsh(sortedmulti(1,@0/**,@1/**))
          wsh(sortedmulti(1,A/0/*,B/2/*)) wsh(sortedmulti(1,B/3/*,A/1/*)) | wsh(sortedmulti(1,@0/**,@1/<2;3>/*))
          wpkh(A/1/*) wpkh(A/0/*)                                         | wpkh(@0/**)
          wpkh(A/<4;5>/*) wpkh(A/4/*) wpkh(A/5/*)                         | wpkh(@0/<4;5>/*)
          tr(A/<0;1>/*,{pk(B/<0;1>/*),pk(A/<2;3>/*)})                     | tr(@0/**,{pk(@1/**),pk(@0/<2;3>/*)})
          """)
  void everySpellingOfTheBranchesIsRead(String descriptors, String template) {
    assertThat(parse(descriptors).template()).hasToString(template);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          wpkh(A/1/*)                                         | other branch
          wpkh(A)                                             | followed by nothing
          wpkh(A/0h/*)                                        | hardened
          wpkh(A/<0;1;2>/*)                                   | followed by
          wpkh(A/0/*) wpkh(B/1/*)                             | one wallet
          wsh(multi(1,A/0/*,B/0/*)) wsh(multi(1,B/1/*,A/1/*)) | one wallet
          wpkh(A/0/*) wpkh(A/1/*) wpkh(A/2/*)                 | one wallet
          wsh(multi(1,A/**,[00000001/1]A/**))                 | same public key
          wpkh([00000001/1/2/3/4/5/6/7/8/9]A/**)              | 8 steps
          wpkh(xprvSecret/0/*)                                | private key
          tr(50929b74c1a04954b78b4b6035e97a5e078a5a0f28ec96d547bfee9ace803ac0,pk(A/**)) | single key
          """)
  void whatIsNotOneWalletIsRefused(String descriptors, String reason) {
    assertThatThrownBy(() -> parse(descriptors))
        .hasMessageContaining(reason)
        .hasMessageNotContaining("Secret");
  }

  @Test
  void stepsBeforeTheBranchMoveIntoTheKey() {
    String child =
        HDKeyDerivation.deriveChildKey(master(0), 7).serializePubB58(BitcoinNetwork.MAINNET);
    assertThat(parse("wpkh([0badc0de/1h]A/7/<0;1>/*)").keys().get(0))
        .hasToString("[0badc0de/1'/7]" + child);
  }

  @Test
  void damagedTextIsReadOrRefusedButNeverCrashes() {
    String good =
        "tr(A/**,{thresh(2,pk(B/**),s:pk(A/<2;3>/*),sdv:older(9)),sortedmulti_a(1,B/<2;3>/*)})";
    Random random = new Random(388);
    for (int i = 0; i < 500; i++) {
      int at = random.nextInt(good.length());
      String text =
          good.substring(0, at)
              + good.substring(Math.max(0, Math.min(good.length(), at + random.nextInt(-12, 12))));
      assertThat(catchThrowable(() -> parse(text).at(new Descriptor.Position(false, 0)).output()))
          .as(text)
          .matches(thrown -> thrown == null || thrown instanceof SignBridgeException);
    }
  }

  private static final String FIRST = xpub(0);
  private static final String SECOND = xpub(1);

  private static Descriptor parse(String descriptors) {
    return Descriptor.parse(
        List.of(
            Pattern.compile("[AB]")
                .matcher(descriptors)
                .replaceAll(key -> key.group().equals("A") ? FIRST : SECOND)
                .split(" ")));
  }

  private static String xpub(int seed) {
    return master(seed).serializePubB58(BitcoinNetwork.MAINNET);
  }

  private static DeterministicKey master(int seed) {
    return HDKeyDerivation.createMasterPrivateKey(Hashes.sha256(Bytes.of(seed)).toArray());
  }

  private static JsonNode vectors() throws IOException {
    return Json.parse(Files.readString(Needs.sharedVector("psbt/bip388.json")));
  }
}
