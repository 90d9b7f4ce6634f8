package dev.signbridge.cli;

import static java.util.stream.Collectors.joining;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.signbridge.base.ErrorCode;
import dev.signbridge.base.SignBridgeException;
import dev.signbridge.base.internal.Decimals;
import dev.signbridge.base.internal.Json;
import dev.signbridge.bridge.AccountChoice;
import dev.signbridge.bridge.ChainFamily;
import dev.signbridge.bridge.SignBridge;
import dev.signbridge.bridge.bitcoin.AccountBalance;
import dev.signbridge.bridge.bitcoin.AccountBalanceRequest;
import dev.signbridge.bridge.evm.EvmBalance;
import dev.signbridge.bridge.evm.EvmBalanceRequest;
import dev.signbridge.bridge.internal.catalogue.ResultJson;
import dev.signbridge.bridge.internal.view.Columns;
import dev.signbridge.bridge.tron.TronBalance;
import dev.signbridge.bridge.tron.TronBalanceRequest;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.ParentCommand;

@Command(
    name = "balance",
    description =
        "Show what a paired account holds. With no chain, show Bitcoin, Ethereum and TRON as far as they are paired.",
    footerHeading = RootCommand.EXAMPLES,
    footer = {
      "  signbridge balance",
      "  signbridge balance btc --network signet",
      "  signbridge balance base --token USDC --account 1"
    })
final class BalanceCommand implements Runnable {
  @ParentCommand private RootCommand root;

  @Parameters(
      paramLabel = "CHAIN",
      arity = "0..1",
      description = "btc, tron, eth or an EVM chain's name.")
  private @Nullable String chain;

  @Option(
      names = "--account",
      paramLabel = "N",
      description = "Ledger Live's account number, from 0.")
  private int account;

  @Option(
      names = "--network",
      paramLabel = "NAME",
      description = "Bitcoin: mainnet, testnet, testnet4, signet or regtest.")
  private @Nullable String network;

  @Option(
      names = "--token",
      paramLabel = "TOKEN",
      description = "EVM and TRON: also this token, by contract or symbol.")
  private @Nullable String token;

  private final ObjectNode document = Json.object();
  private final ArrayNode balances = document.putArray("balances");
  private final Columns table = new Columns();

  @Override
  public void run() {
    SignBridge bridge = root.bridge();
    List<SignBridgeException> failures = new ArrayList<>();
    for (String name :
        chain == null ? List.of("btc", "eth", "tron") : List.of(chain.toLowerCase(Locale.ROOT))) {
      try {
        look(bridge, name);
      } catch (SignBridgeException e) {
        if (chain != null
            || (e.code() != ErrorCode.NOT_PAIRED
                && e.code().exitStatus() != ErrorCode.SERVICE_FAILED.exitStatus())) {
          throw e;
        }
        if (e.code() != ErrorCode.NOT_PAIRED) {
          table.add(name, "unknown");
          failures.add(e);
        }
      }
    }
    table.lines().forEach(root.printer()::text);
    root.printer().keepForFailure(document);
    if (!failures.isEmpty()) {
      throw failures.get(0);
    }
    if (balances.isEmpty()) {
      throw new SignBridgeException(
          ErrorCode.NOT_PAIRED,
          "No such account is paired.",
          "Run `signbridge pair btc`, `eth` or `tron`.");
    }
    root.printer().result(document, List.of());
  }

  private void look(SignBridge bridge, String name) {
    boolean bitcoin = name.matches("btc|bitcoin");
    if (bitcoin ? token != null : network != null) {
      throw new SignBridgeException(
          ErrorCode.CONFLICTING_ARGUMENTS,
          "--network is for Bitcoin alone, and --token for the other chains.",
          "Name the chain that it is meant for.");
    }
    if (bitcoin) {
      lookAtBitcoin(bridge);
    } else if (name.matches("tron|trx")) {
      lookAtTron(bridge);
    } else {
      lookAtEvm(bridge, name.matches("eth|evm") ? "ethereum" : name);
    }
  }

  private void lookAtBitcoin(SignBridge bridge) {
    AccountBalanceRequest request = new AccountBalanceRequest().accountIndex(account);
    Optional.ofNullable(network).ifPresent(request::network);
    AccountBalance balance = bridge.bitcoin().accountBalance(request);
    String pending =
        balance.totalMempoolSats().signum() == 0
            ? ""
            : " (%s sat of it unconfirmed)".formatted(balance.totalMempoolSats());
    add(
        "bitcoin",
        balance,
        balance.totalBtc() + " BTC" + pending,
        balance.network() + " account " + account,
        balance.testSeed());
  }

  private void lookAtEvm(SignBridge bridge, String name) {
    EvmBalanceRequest request =
        new EvmBalanceRequest().chain(name).wallet(address(bridge, ChainFamily.EVM));
    Optional.ofNullable(token).ifPresent(request::token);
    EvmBalance balance = bridge.evm().balance(request);
    String held =
        Stream.concat(Stream.of(balance.coin()), balance.token().stream())
            .map(
                holding ->
                    Decimals.format(holding.amount(), holding.decimals()) + " " + holding.symbol())
            .collect(joining(", "));
    add(name, balance, held, balance.address(), balance.testSeed());
  }

  private void lookAtTron(SignBridge bridge) {
    TronBalanceRequest request =
        new TronBalanceRequest().address(address(bridge, ChainFamily.TRON));
    Optional.ofNullable(token).ifPresent(request::token);
    TronBalance balance = bridge.tron().balance(request);
    String held =
        balance.balanceTrx()
            + " TRX"
            + balance
                .token()
                .map(found -> ", " + found.balance() + " " + found.symbol())
                .orElse("");
    add("tron", balance, held, balance.address(), balance.testSeed());
  }

  private String address(SignBridge bridge, ChainFamily family) {
    return bridge.address(family, AccountChoice.defaults().withIndex(account), false, 0).text();
  }

  private void add(String name, Object result, String held, String holder, boolean testSeed) {
    balances.addObject().put("chain", name).setAll(ResultJson.of(result).json());
    table.add(name, held, holder + (testSeed ? " (public test seed)" : ""));
  }
}
