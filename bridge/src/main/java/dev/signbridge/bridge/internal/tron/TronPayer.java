package dev.signbridge.bridge.internal.tron;

import dev.signbridge.bridge.Account;
import dev.signbridge.bridge.AccountChoice;
import dev.signbridge.bridge.ChainFamily;
import dev.signbridge.bridge.internal.Workspace;
import dev.signbridge.bridge.internal.handle.Issued;
import dev.signbridge.bridge.internal.handle.Issuer;
import dev.signbridge.ledger.tron.TronAddress;
import dev.signbridge.prepare.Plan;
import dev.signbridge.prepare.tron.Trc20;
import dev.signbridge.prepare.tron.TronDrafter;
import dev.signbridge.services.TronGridClient;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** The paired account that a TRON tool prepares for, and its node. */
public final class TronPayer {
  private final Workspace workspace;
  private final Account account;
  private final TronGridClient node;

  /** Takes account 0 unless an address is given. */
  public TronPayer(Workspace workspace, @Nullable String address) {
    this.workspace = workspace;
    this.account =
        address == null
            ? workspace.paired(ChainFamily.TRON, AccountChoice.defaults())
            : workspace.pairedAt(ChainFamily.TRON, TronArguments.address(address).toString());
    this.node = new TronNode(workspace.config()).client();
  }

  public Account account() {
    return account;
  }

  public TronAddress address() {
    return TronAddress.parse(account.address());
  }

  /** Reads a token, which must have the decimals that the argument {@code hint} gives, if any. */
  public Trc20 token(String name, String hint, @Nullable Integer decimals) {
    Trc20 token = Trc20.read(node, address(), TronArguments.token(name));
    if (decimals != null) {
      token.requireDecimals(hint, decimals);
    }
    return token;
  }

  public <P extends Plan> Issued<P> issue(String tool, Function<TronDrafter, P> build) {
    return new Issuer(workspace)
        .issue(
            tool,
            account,
            reservations ->
                build.apply(new TronDrafter(node, address(), workspace.now(), reservations)));
  }
}
