package relc.internal.cli;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import relc.internal.source.InputException;

/** Writes a file whole or not at all. */
public final class OutputFiles {
  private OutputFiles() {}

  /** Refuses a path that is a folder, or whose folder is missing. */
  public static void check(Path file) {
    if (Files.isDirectory(file)) {
      throw new InputException(null, "cannot write " + file + ": it is a folder", "name a file");
    }
    if (!Files.isDirectory(file.toAbsolutePath().resolveSibling(""))) {
      throw new InputException(
          null, "cannot write " + file + ": its folder does not exist", "make the folder first");
    }
  }

  /** Writes UTF-8 text beside the file, and then moves it into place. */
  public static void write(Path file, String text) {
    check(file);
    byte[] bytes = text.getBytes(StandardCharsets.UTF_8);
    try {

      if (Files.exists(file) && !Files.isRegularFile(file)) {
        // A device or a pipe must not be replaced.
        Files.write(file, bytes);
      } else {
        replace(Files.exists(file) ? file.toRealPath() : file.toAbsolutePath(), bytes);
      }

    } catch (AccessDeniedException e) {
      throw new InputException(
          null, "cannot write " + file + ": permission denied", "choose another place");
    } catch (IOException e) {
      throw new InputException(
          null,
          "cannot write " + file + ": " + e.getMessage(),
          "check the path and the free space");
    }
  }

  private static void replace(Path file, byte[] bytes) throws IOException {
    Path draft = file.resolveSibling(".relc-" + Long.toHexString(System.nanoTime()) + ".tmp");
    draft.toFile().deleteOnExit();
    try {
      Files.write(draft, bytes, StandardOpenOption.CREATE_NEW);
      if (Files.exists(file)
          && file.getFileSystem().supportedFileAttributeViews().contains("posix")) {
        Files.setPosixFilePermissions(draft, Files.getPosixFilePermissions(file));
      }
      Files.move(draft, file, StandardCopyOption.ATOMIC_MOVE);
    } finally {
      Files.deleteIfExists(draft);
    }
  }
}
