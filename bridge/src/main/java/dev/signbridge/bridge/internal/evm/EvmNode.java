package dev.signbridge.bridge.internal.evm;

import dev.signbridge.base.Bytes;
import dev.signbridge.bridge.Account;
import dev.signbridge.bridge.ChainStatus;
import dev.signbridge.bridge.HandleState;
import dev.signbridge.bridge.internal.Node;
import dev.signbridge.bridge.internal.config.Config;
import dev.signbridge.bridge.internal.config.EvmChainSettings;
import dev.signbridge.ledger.eth.EvmAddress;
import dev.signbridge.ledger.eth.EvmNetwork;
import dev.signbridge.ledger.eth.EvmTransaction;
import dev.signbridge.prepare.Reservations;
import dev.signbridge.prepare.evm.EvmWallet;
import dev.signbridge.prepare.evm.Preflight;
import dev.signbridge.services.EvmClient;
import dev.signbridge.services.EvmReceipt;
import dev.signbridge.verify.Asset;
import java.util.Optional;

/** The node of one EVM chain. */
public final class EvmNode implements Node {
  private final EvmChainSettings chain;
  private final EvmClient client;

  public EvmNode(String network, Config config) {
    this.chain = config.services().evm(network);
    this.client = new EvmClient(chain.node().url(), chain.chainId());
  }

  public EvmWallet wallet(String address) {
    return new EvmWallet(
        chain.name(),
        Asset.coin(chain.symbol(), EvmNetwork.COIN_DECIMALS),
        client,
        EvmAddress.parse(address));
  }

  @Override
  public boolean isSetByOwner() {
    return chain.node().isSetByOwner();
  }

  @Override
  public void checkBeforeSigning(Bytes unsigned, Account account, Reservations reservations) {
    preflight(unsigned, account).requireReady(reservations);
  }

  @Override
  public void broadcast(Bytes signed, String txid) {
    client.broadcast(signed);
  }

  @Override
  public ChainStatus status(String txid) {
    Bytes hash = Bytes.parseHex(txid);
    return client
        .receipt(hash)
        .map(EvmNode::mined)
        .orElseGet(() -> client.knows(hash) ? ChainStatus.PENDING : ChainStatus.UNKNOWN);
  }

  @Override
  public Optional<HandleState> fateOfAbsent(Bytes unsigned, String txid, Account account) {
    return preflight(unsigned, account).isNonceMined()
        ? Optional.of(HandleState.REPLACED)
        : Optional.empty();
  }

  private Preflight preflight(Bytes unsigned, Account account) {
    return new Preflight(wallet(account.address()), EvmTransaction.parse(unsigned));
  }

  private static ChainStatus mined(EvmReceipt receipt) {
    return ChainStatus.minedOnEvm(
        receipt.succeeded(),
        receipt.block(),
        receipt.gasUsed(),
        new EvmAddress(receipt.from()).toString(),
        receipt.to().map(to -> new EvmAddress(to).toString()));
  }
}
