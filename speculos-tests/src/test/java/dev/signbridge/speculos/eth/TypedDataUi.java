package dev.signbridge.speculos.eth;

import dev.signbridge.apdu.AppSetting;
import dev.signbridge.speculos.harness.AppUi;
import dev.signbridge.speculos.harness.Page;
import dev.signbridge.speculos.harness.Speculos;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;

/** The Ethereum app while it shows typed data, whose labels the request chooses. */
enum TypedDataUi implements AppUi {
  INSTANCE;

  @Override
  public String app() {
    return EthereumUi.INSTANCE.app();
  }

  @Override
  public Path binary() {
    return EthereumUi.INSTANCE.binary();
  }

  @Override
  public boolean isHome(List<String> lines) {
    return EthereumUi.INSTANCE.isHome(lines);
  }

  @Override
  public Page read(List<String> lines) {
    String text = String.join("", lines).replace(" ", "");
    if (text.startsWith("Blindsigning")) {
      return EthereumUi.INSTANCE.read(lines);
    }
    if (text.equals("Reviewtypedmessage") || text.startsWith("Pressrightbutton")) {
      return Page.TITLE;
    }
    if (text.matches("(Acceptriskands|S)ign(message|transaction)")) {
      return Page.APPROVE;
    }
    if (text.matches("Reject(message|transaction)")) {
      return Page.REJECT;
    }
    return text.matches("Message(signed|rejected)") ? Page.IDLE : withoutRepeat(Page.field(lines));
  }

  /**
   * The app draws a minus sign beside the digits, but turns the page as if it had a line to itself.
   * So the second page of a long negative number starts again at the 37th digit.
   */
  private static Page withoutRepeat(Page page) {
    return page instanceof Page.Field field && field.value().matches("-[0-9]{37,}")
        ? new Page.Field(field.label(), field.value().substring(0, 37), field.continues())
        : page;
  }

  @Override
  public void switchOn(Speculos speculos, Set<AppSetting> settings) {
    EthereumUi.INSTANCE.switchOn(speculos, new TreeSet<>(settings));
  }
}
