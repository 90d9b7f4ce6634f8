package dev.signbridge.testsupport;

import static dev.signbridge.testsupport.TronHex.field;

import java.math.BigInteger;
import java.util.HexFormat;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;

/**
 * Seeded random TRON transactions of every type that the Tron app reads, from the first account.
 */
public final class RandomTron {
  private final Random random;
  private final List<String> tokens;
  private final int amountBits;

  /**
   * Sets up a generator.
   *
   * @param tokens the TRC-20 contracts to draw from, in hex
   * @param amountBits up to 63
   */
  public RandomTron(Random random, List<String> tokens, int amountBits) {
    this.random = random;
    this.tokens = List.copyOf(tokens);
    this.amountBits = amountBits;
  }

  /** Returns raw_data. Some have a memo, which may be too long for the ordinary command. */
  public String next() {
    String memo = random.nextInt(3) == 0 ? hex(1 + random.nextInt(300)) : "";
    return body().raw(memo, random.nextInt(5) == 0 ? 2 + random.nextInt(8) : 0);
  }

  private TronHex.Body body() {
    return switch (random.nextInt(10)) {
      case 0 -> TronHex.transfer(address(), amount());
      case 1 -> TronHex.trc10(tokenId(), address(), amount());
      case 2, 3 -> tokenCall(tokens.get(random.nextInt(tokens.size())));
      case 4 ->
          random.nextInt(4) == 0
              ? tokenCall(address())
              : TronHex.call(
                  address(), random.nextInt(2) * amount(), hex(4 + 32 * random.nextInt(7)));
      case 5 ->
          TronHex.owned(
              4,
              "VoteWitness",
              Stream.generate(() -> TronHex.vote(address(), amount()))
                  .limit(1 + random.nextInt(5))
                  .toArray(String[]::new));
      case 6, 7 -> staking();
      case 8 -> exchange();
      default -> governance();
    };
  }

  private TronHex.Body tokenCall(String token) {
    BigInteger amount = new BigInteger(random.nextInt(257), random);
    return TronHex.call(
        token,
        0,
        TronHex.tokenData(
            random.nextBoolean() ? TronHex.TRANSFER : TronHex.APPROVE, address(), amount));
  }

  private TronHex.Body staking() {
    int resource = random.nextInt(2);
    String receiver = field(15, random.nextBoolean() ? address() : "");
    String delegation = field(2, resource) + field(3, amount()) + field(4, address());
    return switch (random.nextInt(8)) {
      case 0 ->
          TronHex.owned(
              11, "FreezeBalance", field(2, amount()), field(3, 3), field(10, resource), receiver);
      case 1 -> TronHex.owned(12, "UnfreezeBalance", field(10, resource), receiver);
      case 2 -> TronHex.owned(54, "FreezeBalanceV2", field(2, amount()), field(3, resource));
      case 3 -> TronHex.owned(55, "UnfreezeBalanceV2", field(2, amount()), field(3, resource));
      case 4 ->
          TronHex.owned(
              57,
              "DelegateResource",
              delegation,
              random.nextBoolean() ? field(5, 1) + field(6, random.nextInt(2) * 28_800L) : "");
      case 5 -> TronHex.owned(58, "UnDelegateResource", delegation);
      case 6 -> TronHex.owned(13, "WithdrawBalance");
      default -> TronHex.owned(56, "WithdrawExpireUnfreeze");
    };
  }

  private TronHex.Body exchange() {
    String order = field(2, 1 + random.nextInt(200)) + field(3, side()) + field(4, amount());
    return switch (random.nextInt(4)) {
      case 0 ->
          TronHex.owned(
              41,
              "ExchangeCreate",
              field(2, side()),
              field(3, amount()),
              field(4, side()),
              field(5, amount()));
      case 1 -> TronHex.owned(42, "ExchangeInject", order);
      case 2 -> TronHex.owned(43, "ExchangeWithdraw", order);
      default -> TronHex.owned(44, "ExchangeTransaction", order, field(5, amount()));
    };
  }

  private TronHex.Body governance() {
    return switch (random.nextInt(5)) {
      case 0 ->
          new TronHex.Body(
              10,
              "AccountUpdate",
              field(1, TronHex.text("name" + amount())) + field(2, TronHex.OWNER));
      case 1 ->
          TronHex.owned(
              16,
              "ProposalCreate",
              field(2, field(1, 1 + random.nextInt(70)) + field(2, amount())));
      case 2 ->
          TronHex.owned(17, "ProposalApprove", field(2, amount()), field(3, random.nextInt(2)));
      case 3 -> TronHex.owned(18, "ProposalDelete", field(2, amount()));
      default -> TronHex.handOver();
    };
  }

  /** Amounts of every length, and round ones, whose zeros the app trims. */
  private long amount() {
    return random.nextInt(4) == 0
        ? (1 + random.nextInt(99)) * BigInteger.TEN.pow(random.nextInt(10)).longValueExact()
        : Math.max(1, random.nextLong() >>> (Long.SIZE - 1 - random.nextInt(amountBits)));
  }

  private String side() {
    return TronHex.text(random.nextBoolean() ? "_" : tokenId());
  }

  private String tokenId() {
    return Integer.toString(1_000_001 + random.nextInt(5000));
  }

  private String address() {
    return "41" + hex(20);
  }

  private String hex(int size) {
    byte[] bytes = new byte[size];
    random.nextBytes(bytes);
    return HexFormat.of().formatHex(bytes);
  }
}
