package relc.internal.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.Base64;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;

/** Writes the Python wheel (PEP 427) from the client and the package's zip, when that is built. */
public final class Wheel {
  private Wheel() {}

  /** Takes the folder {@code python}, the folder of the zip, and the version. */
  public static void main(String[] args) throws IOException, NoSuchAlgorithmException {
    Path python = Path.of(args[0]);
    String name = "relc-" + args[2];
    String version = args[2].replace("-SNAPSHOT", ".dev0");
    String info = "relc-" + version + ".dist-info/";

    Map<String, byte[]> files = new LinkedHashMap<>();
    add(files, "relc/", python.resolve("relc"), "\\w+\\.py|py\\.typed");
    try (FileSystem zip = FileSystems.newFileSystem(Path.of(args[1], name + ".zip"))) {
      add(files, "relc/java/", zip.getPath(name), "(bin|lib|licenses)/.*|THIRD-PARTY\\.md");
    }
    add(files, info, python.resolve("dist-info"), "[A-Z]+|.*\\.txt");
    files.computeIfPresent(
        info + "METADATA",
        (key, text) -> new String(text, UTF_8).replace("${version}", version).getBytes(UTF_8));

    StringBuilder record = new StringBuilder();
    for (Map.Entry<String, byte[]> file : files.entrySet()) {
      byte[] digest = MessageDigest.getInstance("SHA-256").digest(file.getValue());
      String hash = Base64.getUrlEncoder().withoutPadding().encodeToString(digest);
      record.append(file.getKey() + ",sha256=" + hash + "," + file.getValue().length + "\n");
    }
    files.put(info + "RECORD", (record + info + "RECORD,,\n").getBytes(UTF_8));

    Path wheel = Path.of(args[1], "relc-" + version + "-py3-none-any.whl");
    try (ZipOutputStream out = new ZipOutputStream(Files.newOutputStream(wheel))) {
      for (Map.Entry<String, byte[]> file : files.entrySet()) {
        out.putNextEntry(new ZipEntry(file.getKey()));
        out.write(file.getValue());
      }
    }
  }

  private static void add(Map<String, byte[]> files, String prefix, Path folder, String pattern)
      throws IOException {
    try (Stream<Path> walk = Files.walk(folder)) {
      for (Path file : walk.filter(Files::isRegularFile).sorted().toList()) {
        String name = folder.relativize(file).toString().replace('\\', '/');
        if (name.matches(pattern)) {
          files.put(prefix + name, Files.readAllBytes(file));
        }
      }
    }
  }
}
