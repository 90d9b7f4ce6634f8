package dev.signbridge.bridge.bitcoin;

import static org.assertj.core.api.Assertions.assertThat;

import dev.signbridge.bridge.SignBridge;
import dev.signbridge.bridge.SignOptions;
import dev.signbridge.psbt.InputKey;
import dev.signbridge.psbt.Psbt;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

/** A previous transaction is fetched once, and its file is never taken on trust. */
class PreviousTransactionCacheTest extends BitcoinBench {
  @Test
  void aRepeatFetchesNothingEvenFromANewBridge() {
    chain.fund(receive(0), 400_000);
    chain.fund(receive(1), 500_000);
    PreparedBitcoin first = tools.prepareSend(pay("max"));
    cancel(first);
    assertThat(fetches()).isEqualTo(2);

    SignBridge other =
        SignBridge.builder(ledger)
            .home(home)
            .environment(Map.of("BITCOIN_INDEXER_URL", chain.url().toString()))
            .build();
    Psbt whole = Psbt.parseBase64(other.bitcoin().prepareSend(pay("max")).psbtBase64());
    Psbt bare = whole.updateInputs(input -> input.without(InputKey.NON_WITNESS_UTXO));

    assertThat(other.psbts().hydrate(bare, SignOptions.defaults().withHydrate(true)))
        .isEqualTo(whole);
    assertThat(fetches()).isEqualTo(2);
  }

  @Test
  void aFileThatIsNotItsTransactionIsFetchedAgainAndMended() throws IOException {
    Path file = home.resolve("transactions").resolve(chain.fund(receive(0), 400_000));
    cancel(tools.prepareSend(pay("max")));
    String hex = Files.readString(file);
    String otherAmount = hex.replace("801a060000000000", "801a070000000000");

    for (String damaged : List.of(otherAmount, hex.substring(0, 41), "", hex + "00", "\u00ff")) {
      Files.writeString(file, damaged, StandardCharsets.ISO_8859_1);
      long before = fetches();
      cancel(tools.prepareSend(pay("max")));
      assertThat(fetches()).isEqualTo(before + 1);
      assertThat(file).hasContent(hex);
    }
  }

  @Test
  void aCacheThatCannotBeWrittenStopsNothing() throws IOException {
    Files.writeString(home.resolve("transactions"), "not a folder");
    String txid = chain.fund(receive(0), 400_000);

    assertThat(parents(tools.prepareSend(pay("max")))).containsExactly(txid);
  }

  private long fetches() {
    return chain.server().requests().stream().filter(request -> request.endsWith("/hex")).count();
  }
}
