package dev.signbridge.testsupport;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.BufferedOutputStream;
import java.io.File;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import java.util.zip.Deflater;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;

/**
 * Starts many children cheaply. The first ones note the classes that they load, and those after
 * {@link #seal} map these from an archive. That takes some seconds, so it pays only for dozens.
 */
public final class ClassArchive {
  private final Path folder;
  private final List<String> launcher;
  private final List<Path> classLists = new ArrayList<>();
  private boolean isSealed;

  /** Keeps its files in the folder, and gives each child these JVM options. */
  public ClassArchive(Path folder, String... options) throws IOException {
    this.folder = folder;
    this.launcher =
        Stream.concat(ChildJvm.java(archivableClassPath()).stream(), Stream.of(options)).toList();
  }

  public ChildJvm start(Map<String, String> environment, Class<?> main, String... arguments) {
    if (isSealed) {
      // Little of a short life's code runs often enough to repay its compilation.
      return ChildJvm.launch(
          java(archiveOption(), "-XX:CompileThresholdScaling=5"), environment, main, arguments);
    }
    Path list = folder.resolve("classes-" + classLists.size() + ".txt");
    classLists.add(list);
    return ChildJvm.launch(java("-XX:DumpLoadedClassList=" + list), environment, main, arguments);
  }

  /** Makes the archive, once the children so far have ended. */
  public void seal() throws IOException {
    Set<String> classes = new LinkedHashSet<>();
    for (Path list : classLists) {
      // Newer JDKs number the classes, and the numbers of two lists would clash.
      Files.readAllLines(list).forEach(line -> classes.add(line.replaceFirst(" id: .*", "")));
    }
    Path all = Files.write(folder.resolve("classes.txt"), classes);
    Process dump =
        new ProcessBuilder(java("-Xshare:dump", "-XX:SharedClassListFile=" + all, archiveOption()))
            .redirectErrorStream(true)
            .start();
    String output = new String(dump.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
    assertThat(dump.onExit().join().exitValue()).as(output).isZero();
    isSealed = true;
  }

  private String archiveOption() {
    return "-XX:SharedArchiveFile=" + folder.resolve("classes.jsa");
  }

  private List<String> java(String... options) {
    return Stream.concat(launcher.stream(), Stream.of(options)).toList();
  }

  /** The JVM archives nothing from a folder or a signed jar, so those are repacked into one jar. */
  private String archivableClassPath() throws IOException {
    Path repacked = folder.resolve("classes.jar");
    List<String> entries = new ArrayList<>(List.of(repacked.toString()));
    Set<String> names = new HashSet<>();
    try (ZipOutputStream jar =
        new ZipOutputStream(new BufferedOutputStream(Files.newOutputStream(repacked)))) {
      jar.setLevel(Deflater.NO_COMPRESSION);
      for (String entry : System.getProperty("java.class.path").split(File.pathSeparator, -1)) {
        Path path = Path.of(entry);
        if (entry.isEmpty() || Files.notExists(path)) {
          continue;
        }
        if (Files.isDirectory(path)) {
          copy(path, jar, names);
        } else if (!copyIfSigned(path, jar, names)) {
          entries.add(entry);
        }
      }
    }
    return String.join(File.pathSeparator, entries);
  }

  private static boolean copyIfSigned(Path library, ZipOutputStream jar, Set<String> names)
      throws IOException {
    try (FileSystem files = FileSystems.newFileSystem(library);
        Stream<Path> top = Files.walk(files.getPath("/"), 2)) {
      boolean isSigned = top.anyMatch(file -> file.toString().matches("/META-INF/.*\\.SF"));
      if (isSigned) {
        copy(files.getPath("/"), jar, names);
      }
      return isSigned;
    }
  }

  /** As on a class path, the first file of a name wins. */
  private static void copy(Path root, ZipOutputStream jar, Set<String> names) throws IOException {
    try (Stream<Path> files = Files.walk(root)) {
      for (Path file : files.filter(Files::isRegularFile).toList()) {
        String name = root.relativize(file).toString().replace(File.separatorChar, '/');
        if (!name.startsWith("META-INF/") && names.add(name)) {
          jar.putNextEntry(new ZipEntry(name));
          Files.copy(file, jar);
        }
      }
    }
  }
}
