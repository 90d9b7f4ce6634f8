package dev.signbridge.prepare.bitcoin;

import dev.signbridge.ledger.btc.Network;
import dev.signbridge.prepare.Reservations;
import dev.signbridge.psbt.OutPoint;
import java.util.List;

/** The names under which Bitcoin handles reserve things on one network. */
public record Holds(Network network) {
  String coin(OutPoint coin) {
    return name("coin", coin.toString());
  }

  String change(OwnAddress address) {
    return name("change", address.text());
  }

  /** Held by the one live handle that is to replace this transaction. */
  public String bump(String txid) {
    return name("bump", txid);
  }

  /** Returns the txids that live handles are to replace. */
  public List<String> bumped(Reservations reservations) {
    String prefix = bump("");
    return reservations.holders().keySet().stream()
        .filter(name -> name.startsWith(prefix))
        .map(name -> name.substring(prefix.length()))
        .toList();
  }

  /** Held by a payment of {@code max}, so that a bump knows which output pays its own fee. */
  String sweep(OutPoint firstInput, int output) {
    return name("sweep", firstInput + ":" + output);
  }

  private String name(String kind, String what) {
    return String.join(":", "bitcoin", network.id(), kind, what);
  }
}
