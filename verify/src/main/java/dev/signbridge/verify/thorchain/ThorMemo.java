package dev.signbridge.verify.thorchain;

import dev.signbridge.base.Bytes;
import dev.signbridge.base.ErrorCode;
import dev.signbridge.base.SignBridgeException;
import dev.signbridge.base.internal.SafeText;
import dev.signbridge.ledger.eth.EvmAddress;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;

/**
 * A <a href="https://dev.thorchain.org/concepts/memos.html">swap memo</a>: {@code
 * SWAP:ASSET:RECEIVER/REFUND:LIMIT/INTERVAL/QUANTITY:AFFILIATES:FEES}. THORChain ignores a vertical
 * bar and all that follows it.
 *
 * @param receiver with its checksum if it is an EVM address, and otherwise as written, which may be
 *     a THORName that its owner can point anywhere
 * @param refundAddress where a refund goes in place of the sender
 * @param limit the least that is paid out, in 10^-8 of a whole coin; zero is no limit
 * @param interval the blocks between the parts of a streaming swap; zero for a single swap
 * @param quantity the number of parts; zero leaves it to the network
 * @param affiliateFeeBps what all the affiliates take together
 */
public record ThorMemo(
    ThorAsset asset,
    String receiver,
    Optional<String> refundAddress,
    BigInteger limit,
    long interval,
    long quantity,
    List<String> affiliates,
    int affiliateFeeBps) {
  private static final int MAX_LENGTH = 250;
  private static final int FIELDS = 6;
  private static final int LIMIT_DECIMALS = 8;
  private static final Pattern SWAP = Pattern.compile("(?i)(=|s|swap):");
  private static final Pattern ACTION =
      Pattern.compile(
          "(?i)(=<?|s|swap|[-+~dnr]|add|wd|withdraw|donate|name|(\\$|loan|trade|secure)[-+]):");
  private static final Pattern ADDRESS = Pattern.compile("[0-9A-Za-z+_-]{1,100}");
  private static final Pattern EVM_ADDRESS = Pattern.compile("0x\\p{XDigit}{40}");
  private static final Pattern LIMIT = Pattern.compile("[0-9]{1,38}([eE][0-3]?[0-9])?");
  private static final Pattern NUMBER = Pattern.compile("0|[1-9][0-9]{0,5}");

  /** The node would read a number with a leading zero as octal. */
  private static final Pattern LEADING_ZERO = Pattern.compile("0[0-9].*");

  public ThorMemo {
    affiliates = List.copyOf(affiliates);
  }

  /** Returns whether the text starts as a swap memo does, be the rest readable or not. */
  public static boolean startsAsSwap(String text) {
    return SWAP.matcher(text).lookingAt();
  }

  /** Returns whether the text starts as a swap or as another order that a deposit can carry. */
  public static boolean startsAsAction(String text) {
    return ACTION.matcher(text).lookingAt();
  }

  /**
   * Reads a swap that pays a named receiver on another chain.
   *
   * @throws SignBridgeException {@code invalid_transaction} for any other memo, such as one that
   *     hands the output to a DEX aggregator
   */
  public static ThorMemo parse(String text) {
    String memo = text.split("\\|", -1)[0];
    require(startsAsSwap(memo), memo, "it is not a swap");
    require(text.length() <= MAX_LENGTH, memo, "it is longer than THORChain reads");
    require(memo.matches("[!-~]*"), memo, "it has a space or a character outside ASCII");
    List<String> fields = split(memo, ":", FIELDS, memo, "it names a DEX aggregator");
    List<String> addresses = split(fields.get(2), "/", 2, memo, "it has more than two addresses");
    List<String> limits = split(fields.get(3), "/", 3, memo, "its limit has more than three parts");
    ThorAsset asset =
        ThorAsset.parse(fields.get(1))
            .orElseThrow(() -> unreadable(memo, "its asset is not a coin or token on a chain"));
    List<String> affiliates = list(fields.get(4));
    require(
        affiliates.stream().allMatch(ADDRESS.asMatchPredicate()),
        memo,
        "an affiliate is malformed");
    return new ThorMemo(
        asset,
        address(addresses.get(0), memo),
        Optional.of(addresses.get(1)).filter(a -> !a.isEmpty()).map(a -> address(a, memo)),
        limit(limits.get(0), memo),
        number(limits.get(1), memo),
        number(limits.get(2), memo),
        affiliates,
        totalFee(affiliates.size(), list(fields.get(5)), memo));
  }

  /** Returns the limit in base units of an asset with these decimals, rounded down. */
  public BigInteger minimumOut(int decimals) {
    return new BigDecimal(limit, LIMIT_DECIMALS).movePointRight(decimals).toBigInteger();
  }

  /** One fee for several affiliates is paid to each. */
  private static int totalFee(int affiliates, List<String> fees, String memo) {
    require(
        fees.size() == affiliates || (fees.size() == 1 && affiliates > 1),
        memo,
        "it does not give one fee for each affiliate");
    int sum = fees.stream().mapToInt(fee -> number(fee, memo)).sum();
    return fees.size() == 1 ? sum * affiliates : sum;
  }

  private static String address(String text, String memo) {
    require(ADDRESS.matcher(text).matches(), memo, "an address is missing or malformed");
    return EVM_ADDRESS.matcher(text).matches()
        ? new EvmAddress(Bytes.parseHex(text)).toString()
        : text;
  }

  private static BigInteger limit(String text, String memo) {
    if (text.isEmpty()) {
      return BigInteger.ZERO;
    }
    require(
        LIMIT.matcher(text).matches() && !LEADING_ZERO.matcher(text).matches(),
        memo,
        "its limit is not a plain whole number");
    return new BigDecimal(text).toBigIntegerExact();
  }

  private static int number(String text, String memo) {
    require(
        text.isEmpty() || NUMBER.matcher(text).matches(),
        memo,
        "a fee or count is not a plain whole number");
    return text.isEmpty() ? 0 : Integer.parseInt(text);
  }

  private static List<String> list(String field) {
    return field.isEmpty() ? List.of() : List.of(field.split("/", -1));
  }

  /** Returns exactly this many parts, the missing ones being empty. */
  private static List<String> split(
      String text, String separator, int parts, String memo, String ifMore) {
    List<String> found = new ArrayList<>(List.of(text.split(separator, -1)));
    require(found.size() <= parts, memo, ifMore);
    found.addAll(Collections.nCopies(parts - found.size(), ""));
    return found;
  }

  private static void require(boolean holds, String memo, String problem) {
    if (!holds) {
      throw unreadable(memo, problem);
    }
  }

  private static SignBridgeException unreadable(String memo, String problem) {
    return new SignBridgeException(
        ErrorCode.INVALID_TRANSACTION,
        "The THORChain memo %s cannot be checked: %s."
            .formatted(SafeText.quote(memo, MAX_LENGTH), problem),
        "Do not send this. Ask for a plain swap to an address, or for another route.");
  }
}
