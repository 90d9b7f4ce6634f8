package dev.signbridge.speculos;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import dev.signbridge.apdu.Device;
import dev.signbridge.apdu.DeviceSession;
import dev.signbridge.apdu.Transport;
import java.io.File;
import java.time.Clock;
import java.time.Instant;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.NullMarked;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Holds the arrows between the modules. */
class ArchitectureTest {
  private static final String ROOT = "dev.signbridge.";
  private static final JavaClasses PRODUCT =
      new ClassFileImporter()
          .withImportOption(ImportOption.Predefined.DO_NOT_INCLUDE_TESTS)
          .withImportOption(location -> !location.contains("/testsupport/"))
          .importPackages("dev.signbridge");

  @ParameterizedTest
  @CsvSource({
    "base,        base",
    "apdu,        base",
    "psbt,        base",
    "ledger.btc,  base apdu psbt",
    "ledger.eth,  base apdu",
    "ledger.tron, base apdu",
    "verify,      base apdu psbt ledger",
    "services,    base",
    "prepare,     base apdu.screen psbt ledger verify services",
    "bridge,      base apdu psbt ledger verify services prepare",
    "virtual,     base apdu psbt ledger",
    "distribution, base apdu cli",
    "junit,       bridge virtual",
    "web3j,       base verify bridge",
    "cli,         base apdu psbt verify bridge virtual"
  })
  void moduleUsesOnly(String module, String used) {
    String[] allowed =
        Stream.concat(Stream.of(module), Pattern.compile(" ").splitAsStream(used))
            .map(name -> ROOT + name + "..")
            .toArray(String[]::new);
    classes()
        .that()
        .resideInAPackage(ROOT + module + "..")
        .should()
        .onlyDependOnClassesThat(
            JavaClass.Predicates.resideInAnyPackage(allowed)
                .or(JavaClass.Predicates.resideOutsideOfPackage(ROOT + ".")))
        .check(PRODUCT);
  }

  @Test
  void verifyTouchesNoFileNetworkClockOrDevice() {
    noClasses()
        .that()
        .resideInAPackage(ROOT + "verify..")
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage(
            "java.net..",
            "java.nio.file..",
            "java.nio.channels..",
            "java.sql..",
            ROOT + "apdu.usb..")
        .orShould()
        .dependOnClassesThat()
        .belongToAnyOf(
            Device.class,
            DeviceSession.class,
            Transport.class,
            File.class,
            Clock.class,
            System.class)
        .orShould()
        .callMethod(Instant.class, "now")
        .check(PRODUCT);
  }

  @Test
  void prepareTouchesNoDevice() {
    noClasses()
        .that()
        .resideInAPackage(ROOT + "prepare..")
        .should()
        .dependOnClassesThat()
        .haveNameMatching(".*\\.(Bitcoin|Ethereum|Tron)App")
        .check(PRODUCT);
  }

  @Test
  void onlyTheVirtualDeviceHoldsPrivateKeys() {
    noClasses()
        .that()
        .resideOutsideOfPackage(ROOT + "virtual..")
        .should()
        .dependOnClassesThat()
        .haveNameMatching(".*\\.(MnemonicCode|ECPrivateKeyParameters)")
        .check(PRODUCT);
  }

  @Test
  void everyPackageIsTypedForNullness() {
    assertThat(PRODUCT.stream().map(JavaClass::getPackage).distinct())
        .isNotEmpty()
        .allMatch(found -> found.isAnnotatedWith(NullMarked.class));
  }
}
