package relc.internal.importer.map;

import java.io.IOException;
import java.io.InputStream;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.function.BiConsumer;
import java.util.zip.CRC32;
import java.util.zip.ZipEntry;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipFile;
import relc.internal.importer.rows.GraphBuilder;
import relc.internal.source.Diagnostics;
import relc.internal.source.InputException;
import relc.internal.source.Source;
import relc.internal.source.SourceFiles;

/** The KML texts in a zip archive, all of which are read. */
public final class Kmz {
  private Kmz() {}

  public static boolean holdsKml(byte[] archive) {
    try (ZipFile zip = ZipFile.builder().setByteArray(archive).get()) {
      return !texts(zip).isEmpty();
    } catch (IOException | RuntimeException e) {
      return false;
    }
  }

  private static List<ZipArchiveEntry> texts(ZipFile zip) {
    return Collections.list(zip.getEntries()).stream()
        .filter(entry -> fileName(entry.getName()).matches("(?!\\._).*\\.kml"))
        .toList();
  }

  static String fileName(String path) {
    return path.substring(path.lastIndexOf('/') + 1).replace("%20", " ").toLowerCase(Locale.ROOT);
  }

  /** Gives a reader each text, and the file names of all. */
  static void read(
      GraphBuilder graph, Diagnostics diagnostics, BiConsumer<Source, List<String>> reader) {
    Source archive = graph.source();
    try (ZipFile zip = ZipFile.builder().setByteArray(archive.archive().orElseThrow()).get()) {
      List<ZipArchiveEntry> texts = texts(zip);
      List<String> names = texts.stream().map(entry -> fileName(entry.getName())).toList();
      int room = SourceFiles.MOST_BYTES;
      for (ZipArchiveEntry entry : texts) {
        byte[] bytes = bytes(zip, entry, room);
        if (bytes.length > room) {
          throw SourceFiles.tooLarge(archive.name() + ", once unpacked,", graph.start());
        }
        room -= bytes.length;
        reader.accept(SourceFiles.unpacked(archive, entry.getName(), bytes, diagnostics), names);
      }
    } catch (IOException e) {
      throw new InputException(graph.start(), "this KMZ archive is damaged", "save it again");
    }
  }

  private static byte[] bytes(ZipFile zip, ZipArchiveEntry entry, int most) throws IOException {
    // Other methods would call for libraries that are not here.
    if (entry.getMethod() != ZipEntry.STORED && entry.getMethod() != ZipEntry.DEFLATED) {
      throw new IOException("unknown compression");
    }
    try (InputStream in = zip.getInputStream(entry)) {
      byte[] bytes = in.readNBytes(most + 1);
      CRC32 sum = new CRC32();
      sum.update(bytes);
      if (bytes.length <= most && sum.getValue() != entry.getCrc()) {
        throw new IOException("wrong checksum");
      }
      return bytes;
    } catch (RuntimeException e) {
      throw new IOException(e);
    }
  }
}
