package dev.signbridge.bridge.policies;

import dev.signbridge.base.ErrorCode;
import dev.signbridge.base.SignBridgeException;
import dev.signbridge.base.internal.SafeText;
import dev.signbridge.bridge.Listener;
import dev.signbridge.bridge.internal.Workspace;
import dev.signbridge.bridge.internal.bitcoin.PolicyDevice;
import dev.signbridge.bridge.internal.store.PolicyStore;
import java.util.List;

/** Stores wallet policies and registers them. Reviewing and signing find them by themselves. */
public final class PolicyTools {
  private final Workspace workspace;

  /** Use {@link dev.signbridge.bridge.SignBridge#policies()}. */
  public PolicyTools(Workspace workspace) {
    this.workspace = workspace;
  }

  /**
   * Stores a policy, with no device. Adding one again keeps its proofs.
   *
   * @throws SignBridgeException {@code policy_exists} if another wallet has its name
   */
  public Policy add(Policy policy) {
    store().save(List.of(policy), workspace.now());
    return get(policy.name());
  }

  /** Returns every stored policy, by name. */
  public List<Policy> list() {
    return store().all();
  }

  /** Returns the policy with this name, or throws {@code policy_unknown}. */
  public Policy get(String name) {
    return store().find(name).orElseThrow(() -> unknown(name));
  }

  /** Forgets a policy and its proofs, and returns it. A device goes on accepting those proofs. */
  public Policy remove(String name) {
    Policy policy = get(name);
    store().remove(name);
    return policy;
  }

  /**
   * Has the person approve a stored policy on the device, and stores the proof. A device that
   * accepts the proof it gave earlier does not ask again.
   */
  public Policy register(String name, Listener listener) {
    return add(new PolicyDevice(workspace, listener).register(get(name)));
  }

  /** Has the device show an address, and returns it once the person has confirmed it. */
  public String show(Policy policy, boolean change, int index, Listener listener) {
    return new PolicyDevice(workspace, listener).show(policy, change, index);
  }

  private PolicyStore store() {
    return new PolicyStore(workspace.database());
  }

  private static SignBridgeException unknown(String name) {
    return new SignBridgeException(
        ErrorCode.POLICY_UNKNOWN,
        "No wallet policy is called %s.".formatted(SafeText.quote(name, 64)),
        "See `signbridge policy list`, or add it with `signbridge policy import`.");
  }
}
