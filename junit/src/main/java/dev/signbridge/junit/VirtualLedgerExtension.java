package dev.signbridge.junit;

import dev.signbridge.bridge.SignBridge;
import dev.signbridge.virtual.VirtualLedger;
import dev.signbridge.virtual.VirtualLedgerServer;
import java.io.IOException;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import org.junit.jupiter.api.extension.AfterEachCallback;
import org.junit.jupiter.api.extension.ExtensionContext;
import org.junit.jupiter.api.extension.ParameterContext;
import org.junit.jupiter.api.extension.ParameterResolutionException;
import org.junit.jupiter.api.extension.ParameterResolver;

/**
 * Gives each test its own virtual device, and removes it afterwards. With {@code
 * ExtendWith(VirtualLedgerExtension.class)}, a test and its {@code BeforeEach} and {@code
 * AfterEach} methods may take these parameters:
 *
 * <ul>
 *   <li>{@link VirtualLedger}: on its dashboard, with factory settings
 *   <li>{@link SignBridge}: on that device, with an empty home and no environment variables
 *   <li>{@link TemporaryHome}: that bridge's home, for rules and services
 *   <li>{@link VirtualLedgerServer}: that device on a free port of 127.0.0.1
 * </ul>
 */
public final class VirtualLedgerExtension implements ParameterResolver, AfterEachCallback {
  private static final ExtensionContext.Namespace NAMESPACE =
      ExtensionContext.Namespace.create(VirtualLedgerExtension.class);

  private static final Map<Class<?>, Function<Bench, Object>> PARAMETERS =
      Map.of(
          VirtualLedger.class, Bench::ledger,
          SignBridge.class, Bench::bridge,
          TemporaryHome.class, Bench::home,
          VirtualLedgerServer.class, Bench::server);

  @Override
  public boolean supportsParameter(ParameterContext parameter, ExtensionContext context) {
    return PARAMETERS.containsKey(parameter.getParameter().getType());
  }

  @Override
  public Object resolveParameter(ParameterContext parameter, ExtensionContext context) {
    Class<?> type = parameter.getParameter().getType();
    if (context.getTestMethod().isEmpty()) {
      throw new ParameterResolutionException(
          "Each test has its own %s. Take it in the test or in a @BeforeEach method."
              .formatted(type.getSimpleName()));
    }
    Bench bench =
        context
            .getStore(NAMESPACE)
            .getOrComputeIfAbsent(Bench.class, key -> new Bench(), Bench.class);
    return Objects.requireNonNull(PARAMETERS.get(type)).apply(bench);
  }

  @Override
  public void afterEach(ExtensionContext context) throws IOException {
    Bench bench = context.getStore(NAMESPACE).remove(Bench.class, Bench.class);
    if (bench != null) {
      bench.clear();
    }
  }
}
