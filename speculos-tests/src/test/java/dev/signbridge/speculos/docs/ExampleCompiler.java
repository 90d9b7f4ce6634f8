package dev.signbridge.speculos.docs;

import static org.assertj.core.api.Assertions.assertThat;

import dev.signbridge.testsupport.Needs;
import java.io.File;
import java.io.IOException;
import java.io.StringWriter;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.tools.JavaCompiler;
import javax.tools.StandardJavaFileManager;
import javax.tools.ToolProvider;

/** Compiles examples in one go, and supplies their imports as a reader's editor would. */
final class ExampleCompiler {
  private static final Pattern TYPE = Pattern.compile("(?<![\\w.])[A-Z]\\w+");
  private static final List<String> LIBRARIES =
      List.of(
          "java.math",
          "java.nio.file",
          "java.time",
          "java.util",
          "org.junit.jupiter.api",
          "org.junit.jupiter.api.extension",
          "org.web3j.contracts.eip20.generated",
          "org.web3j.protocol.core.methods.response",
          "org.web3j.tx",
          "org.web3j.tx.gas");

  private final List<String> packages;

  ExampleCompiler() throws IOException {
    this.packages = Stream.concat(publicPackages().stream(), LIBRARIES.stream()).toList();
  }

  URLClassLoader compile(List<Example> examples, Path folder) throws IOException {
    List<Path> sources = new ArrayList<>();
    for (Example example : examples) {
      Scene.Setting setting = Scene.Setting.of(example.page());
      sources.add(
          Files.writeString(
              folder.resolve(example.className() + ".java"),
              example.source(setting.scene(), imports(example, setting.preferred()))));
    }
    JavaCompiler javac = ToolProvider.getSystemJavaCompiler();
    StringWriter errors = new StringWriter();
    List<String> options =
        List.of(
            "-proc:none", "-cp", System.getProperty("java.class.path"), "-d", folder.toString());
    try (StandardJavaFileManager files =
        javac.getStandardFileManager(null, null, StandardCharsets.UTF_8)) {
      boolean compiled =
          javac
              .getTask(
                  errors, files, null, options, null, files.getJavaFileObjectsFromPaths(sources))
              .call();
      assertThat(compiled).as("%s", errors).isTrue();
    }
    return new URLClassLoader(new URL[] {folder.toUri().toURL()}, getClass().getClassLoader());
  }

  private String imports(Example example, List<String> preferred) {
    return TYPE.matcher(example.code())
        .results()
        .map(java.util.regex.MatchResult::group)
        .distinct()
        .flatMap(
            type ->
                Stream.concat(preferred.stream(), packages.stream())
                    .map(name -> name + "." + type)
                    .filter(ExampleCompiler::isPublicClass)
                    .limit(1))
        .map(name -> "import " + name + ";")
        .collect(Collectors.joining("", "import static org.junit.jupiter.api.Assertions.*;", ""));
  }

  private static boolean isPublicClass(String name) {
    try {
      return java.lang.reflect.Modifier.isPublic(
          Class.forName(name, false, ExampleCompiler.class.getClassLoader()).getModifiers());
    } catch (ClassNotFoundException | NoClassDefFoundError absent) {
      return false;
    }
  }

  /** Leaves out what is not API, so that an example cannot rest on it. */
  private static List<String> publicPackages() throws IOException {
    List<String> found = new ArrayList<>();
    for (String module : BomTest.libraryModules()) {
      Path sources = Needs.checkout().resolve(module).resolve("src/main/java");
      try (Stream<Path> files = Files.walk(sources)) {
        files
            .filter(file -> file.endsWith("package-info.java"))
            .map(
                file ->
                    sources
                        .relativize(file.getParent())
                        .toString()
                        .replace(File.separatorChar, '.'))
            .filter(name -> !name.contains(".internal") && !name.contains(".prepare"))
            .sorted()
            .forEach(found::add);
      }
    }
    return found;
  }
}
