package dev.signbridge.bridge.internal.evm;

import dev.signbridge.apdu.DeviceSession;
import dev.signbridge.base.KeyPath;
import dev.signbridge.bridge.Account;
import dev.signbridge.bridge.AccountChoice;
import dev.signbridge.bridge.Address;
import dev.signbridge.bridge.ChainFamily;
import dev.signbridge.bridge.internal.Chain;
import dev.signbridge.bridge.internal.Node;
import dev.signbridge.bridge.internal.Signable;
import dev.signbridge.bridge.internal.config.Config;
import dev.signbridge.bridge.internal.input.Payload;
import dev.signbridge.ledger.eth.EthereumApp;
import dev.signbridge.ledger.eth.EvmAddress;
import dev.signbridge.ledger.eth.EvmTransaction;
import dev.signbridge.ledger.eth.TransactionRequest;
import dev.signbridge.ledger.eth.typed.TypedData;
import java.util.List;
import java.util.Optional;

/** Every EVM chain, through the Ethereum app. An account has the same address on all of them. */
public final class EvmChain implements Chain {
  @Override
  public ChainFamily family() {
    return ChainFamily.EVM;
  }

  @Override
  public Optional<Signable> read(Payload payload) {
    Optional<TypedData> typed =
        payload instanceof Payload.Document document
            ? TypedData.fromJson(document.json())
            : Optional.empty();
    return typed
        .<Signable>map(TypedDataSignable::new)
        .or(() -> request(payload).map(EvmSignable::new));
  }

  @Override
  public List<Account> accounts(DeviceSession session, AccountChoice choice) {
    KeyPath path = EvmAccounts.path(choice);
    return List.of(EvmAccounts.read(EthereumApp.open(session), path));
  }

  @Override
  public List<Account> select(List<Account> accounts, AccountChoice choice) {
    return EvmAccounts.at(EvmAccounts.path(choice), accounts);
  }

  @Override
  public void show(DeviceSession session, Address address) {
    EthereumApp.open(session).show(address.path(), EvmAddress.parse(address.text()));
  }

  @Override
  public Node node(String network, Config config) {
    return new EvmNode(network, config);
  }

  private static Optional<TransactionRequest> request(Payload payload) {
    if (payload instanceof Payload.Document document) {
      return TransactionRequest.fromJson(document.json());
    }
    return Optional.of(((Payload.Binary) payload).bytes())
        .filter(EvmTransaction::startsLikeOne)
        .map(bytes -> new TransactionRequest(EvmTransaction.parse(bytes), Optional.empty()));
  }
}
