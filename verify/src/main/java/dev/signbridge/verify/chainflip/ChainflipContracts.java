package dev.signbridge.verify.chainflip;

import dev.signbridge.ledger.eth.EvmAddress;
import dev.signbridge.ledger.tron.TronAddress;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;

/** Chainflip's contracts on the main networks. */
public final class ChainflipContracts {
  public static final EvmAddress ETHEREUM_VAULT =
      EvmAddress.parse("0xF5e10380213880111522dd0efD3dbb45b9f62Bcc");
  public static final EvmAddress ARBITRUM_VAULT =
      EvmAddress.parse("0x79001a5e762f3bEFC8e5871b42F6734e00498920");
  public static final TronAddress TRON_VAULT =
      TronAddress.parse("TEcDijvKSXcfWT7S6rd44H5vNgufm7Y4XC");

  /** The StateChainGateway, on Ethereum. */
  public static final EvmAddress GATEWAY =
      EvmAddress.parse("0x6995Ab7c4D7F4B03f467Cf4c8E920427d9621DBd");

  private static final Map<ChainflipChain, Long> EVM_CHAIN_IDS =
      Map.of(ChainflipChain.ETHEREUM, 1L, ChainflipChain.ARBITRUM, 42_161L);

  private ChainflipContracts() {}

  /** Returns the Vault of Ethereum or Arbitrum, and nothing for another chain. */
  public static Optional<EvmAddress> evmVault(ChainflipChain chain) {
    return switch (chain) {
      case ETHEREUM -> Optional.of(ETHEREUM_VAULT);
      case ARBITRUM -> Optional.of(ARBITRUM_VAULT);
      default -> Optional.empty();
    };
  }

  /** Returns the chain with this EIP-155 id, if it has a Vault. */
  public static Optional<ChainflipChain> evmChain(long chainId) {
    return EVM_CHAIN_IDS.keySet().stream()
        .filter(chain -> evmChainId(chain) == chainId)
        .findFirst();
  }

  /** Returns the EIP-155 id of Ethereum or Arbitrum. */
  public static long evmChainId(ChainflipChain chain) {
    return Objects.requireNonNull(EVM_CHAIN_IDS.get(chain));
  }
}
