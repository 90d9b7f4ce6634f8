package dev.signbridge.services;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.Optional;

/**
 * Transactions in hex, a file for each txid. The reader checks each against its txid, so a file
 * that is damaged or half written only costs a request, as does a folder that cannot be used.
 */
record TransactionCache(Path folder) {
  Optional<String> read(String txid, int maxBytes) {
    Path file = folder.resolve(txid);
    try {
      return Files.isRegularFile(file) && Files.size(file) <= maxBytes
          ? Optional.of(Files.readString(file))
          : Optional.empty();
    } catch (IOException unreadable) {
      return Optional.empty();
    }
  }

  void write(String txid, String hex) {
    try {
      createFolder();
      Files.writeString(folder.resolve(txid), hex);
    } catch (IOException unwritable) {
      // The transaction is fetched again next time.
    }
  }

  /** The names alone tell which coins are the owner's. */
  private void createFolder() throws IOException {
    if (folder.getFileSystem().supportedFileAttributeViews().contains("posix")) {
      Files.createDirectories(
          folder,
          PosixFilePermissions.asFileAttribute(PosixFilePermissions.fromString("rwx------")));
    } else {
      Files.createDirectories(folder);
    }
  }
}
