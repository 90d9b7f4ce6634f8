package dev.signbridge.bridge;

/** Who asks. The owner's rules bind both, and settle in advance which risks an agent may take. */
public enum Caller {
  /** Accepts or refuses each risk, with {@link SignOptions} or through a {@link Listener}. */
  OWNER,
  /** A program that acts on its own, such as an MCP client. Its own consent counts for nothing. */
  AGENT
}
