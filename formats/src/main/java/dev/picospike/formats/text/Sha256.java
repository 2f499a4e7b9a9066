package dev.picospike.formats.text;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.DigestInputStream;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;
import java.util.stream.Stream;

/** Hashes, as hexadecimal text. */
public final class Sha256 {
  private Sha256() {}

  public static String of(byte[] bytes) {
    return HexFormat.of().formatHex(digest().digest(bytes));
  }

  public static String of(String text) {
    return of(text.getBytes(StandardCharsets.UTF_8));
  }

  /** Streams a file, or hashes the names and contents of all in a folder that is not hidden. */
  static String of(Path file) throws IOException {
    if (Files.isDirectory(file)) {
      StringBuilder listing = new StringBuilder();
      try (Stream<Path> entries = Files.list(file)) {
        for (Path entry :
            entries
                .filter(path -> !path.getFileName().toString().startsWith("."))
                .sorted()
                .toList()) {
          listing.append(entry.getFileName()).append(of(entry));
        }
      }
      return of(listing.toString());
    }
    try (DigestInputStream stream = new DigestInputStream(Files.newInputStream(file), digest())) {
      stream.transferTo(OutputStream.nullOutputStream());
      return HexFormat.of().formatHex(stream.getMessageDigest().digest());
    }
  }

  private static MessageDigest digest() {
    try {
      return MessageDigest.getInstance("SHA-256");
    } catch (NoSuchAlgorithmException impossible) {
      throw new IllegalStateException(impossible);
    }
  }
}
