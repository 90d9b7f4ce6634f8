package dev.signbridge.bridge.internal.catalogue;

import dev.signbridge.bridge.SignBridge;
import dev.signbridge.bridge.bitcoin.BitcoinTools;
import dev.signbridge.bridge.chainflip.ChainflipTools;
import dev.signbridge.bridge.chainfliplp.ChainflipLpTools;
import dev.signbridge.bridge.delegation.DelegationTools;
import dev.signbridge.bridge.devices.DeviceTools;
import dev.signbridge.bridge.evm.EvmTools;
import dev.signbridge.bridge.handles.HandleTools;
import dev.signbridge.bridge.lifi.LifiTools;
import dev.signbridge.bridge.messages.MessageTools;
import dev.signbridge.bridge.messages.TypedDataTools;
import dev.signbridge.bridge.sunswap.SunSwapTools;
import dev.signbridge.bridge.tron.TronTools;
import dev.signbridge.bridge.uniswap.UniswapTools;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;

/** Every method of the Java API that is declared as a {@link Tool}. */
public final class Catalogue {
  private static final List<ToolEntry> TOOLS =
      Stream.of(
              toolsOf(DeviceTools.class, SignBridge::devices),
              toolsOf(BitcoinTools.class, SignBridge::bitcoin),
              toolsOf(EvmTools.class, SignBridge::evm),
              toolsOf(UniswapTools.class, SignBridge::uniswap),
              toolsOf(TronTools.class, SignBridge::tron),
              toolsOf(LifiTools.class, SignBridge::lifi),
              toolsOf(SunSwapTools.class, SignBridge::sunswap),
              toolsOf(ChainflipTools.class, SignBridge::chainflip),
              toolsOf(ChainflipLpTools.class, SignBridge::chainflipLp),
              toolsOf(MessageTools.class, SignBridge::messages),
              toolsOf(TypedDataTools.class, SignBridge::typedData),
              toolsOf(DelegationTools.class, SignBridge::delegation),
              toolsOf(HandleTools.class, SignBridge::handles))
          .flatMap(List::stream)
          .toList();

  private Catalogue() {}

  public static List<ToolEntry> tools() {
    return TOOLS;
  }

  public static Optional<ToolEntry> find(String name) {
    return TOOLS.stream().filter(tool -> tool.name().equals(name)).findFirst();
  }

  private static <T> List<ToolEntry> toolsOf(Class<T> type, Function<SignBridge, T> group) {
    return Arrays.stream(type.getMethods())
        .filter(method -> method.isAnnotationPresent(Tool.class))
        .map(method -> new ToolEntry(group, method))
        .sorted(Comparator.comparing(ToolEntry::name))
        .toList();
  }
}
