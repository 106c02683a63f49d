package relc.internal.importer.rows;

import java.io.IOException;
import java.io.InputStream;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.zip.CRC32;
import java.util.zip.CheckedInputStream;
import java.util.zip.ZipEntry;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipFile;
import relc.internal.source.SourceFiles;

/** Unpacks a zip archive, as a workbook and a KMZ file are. */
public final class Archive {

  private Archive() {}

  /** Returns the names of the entries, in their order. */
  public static List<String> names(byte[] archive) throws IOException {
    try (ZipFile zip = ZipFile.builder().setByteArray(archive).get()) {
      return Collections.list(zip.getEntries()).stream().map(ZipArchiveEntry::getName).toList();
    } catch (RuntimeException e) {
      throw new IOException(e);
    }
  }

  /** Returns the content of the wanted entries, by name and in their order. */
  public static Map<String, byte[]> unpack(GraphBuilder graph, Predicate<String> wanted)
      throws IOException {
    Map<String, byte[]> parts = new LinkedHashMap<>();
    try (ZipFile zip =
        ZipFile.builder().setByteArray(graph.source().archive().orElseThrow()).get()) {
      long size = 0;
      for (ZipArchiveEntry entry : Collections.list(zip.getEntries())) {
        if (wanted.test(entry.getName())) {
          size = verify(graph, zip, entry, size);
          try (InputStream in = zip.getInputStream(entry)) {
            parts.put(entry.getName(), in.readAllBytes());
          }
        }
      }
    } catch (IllegalArgumentException e) {
      throw new IOException(e);
    }
    return parts;
  }

  /**
   * Unpacks an entry without keeping it, since the size that an archive states can be false.
   * Returns the size of all entries so far.
   */
  private static long verify(GraphBuilder graph, ZipFile zip, ZipArchiveEntry entry, long before)
      throws IOException {
    // Other methods would call for libraries that are not here.
    if (entry.getMethod() != ZipEntry.STORED && entry.getMethod() != ZipEntry.DEFLATED) {
      throw new IOException("unknown compression");
    }
    long size = before;
    byte[] buffer = new byte[1 << 16];
    try (CheckedInputStream in = new CheckedInputStream(zip.getInputStream(entry), new CRC32())) {
      for (int read = 0, reads = 0; read >= 0; read = in.read(buffer)) {
        size += read;
        limit(graph, size);
        graph.check(++reads);
      }
      if (in.getChecksum().getValue() != entry.getCrc()) {
        throw new IOException("wrong checksum");
      }
    }
    return size;
  }

  /** Refuses an archive that unpacks to more than a plain file may hold. */
  public static void limit(GraphBuilder graph, long size) {
    if (size > SourceFiles.MOST_BYTES) {
      throw SourceFiles.tooLarge(graph.source().name() + ", once unpacked,", graph.start());
    }
  }
}
