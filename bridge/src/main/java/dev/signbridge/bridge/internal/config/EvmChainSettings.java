package dev.signbridge.bridge.internal.config;

/**
 * An EVM chain that tools can name.
 *
 * @param symbol the ticker of its own coin
 */
public record EvmChainSettings(String name, long chainId, String symbol, Service node) {}
