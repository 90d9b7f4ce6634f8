package dev.signbridge.bridge.chainflip;

import dev.signbridge.base.ErrorCode;
import dev.signbridge.base.SignBridgeException;
import dev.signbridge.bridge.Account;
import dev.signbridge.bridge.AccountChoice;
import dev.signbridge.bridge.ChainFamily;
import dev.signbridge.bridge.internal.Workspace;
import dev.signbridge.bridge.internal.config.Config;
import dev.signbridge.bridge.internal.evm.EvmNode;
import dev.signbridge.bridge.internal.rules.OwnAddresses;
import dev.signbridge.bridge.internal.tron.TronNode;
import dev.signbridge.ledger.tron.TronAddress;
import dev.signbridge.prepare.chainflip.encoding.ChainflipAddress;
import dev.signbridge.prepare.chainflip.swap.Trade;
import dev.signbridge.services.TronGridClient;
import dev.signbridge.verify.Notice;
import dev.signbridge.verify.chainflip.ChainflipAsset;
import dev.signbridge.verify.chainflip.ChainflipChain;
import dev.signbridge.verify.chainflip.ChainflipContracts;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** Who a swap pays, and what the signer should know about that. */
record Receiver(ChainflipAddress address, List<Notice> notices) {

  static Receiver of(
      Workspace workspace, Config config, Trade trade, Optional<String> written, Account payer) {
    ChainflipChain chain = trade.to().chain();
    Optional<ChainFamily> family = family(chain);
    String text =
        written
            .map(
                given -> family.map(known -> config.contacts().resolve(known, given)).orElse(given))
            .or(
                () ->
                    family
                        .map(
                            known ->
                                known == payer.family()
                                    ? payer
                                    : workspace.paired(known, AccountChoice.defaults()))
                        .map(Account::address))
            .orElseThrow(
                () ->
                    new SignBridgeException(
                        ErrorCode.MISSING_ARGUMENT,
                        "SignBridge pairs no account on %s.".formatted(chain.chainName()),
                        "Give the receiver as toAddress."));
    ChainflipAddress address = ChainflipAddress.parse(chain, text);
    requireNotChainflips(address);
    boolean isOwn = new OwnAddresses(workspace, payer.isTestSeed()).contains(address.text());
    if (written.isEmpty() && !isOwn) {
      throw new SignBridgeException(
          ErrorCode.MISSING_ARGUMENT,
          "The paired account %s is no default receiver: it is of the public test seed, restored and not paired since, or at an unusual path."
              .formatted(address),
          "Give the receiver as toAddress.");
    }
    TradeArguments.refuseIf(
        isOwn && trade.message().isPresent(),
        "A message needs a contract to receive it, and %s is your own account.".formatted(address),
        "Give that contract as toAddress, or leave the message out.");
    if (trade.message().isPresent() && lacksCode(config, chain, address.text())) {
      throw new SignBridgeException(
          ErrorCode.INVALID_ADDRESS,
          "%s is no contract on %s, so it cannot take the message or the payout that comes with it."
              .formatted(address, chain.chainName()),
          "Give the receiving contract as toAddress, or leave the message out.");
    }
    Notice foreign =
        new Notice(
            "foreign-receiver",
            "The output goes to %s on %s, which is not one of your paired accounts."
                .formatted(address, chain.chainName()));
    return new Receiver(address, isOwn ? List.of() : List.of(foreign));
  }

  /** Returns false on a chain for which SignBridge has no node to ask. */
  private static boolean lacksCode(Config config, ChainflipChain chain, String address) {
    if (chain == ChainflipChain.TRON) {
      return new TronNode(config)
          .client()
          .account(TronAddress.parse(address).bytes())
          .filter(TronGridClient.Account::isContract)
          .isEmpty();
    }
    return config.services().evmChains().stream()
        .filter(settings -> settings.name().equals(chain.chainName()))
        .map(settings -> new EvmNode(settings.name(), config).wallet(address))
        .anyMatch(receiver -> !receiver.node().hasCode(receiver.address().bytes()));
  }

  private static void requireNotChainflips(ChainflipAddress address) {
    Stream<String> tokens =
        Stream.of(ChainflipAsset.values()).flatMap(asset -> asset.asset().contract().stream());
    Stream<String> vaults =
        Stream.of(
                ChainflipContracts.ETHEREUM_VAULT,
                ChainflipContracts.ARBITRUM_VAULT,
                ChainflipContracts.TRON_VAULT)
            .map(Object::toString);
    if (Stream.concat(tokens, vaults).anyMatch(address.text()::equals)) {
      throw new SignBridgeException(
          ErrorCode.INVALID_ADDRESS,
          "What is paid to %s is lost: it is a token's contract or Chainflip's Vault."
              .formatted(address),
          "Give a wallet's address as toAddress.");
    }
  }

  private static Optional<ChainFamily> family(ChainflipChain chain) {
    return switch (chain) {
      case BITCOIN -> Optional.of(ChainFamily.BITCOIN);
      case ETHEREUM, ARBITRUM, BSC -> Optional.of(ChainFamily.EVM);
      case TRON -> Optional.of(ChainFamily.TRON);
      case SOLANA, ASSETHUB, POLKADOT -> Optional.empty();
    };
  }
}
