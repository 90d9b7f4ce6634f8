package dev.signbridge.speculos.bitcoin;

import dev.signbridge.base.Bytes;
import dev.signbridge.base.KeyPath;
import dev.signbridge.ledger.btc.AddressType;
import dev.signbridge.ledger.btc.Network;
import dev.signbridge.psbt.InputKey;
import dev.signbridge.psbt.Psbt;
import dev.signbridge.psbt.ScriptType;
import dev.signbridge.psbt.Scripts;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;

/** Draws a PSBT that the app accepts. */
final class RandomPayment {
  private static final List<Integer> SIGHASHES = List.of(1, 2, 3, 0x81, 0x82, 0x83);
  private static final List<Integer> LISTED_OUTPUTS =
      List.of(0, 1, 1, 1, 1, 1, 2, 2, 2, 3, 4, 5, 9, 16, 17);

  private final Random random;
  private final Network network;
  private final KeyPath account;
  private final Payment payment;
  private long funds;

  RandomPayment(Random random) {
    this.random = random;
    network = random.nextBoolean() ? Network.MAINNET : pick(List.of(Network.values()));
    account = anyAccount();
    payment = new Payment(network);
  }

  Network network() {
    return network;
  }

  Psbt draw() {
    int listed = pick(LISTED_OUTPUTS);
    int change = listed == 0 ? 1 + random.nextInt(3) : random.nextInt(3);
    int inputs = 1 + random.nextInt(4);
    for (int i = 0; i < inputs; i++) {
      addInput(i > 0 && oneIn(8) ? anyAccount() : account, i < listed + change);
    }
    if (oneIn(8)) {
      payment.spend(address(), fund());
    }
    funds -= oneIn(5) ? funds / (9 + random.nextInt(3)) : random.nextLong(funds / 100 + 1);
    addOutputs(listed, change);
    payment.timing(
        1 + random.nextInt(3),
        pick(List.of(0L, 0xfffffffdL, 0xffffffffL)),
        random.nextBoolean() ? 0 : random.nextLong(1L << 32));
    return oneIn(4) ? payment.psbt().toVersion2() : payment.psbt();
  }

  private void addInput(KeyPath from, boolean hasOwnOutput) {
    payment.spend(from.append(random.nextInt(2), random.nextInt(2_000)), fund());
    if (AddressType.ofPath(from).orElseThrow() == AddressType.LEGACY) {
      return;
    }
    if (oneIn(4)) {
      payment.without(random.nextBoolean() ? InputKey.NON_WITNESS_UTXO : InputKey.WITNESS_UTXO);
    }
    if (hasOwnOutput && oneIn(6)) {
      payment.sighash(pick(SIGHASHES));
    }
  }

  private void addOutputs(int listed, int change) {
    List<Boolean> isChange = new ArrayList<>(Collections.nCopies(listed, false));
    isChange.addAll(Collections.nCopies(change, true));
    Collections.shuffle(isChange, random);
    for (int i = 0; i < isChange.size(); i++) {
      long amount = i == isChange.size() - 1 ? funds : rounded(random.nextLong(funds / 2 + 1));
      funds -= amount;
      if (isChange.get(i)) {
        payment.pay(account.append(1, random.nextInt(2_000)), amount);
      } else if (oneIn(8)) {
        payment.pay(anyAccount().append(random.nextInt(2), random.nextInt(50)), amount);
      } else {
        payment.pay(
            oneIn(6) ? Scripts.opReturn(bytes(2 + random.nextInt(79))) : recipient(), amount);
      }
    }
  }

  private Bytes recipient() {
    int length = 2 + random.nextInt(39);
    return oneIn(8)
        ? Bytes.concat(Bytes.of(0x51 + random.nextInt(16), length), bytes(length))
        : address();
  }

  private Bytes address() {
    return switch (random.nextInt(5)) {
      case 0 -> ScriptType.P2PKH.script(bytes(20));
      case 1 -> ScriptType.P2SH.script(bytes(20));
      case 2 -> ScriptType.P2WPKH.script(bytes(20));
      case 3 -> ScriptType.P2WSH.script(bytes(32));
      default -> ScriptType.P2TR.script(bytes(32));
    };
  }

  /** From a thousand satoshis to a million bitcoin. */
  private long fund() {
    long amount = 1_000 + rounded(random.nextLong((long) Math.pow(10, 4 + random.nextInt(11))));
    funds += amount;
    return amount;
  }

  private long rounded(long amount) {
    long unit = pick(List.of(1L, 1L, 1_000L, 100_000_000L));
    return amount < unit ? amount : amount - amount % unit;
  }

  private KeyPath anyAccount() {
    return pick(List.of(AddressType.values())).accountPath(network, pick(List.of(0, 0, 1, 100)));
  }

  private Bytes bytes(int length) {
    byte[] content = new byte[length];
    random.nextBytes(content);
    return Bytes.copyOf(content);
  }

  private boolean oneIn(int odds) {
    return random.nextInt(odds) == 0;
  }

  private <T> T pick(List<T> options) {
    return options.get(random.nextInt(options.size()));
  }
}
