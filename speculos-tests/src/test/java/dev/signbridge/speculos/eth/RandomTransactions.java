package dev.signbridge.speculos.eth;

import dev.signbridge.base.Bytes;
import dev.signbridge.ledger.eth.AccessListEntry;
import dev.signbridge.ledger.eth.Erc20Call;
import dev.signbridge.ledger.eth.EvmAddress;
import dev.signbridge.ledger.eth.EvmNetwork;
import dev.signbridge.ledger.eth.EvmTransaction;
import dev.signbridge.ledger.eth.Token;
import java.math.BigInteger;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;

/** Makes transactions that the app signs, varying type, chain, amounts, token and length. */
final class RandomTransactions {
  private static final long[] MAIN_CHAINS = {1, 10, 137, 8453, 42161};

  private final Random random;

  RandomTransactions(Random random) {
    this.random = random;
  }

  EvmTransaction next() {
    EvmTransaction.Builder builder =
        switch (random.nextInt(10)) {
          case 0, 1, 2 -> EvmTransaction.builder(chainId()).to(address()).value(number(100));
          case 3, 4, 5 -> knownTokenCall();
          case 6 -> EvmTransaction.builder(chainId()).to(address()).data(tokenCall());
          case 7 -> EvmTransaction.builder(chainId()).value(number(70)).data(data());
          default -> EvmTransaction.builder(chainId()).to(address()).value(number(70)).data(data());
        };
    // ethers keeps a nonce in a double.
    builder.nonce(number(53)).gasLimit(21_000 + number(25).longValue());
    BigInteger price = number(45);
    return switch (random.nextInt(3)) {
      case 0 -> builder.gasPrice(price).build();
      case 1 -> builder.gasPrice(price).accessList(accessList()).build();
      default -> builder.fees(price, price.min(number(35))).accessList(accessList()).build();
    };
  }

  private EvmTransaction.Builder knownTokenCall() {
    Token token = Token.shipped().get(random.nextInt(Token.shipped().size()));
    Bytes extra = bytes(random.nextInt(4) == 0 ? random.nextInt(65) : 0);
    return EvmTransaction.builder(token.chainId())
        .to(token.contract())
        .data(Bytes.concat(tokenCall(), extra));
  }

  private Bytes tokenCall() {
    BigInteger amount =
        random.nextInt(6) == 0 ? Erc20Call.UNLIMITED : number(random.nextBoolean() ? 80 : 256);
    Erc20Call.Kind kind = random.nextBoolean() ? Erc20Call.Kind.TRANSFER : Erc20Call.Kind.APPROVE;
    return new Erc20Call(kind, address(), amount, Bytes.EMPTY).encode();
  }

  /** Half of the lengths put the end of the data near the end of a chunk. */
  private Bytes data() {
    return bytes(
        random.nextBoolean()
            ? 160 + 255 * random.nextInt(4) + random.nextInt(50)
            : 1 + random.nextInt(3000));
  }

  private long chainId() {
    return switch (random.nextInt(3)) {
      case 0 -> MAIN_CHAINS[random.nextInt(MAIN_CHAINS.length)];
      case 1 -> EvmNetwork.known().get(random.nextInt(EvmNetwork.known().size())).chainId();
      default -> Math.max(1, number(63).longValue());
    };
  }

  private List<AccessListEntry> accessList() {
    return Stream.generate(
            () ->
                new AccessListEntry(
                    address(), Stream.generate(() -> bytes(32)).limit(random.nextInt(5)).toList()))
        .limit(random.nextInt(4))
        .toList();
  }

  /** Every length is as likely as any other, and some numbers are round. */
  private BigInteger number(int maxBits) {
    BigInteger number = new BigInteger(random.nextInt(maxBits + 1), random);
    return random.nextInt(3) == 0
        ? number.subtract(number.mod(BigInteger.TEN.pow(random.nextInt(10))))
        : number;
  }

  private EvmAddress address() {
    return new EvmAddress(bytes(20));
  }

  private Bytes bytes(int size) {
    return Bytes.of(random.ints(size, 0, 256).toArray());
  }
}
