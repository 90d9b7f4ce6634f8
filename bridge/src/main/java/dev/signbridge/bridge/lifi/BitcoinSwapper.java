package dev.signbridge.bridge.lifi;

import dev.signbridge.base.ErrorCode;
import dev.signbridge.base.SignBridgeException;
import dev.signbridge.bridge.ChainFamily;
import dev.signbridge.bridge.bitcoin.PreparedBitcoin;
import dev.signbridge.bridge.internal.Workspace;
import dev.signbridge.bridge.internal.bitcoin.BitcoinResults;
import dev.signbridge.bridge.internal.bitcoin.PairedWallet;
import dev.signbridge.bridge.internal.config.Config;
import dev.signbridge.bridge.internal.evm.EvmPayer;
import dev.signbridge.bridge.internal.handle.Issuer;
import dev.signbridge.ledger.btc.Network;
import dev.signbridge.prepare.Slippage;
import dev.signbridge.prepare.bitcoin.AccountScan;
import dev.signbridge.prepare.bitcoin.BitcoinAddress;
import dev.signbridge.prepare.bitcoin.BitcoinSwap;
import dev.signbridge.prepare.bitcoin.Sats;
import dev.signbridge.prepare.bitcoin.SwapOrder;
import dev.signbridge.prepare.bitcoin.Vaults;
import dev.signbridge.services.ChainflipClient;
import dev.signbridge.services.Lifi;
import dev.signbridge.services.LifiClient;
import dev.signbridge.services.ThorNodeClient;
import dev.signbridge.verify.SolanaAddress;
import dev.signbridge.verify.SwapTerms;
import java.nio.charset.StandardCharsets;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** Reads a {@link BitcoinSwapRequest}, before any service is asked, and carries it out. */
final class BitcoinSwapper {
  static final String TOOL = "prepare_btc_lifi_swap";

  private static final String SOLANA = "solana";
  private static final Set<String> SOURCE_TYPES = Set.of("p2wpkh", "p2tr");

  private final Workspace workspace;
  private final Config config;
  private final BitcoinAddress wallet;
  private final long sats;
  private final Slippage slippage;
  private final String toChain;
  private final long toChainId;
  private final Optional<String> toToken;
  private final String receiver;

  BitcoinSwapper(Workspace workspace, BitcoinSwapRequest request) {
    this.workspace = workspace;
    config = workspace.config();
    wallet = wallet(request.wallet);
    sats = sats(request.amount);
    slippage = Slippage.of(request.slippageBps, request.acknowledgeHighSlippage);
    toChain = chain(request.toChain);
    toChainId = isToSolana() ? Lifi.SOLANA : config.services().evm(toChain).chainId();
    toToken =
        Optional.of(request.toToken.strip())
            .filter(token -> !token.equalsIgnoreCase(SwapTerms.NATIVE))
            .map(this::address)
            .filter(token -> !token.equals(Lifi.coinOf(toChainId)));
    receiver =
        address(
            isToSolana()
                ? request.toAddress.strip()
                : config.contacts().resolve(ChainFamily.EVM, request.toAddress));
    if (receiver.equals(Lifi.coinOf(toChainId)) || toToken.equals(Optional.of(receiver))) {
      throw new SignBridgeException(
          ErrorCode.INVALID_ADDRESS,
          "What is sent to %s is lost: it is the zero address or the token itself."
              .formatted(receiver),
          "Give a wallet's address as toAddress.");
    }
  }

  PreparedBitcoin prepare() {
    PairedWallet.Source source =
        new PairedWallet(workspace, Network.MAINNET, AccountScan.USUAL_GAP)
            .holding(List.of(wallet));
    SwapOrder order =
        new SwapOrder(
            source.addresses().get(0), sats, toChain, toChainId, toToken, receiver, slippage);
    LifiClient lifi =
        new LifiClient(config.services().lifi().url(), config.services().lifi().apiKey());
    Vaults vaults =
        new Vaults(
            new ChainflipClient(config.services().chainflipNode().url()),
            new ThorNodeClient(config.services().thorchain().url()));
    BitcoinSwap swap =
        BitcoinSwap.quote(source.scan(), order, lifi, vaults, config.rules().allowsTrustedRoutes());
    return BitcoinResults.ofSwap(
        new Issuer(workspace).issue(TOOL, source.account(), swap::build), args(swap));
  }

  private Map<String, String> args(BitcoinSwap swap) {
    Lifi.Quote quote = swap.choice().quote();
    Map<String, String> args = new LinkedHashMap<>();
    args.put("from", wallet.text());
    args.put("toChain", toChain);
    args.put("toToken", toToken.orElse(SwapTerms.NATIVE));
    args.put("toAddress", receiver);
    args.put("amountSent", Sats.toBtc(sats));
    args.put("amountSentSym", Network.MAINNET.ticker());
    args.put("expectedOut", quote.toToken().format(quote.toAmount()));
    args.put("minOut", quote.toToken().format(quote.toAmountMin()));
    args.put("slippageBps", Integer.toString(slippage.bps()));
    args.put("route", quote.tool());
    args.put("executionDurationSec", Long.toString(quote.seconds()));
    args.put("vault", swap.vault());
    args.put("opReturnHex", swap.memo().toHex());
    Optional.of(
            new String(swap.memo().toArray(), StandardCharsets.US_ASCII)
                .replaceFirst("(?s)[^ -~].*", ""))
        .filter(readable -> !readable.isEmpty())
        .ifPresent(readable -> args.put("opReturnAscii", readable));
    return Collections.unmodifiableMap(args);
  }

  private boolean isToSolana() {
    return toChain.equals(SOLANA);
  }

  private String address(String text) {
    return isToSolana() ? SolanaAddress.parse(text).toString() : EvmPayer.address(text).toString();
  }

  private String chain(String written) {
    String name = written.strip().toLowerCase(Locale.ROOT);
    if (name.equals("tron")) {
      throw new SignBridgeException(
          ErrorCode.NO_ROUTE,
          "LI.FI has no route from Bitcoin to TRON.",
          "Swap to an EVM chain, and bridge from there with prepare_swap.");
    }
    return name.equals(SOLANA) ? name : config.services().evm(name).name();
  }

  private static BitcoinAddress wallet(String text) {
    BitcoinAddress address = BitcoinAddress.parse(text, Network.MAINNET);
    if (!SOURCE_TYPES.contains(address.type())) {
      throw new SignBridgeException(
          ErrorCode.INVALID_ARGUMENT,
          "A swap spends only from native segwit or taproot, and %s is %s."
              .formatted(address.text(), address.type()),
          "Move the coins to a bc1q or bc1p address first.");
    }
    return address;
  }

  private static long sats(String amount) {
    if (amount.strip().equalsIgnoreCase("max")) {
      throw new SignBridgeException(
          ErrorCode.INVALID_AMOUNT,
          "A swap cannot take max, since its quote fixes the deposit.",
          "Give an amount that leaves enough for the miner's fee.");
    }
    return Sats.parse(amount);
  }
}
