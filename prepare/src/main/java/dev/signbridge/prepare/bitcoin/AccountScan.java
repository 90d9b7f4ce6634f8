package dev.signbridge.prepare.bitcoin;

import dev.signbridge.base.Bytes;
import dev.signbridge.base.ErrorCode;
import dev.signbridge.base.SignBridgeException;
import dev.signbridge.ledger.btc.AccountKey;
import dev.signbridge.ledger.btc.BitcoinApp;
import dev.signbridge.ledger.btc.Network;
import dev.signbridge.psbt.ScriptType;
import dev.signbridge.services.Esplora;
import dev.signbridge.services.EsploraClient;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/**
 * Finds an account's addresses from its xpub. It serves one request, and asks about an address
 * once.
 */
public final class AccountScan {
  /** BIP 44's gap limit: other wallets stop after this many unused addresses in a row. */
  public static final int USUAL_GAP = 20;

  /** How far along each branch an address is recognised without asking the service. */
  private static final int NEAR = 200;

  private static final List<Integer> BRANCHES = List.of(AccountKey.RECEIVE, AccountKey.CHANGE);

  /**
   * An address, and its totals unless they are unknown.
   *
   * @param isCrowded whether it has more history than the service will add up
   */
  public record Entry(OwnAddress address, Optional<Esplora.AddressStats> stats, boolean isCrowded) {
    public boolean isUsed() {
      return isCrowded || stats.filter(known -> known.txCount() > 0).isPresent();
    }

    public boolean isUnused() {
      return stats.isPresent() && !isUsed();
    }
  }

  private final AccountKey key;
  private final Network network;
  private final EsploraClient esplora;
  private final int gapLimit;
  private final List<List<OwnAddress>> derived = List.of(new ArrayList<>(), new ArrayList<>());
  private final Map<String, Optional<Esplora.AddressStats>> answers = new HashMap<>();

  public AccountScan(AccountKey key, Network network, EsploraClient esplora, int gapLimit) {
    this.key = key;
    this.network = network;
    this.esplora = esplora;
    this.gapLimit = gapLimit;
  }

  /** Returns whether the text is one of the first addresses of either branch. */
  public static boolean isNear(AccountKey key, Network network, String address) {
    Optional<ScriptType> type = BitcoinAddress.scriptOf(address).map(ScriptType::of);
    return type.equals(
            Optional.of(
                ScriptType.of(OwnAddress.derive(key, network, AccountKey.RECEIVE, 0).script())))
        && IntStream.range(0, NEAR)
            .anyMatch(
                index ->
                    BRANCHES.stream()
                        .anyMatch(branch -> key.address(network, branch, index).equals(address)));
  }

  public AccountKey key() {
    return key;
  }

  Network network() {
    return network;
  }

  EsploraClient esplora() {
    return esplora;
  }

  /** Walks both branches to the gap limit. A failed look-up throws, and never ends a branch. */
  public List<Entry> scan() {
    return scanUntilAnswered(this::known);
  }

  /** Returns what has been learnt so far, and the addresses that were to be asked about next. */
  public List<Entry> known() {
    return BRANCHES.stream().flatMap(branch -> known(branch).stream()).toList();
  }

  /** Looks for a script among the first addresses, with no service. */
  public Optional<OwnAddress> findNear(Bytes script) {
    for (int index = 0; index < NEAR && isOfThisType(script); index++) {
      for (int branch : BRANCHES) {
        if (address(branch, index).script().equals(script)) {
          return Optional.of(address(branch, index));
        }
      }
    }
    return Optional.empty();
  }

  /** Looks for a script among the first addresses, and then as far as a scan reaches. */
  public Optional<OwnAddress> find(Bytes script) {
    return isOfThisType(script)
        ? findNear(script)
            .or(
                () ->
                    scan().stream()
                        .map(Entry::address)
                        .filter(own -> own.script().equals(script))
                        .findFirst())
        : Optional.empty();
  }

  /** Returns the first change address that is unused and allowed, and that any wallet will find. */
  OwnAddress freshChange(Predicate<OwnAddress> allowed) {
    int unusedInARow = 0;
    for (Entry entry : scanUntilAnswered(() -> known(AccountKey.CHANGE))) {
      unusedInARow = entry.isUsed() ? 0 : unusedInARow + 1;
      if (entry.isUnused() && unusedInARow <= USUAL_GAP && allowed.test(entry.address())) {
        return entry.address();
      }
    }
    throw new SignBridgeException(
        ErrorCode.HANDLE_BUSY,
        "Live handles hold every change address within the gap limit, and wallets would not find change beyond it.",
        "Send or cancel some of them first.");
  }

  /**
   * Asks about all the open addresses at once, so that both branches share each round of requests.
   */
  private List<Entry> scanUntilAnswered(Supplier<List<Entry>> window) {
    while (true) {
      List<Entry> entries = window.get();
      List<String> open =
          entries.stream()
              .filter(entry -> entry.stats().isEmpty() && !entry.isCrowded())
              .map(entry -> entry.address().text())
              .toList();
      if (open.isEmpty()) {
        return entries;
      }
      if (entries.stream()
          .anyMatch(entry -> entry.address().index() >= BitcoinApp.MAX_ADDRESS_INDEX)) {
        throw esplora.badReply("reports more used addresses than a Ledger account can have");
      }
      answers.putAll(esplora.statsUnlessCrowded(open));
    }
  }

  private List<Entry> known(int branch) {
    List<Entry> entries = new ArrayList<>();
    for (int sinceUsed = 0; sinceUsed < gapLimit; ) {
      OwnAddress address = address(branch, entries.size());
      Optional<Esplora.AddressStats> stats = answers.getOrDefault(address.text(), Optional.empty());
      Entry entry =
          new Entry(address, stats, stats.isEmpty() && answers.containsKey(address.text()));
      entries.add(entry);
      sinceUsed = entry.isUsed() ? 0 : sinceUsed + 1;
    }
    return entries;
  }

  private boolean isOfThisType(Bytes script) {
    return ScriptType.of(script) == ScriptType.of(address(AccountKey.RECEIVE, 0).script());
  }

  private OwnAddress address(int branch, int index) {
    List<OwnAddress> addresses = derived.get(branch);
    while (addresses.size() <= index) {
      addresses.add(OwnAddress.derive(key, network, branch, addresses.size()));
    }
    return addresses.get(index);
  }
}
