package dev.signbridge.testsupport;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.math.BigInteger;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * Uniswap's real V2 contracts on anvil, at SunSwap's addresses, as the code behind a {@link
 * TronGridStandIn}. A wei there is a sun, and gas is free. Addresses are TRON's.
 */
public final class SunSwapMarket implements AutoCloseable {
  public static final String ROUTER = "TNJVzGqKBWkJxJB5XYSqGAwUTV15U24pPq";
  public static final String WTRX = "TNUC9Qb1rRpS5CbWLmNMxXBjyFoydXjWFR";

  /** What the stand-in charges for any call. */
  public static final long ENERGY = 150_000;

  private static final String MAKER = "0x" + "77".repeat(20);
  private static final String WETH9_DECIMALS_SLOT = "0x2";

  // Its blocks are older than any test's clock, so that no deadline passes unless a test wants it.
  private final Anvil anvil =
      Anvil.start(
          1, "--auto-impersonate", "--base-fee=0", "--gas-price=0", "--timestamp=1700000000");
  private final Map<String, TestToken> tokens = new HashMap<>();
  private final String factory;

  public SunSwapMarket() {
    anvil.setBalance(MAKER, BigInteger.TEN.pow(20));
    factory = deploy("v2-core/build/UniswapV2Factory.json", word(MAKER));
    move(deploy("v2-periphery/build/WETH9.json", ""), WTRX);
    anvil.call("anvil_setStorageAt", evm(WTRX), WETH9_DECIMALS_SLOT, "0x" + word(6));
    move(deploy("v2-periphery/build/UniswapV2Router02.json", word(factory) + word(WTRX)), ROUTER);
  }

  /** Returns the 20 bytes that contracts see, after 0x. */
  public static String evm(String address) {
    return address.startsWith("0x") ? address : "0x" + TronSigned.hexOf(address).substring(2);
  }

  public Anvil anvil() {
    return anvil;
  }

  public SunSwapMarket token(String contract, String symbol, int decimals) {
    tokens.put(contract, TestToken.install(anvil, evm(contract), symbol, decimals));
    return this;
  }

  /** Makes a pair with these reserves. */
  public SunSwapMarket pool(String one, long ones, String other, long others) {
    send(MAKER, factory, 0, "c9c65396" + word(one) + word(other)); // createPair
    String pair =
        "0x" + view(factory, "e6a43905" + word(one) + word(other)).substring(24); // getPair
    give(pair, one, ones).give(pair, other, others);
    send(MAKER, pair, 0, "6a627842" + word(MAKER)); // mint
    return this;
  }

  /** Gives a first balance of a token, of WTRX or of "TRX". */
  public SunSwapMarket give(String holder, String token, long amount) {
    switch (token) {
      case "TRX" -> anvil.setBalance(evm(holder), BigInteger.valueOf(amount));
      case WTRX -> {
        send(MAKER, WTRX, amount, "d0e30db0"); // deposit
        send(MAKER, WTRX, 0, TronHex.TRANSFER + word(holder) + word(amount));
      }
      default -> Objects.requireNonNull(tokens.get(token)).setBalance(evm(holder), amount);
    }
    return this;
  }

  public void approveRouter(String holder, String token, long amount) {
    send(holder, token, 0, TronHex.APPROVE + word(ROUTER) + word(amount));
  }

  /** Returns the base units of a token, or of "TRX". */
  public long balance(String holder, String token) {
    return token.equals("TRX")
        ? anvil.balance(evm(holder)).longValueExact()
        : Long.parseLong(view(token, "70a08231" + word(holder)), 16);
  }

  /** Has the node run calls to the router and the tokens here. */
  public TronGridStandIn behind(TronGridStandIn node) {
    Stream.concat(Stream.of(ROUTER, WTRX), tokens.keySet().stream())
        .forEach(address -> node.deploy(address, new OnAnvil(address)));
    return node;
  }

  /** Runs a call that must succeed. */
  public void send(String from, String to, long sun, String data) {
    transact(message(from, to, sun, data));
  }

  private final class OnAnvil extends TronContract {
    private final String address;

    OnAnvil(String address) {
      this.address = address;
    }

    @Override
    Execution run(String caller, long sun, String data) {
      Map<String, String> call = message(caller, address, sun, data);
      JsonNode reply = anvil.reply("eth_call", call, "latest");
      return reply.has("error")
          ? new Execution(
              true, reply.at("/error/data").asText().replace("0x", ""), ENERGY, Optional.empty())
          : new Execution(
              false,
              reply.get("result").asText().substring(2),
              ENERGY,
              Optional.of(() -> transact(call)));
    }
  }

  private String deploy(String artifact, String arguments) {
    try {
      Path file = Needs.nodeModules().resolve("@uniswap").resolve(artifact);
      String code = new ObjectMapper().readTree(file.toFile()).get("bytecode").asText();
      return transact(Map.of("from", MAKER, "data", "0x" + code + arguments))
          .get("contractAddress")
          .asText();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private void move(String deployed, String address) {
    anvil.call("anvil_setCode", evm(address), anvil.call("eth_getCode", deployed, "latest"));
  }

  private JsonNode transact(Map<String, String> message) {
    Map<String, String> free = new HashMap<>(message);
    free.putAll(Map.of("gas", "0x700000", "gasPrice", "0x0"));
    JsonNode receipt = anvil.call("eth_sendTransactionSync", free);
    assertThat(receipt.path("status").asText()).as("the status of %s", message).isEqualTo("0x1");
    return receipt;
  }

  private String view(String contract, String data) {
    return anvil
        .call("eth_call", message(MAKER, contract, 0, data), "latest")
        .asText()
        .substring(2);
  }

  private static Map<String, String> message(String from, String to, long sun, String data) {
    return Map.of(
        "from",
        evm(from),
        "to",
        evm(to),
        "value",
        "0x" + Long.toHexString(sun),
        "data",
        "0x" + data);
  }

  private static String word(String address) {
    return "0".repeat(24) + evm(address).substring(2);
  }

  private static String word(long number) {
    return "%064x".formatted(number);
  }

  @Override
  public void close() {
    anvil.close();
  }
}
