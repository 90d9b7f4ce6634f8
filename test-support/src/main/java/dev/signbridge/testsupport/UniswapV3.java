package dev.signbridge.testsupport;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.math.BigInteger;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.bouncycastle.jcajce.provider.digest.Keccak;

/** Uniswap's real V3 contracts at their Ethereum addresses, with a 0.3% pool of USDC and USDT. */
public final class UniswapV3 {
  public static final String MANAGER = "0xC36442b4a4522E871399CD717aBDD847Ab11FE88";
  public static final String TRADER = "0x1111111111111111111111111111111111111111";

  public static final String FACTORY = "0x1F98431c8aD98523631AE4a59f267346ea31F984";
  private static final String ROUTER = "0xE592427A0AEce92De3Edee1F18E0157C05861564";
  private static final String WETH = "0xC02aaA39b223FE8D0A0e5C4F27eAD9083C756Cc2";

  /** With its nonces of that day, this account makes the same addresses again. */
  private static final String DEPLOYER = "0x6C9FC64A53c1b71FB3f9Af64d1ae3A4931A5f4E9";

  private static final int FEE = 3000;
  private static final long PLENTY = 1_000_000_000_000_000L;
  private static final long NEVER = Long.MAX_VALUE;

  public final TestToken usdc;
  public final TestToken usdt;

  private final Anvil anvil;

  /** A position as the manager reports it. */
  public record Position(int lower, int upper, BigInteger liquidity) {}

  /** The trader owns position 1, a wide one. The price starts at 1. */
  public UniswapV3(Anvil anvil) {
    this.anvil = anvil;
    anvil.call("anvil_autoImpersonateAccount", true);
    anvil.setBalance(DEPLOYER, BigInteger.TEN.pow(20));
    anvil.setBalance(TRADER, BigInteger.TEN.pow(20));
    deploy("v3-core", "UniswapV3Factory", 0, FACTORY);
    deploy("v3-periphery", "SwapRouter", 4, ROUTER, FACTORY, WETH);
    deploy("v3-periphery", "NonfungiblePositionManager", 8, MANAGER, FACTORY, WETH, 0);
    usdc = TestToken.usdc(anvil).setBalance(TRADER, PLENTY);
    usdt = TestToken.usdt(anvil).setBalance(TRADER, PLENTY);
    send(
        TRADER,
        MANAGER,
        "createAndInitializePoolIfNecessary(address,address,uint24,uint160)",
        TestToken.USDC,
        TestToken.USDT,
        FEE,
        BigInteger.ONE.shiftLeft(96));
    for (String spender : List.of(MANAGER, ROUTER)) {
      send(TRADER, TestToken.USDC, "approve(address,uint256)", spender, PLENTY);
      send(TRADER, TestToken.USDT, "approve(address,uint256)", spender, PLENTY);
    }
    mint(TRADER, -6000, 6000, 1_000_000_000_000L);
  }

  /** Gives the owner a position with at most this amount of each token, and returns its id. */
  public String mint(String owner, int lower, int upper, long amount) {
    send(
        TRADER,
        MANAGER,
        "mint((address,address,uint24,int24,int24,uint256,uint256,uint256,uint256,address,uint256))",
        TestToken.USDC,
        TestToken.USDT,
        FEE,
        lower,
        upper,
        amount,
        amount,
        0,
        0,
        owner,
        NEVER);
    return newest(owner);
  }

  /** Returns the id of the owner's latest position. */
  public String newest(String owner) {
    return view("tokenOfOwnerByIndex(address,uint256)", owner, count(owner) - 1).get(0).toString();
  }

  public int count(String owner) {
    return view("balanceOf(address)", owner).get(0).intValueExact();
  }

  public Position position(String tokenId) {
    List<BigInteger> fields = view("positions(uint256)", new BigInteger(tokenId));
    return new Position(
        fields.get(5).intValueExact(), fields.get(6).intValueExact(), fields.get(7));
  }

  /** Has the trader sell one token for the other, which moves the price and earns fees. */
  public void sell(TestToken token, long amount) {
    send(
        TRADER,
        ROUTER,
        "exactInputSingle((address,address,uint24,address,uint256,uint256,uint256,uint160))",
        token.address(),
        (token.equals(usdc) ? usdt : usdc).address(),
        FEE,
        TRADER,
        NEVER,
        amount,
        0,
        0);
  }

  /** Mines a call from any account. */
  public void send(String from, String to, String signature, Object... arguments) {
    mine(Map.of("from", from, "to", to, "data", selector(signature) + words(arguments)));
  }

  private List<BigInteger> view(String signature, Object... arguments) {
    String answer =
        anvil
            .call(
                "eth_call",
                Map.of("to", MANAGER, "data", selector(signature) + words(arguments)),
                "latest")
            .asText();
    return Pattern.compile("\\p{XDigit}{64}")
        .matcher(answer.substring(2))
        .results()
        .map(word -> new BigInteger(HexFormat.of().parseHex(word.group())))
        .toList();
  }

  private void deploy(
      String npmPackage, String contract, int nonce, String address, Object... arguments) {
    Path artifact =
        Needs.nodeModules()
            .resolve(
                "@uniswap/%s/artifacts/contracts/%s.sol/%2$s.json".formatted(npmPackage, contract));
    try {
      String code = new ObjectMapper().readTree(artifact.toFile()).get("bytecode").asText();
      anvil.call("anvil_setNonce", DEPLOYER, "0x" + Integer.toHexString(nonce));
      assertThat(
              mine(Map.of("from", DEPLOYER, "data", code + words(arguments)))
                  .get("contractAddress")
                  .asText())
          .isEqualToIgnoringCase(address);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private JsonNode mine(Map<String, String> transaction) {
    Map<String, String> withGas = new HashMap<>(transaction);
    withGas.put("gas", "0xb00000");
    JsonNode receipt = anvil.call("eth_sendTransactionSync", withGas);
    assertThat(receipt.get("status").asText()).as("the status of %s", receipt).isEqualTo("0x1");
    return receipt;
  }

  private static String selector(String signature) {
    return "0x"
        + HexFormat.of()
            .formatHex(
                new Keccak.Digest256().digest(signature.getBytes(StandardCharsets.US_ASCII)), 0, 4);
  }

  /** Encodes each number or address as one word of hex. */
  public static String words(Object... arguments) {
    return Stream.of(arguments)
        .map(
            value ->
                value instanceof String address
                    ? new BigInteger(address.substring(2), 16)
                    : new BigInteger(value.toString()))
        .map(number -> "%064x".formatted(number.mod(BigInteger.ONE.shiftLeft(256))))
        .collect(Collectors.joining());
  }
}
