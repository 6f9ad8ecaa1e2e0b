package org.tsmill.record;

import static java.nio.file.StandardCopyOption.ATOMIC_MOVE;
import static java.nio.file.StandardOpenOption.CREATE_NEW;
import static java.nio.file.StandardOpenOption.WRITE;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.DirectoryNotEmptyException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFileAttributeView;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.tsmill.io.support.Failures;

/** The files of one request. */
record EntryFolder(Path path) {
  private static final String METADATA = "tsmill.json";
  private static final String DRAFT = "tsmill.json.part";
  private static final String LOCK = "tsmill.lock";
  private static final String CANCEL = "tsmill.cancel";
  private static final int LARGEST_METADATA = 16 << 20;

  String id() {
    return String.valueOf(path.toAbsolutePath().normalize().getFileName());
  }

  /** Counting from 0. */
  Path segment(int index) {
    return path.resolve(String.format(Locale.ROOT, "%04d.ts", index + 1));
  }

  boolean hasEntry() {
    return Files.isRegularFile(path.resolve(METADATA));
  }

  Optional<StoreEntry> read() throws IOException {
    if (!hasEntry()) {
      return Optional.empty();
    }
    Path file = path.resolve(METADATA);
    byte[] bytes;
    try (InputStream in = Files.newInputStream(file)) {
      bytes = in.readNBytes(LARGEST_METADATA);
    } catch (NoSuchFileException justDeleted) {
      return Optional.empty();
    } catch (IOException e) {
      throw Failures.of(file.toString(), "read", e);
    }
    return Optional.of(EntryJson.parse(file.toString(), bytes));
  }

  /** Replaces the entry whole, or not at all. The caller holds the claim, or the store's lock. */
  void write(StoreEntry entry) throws IOException {
    Path draft = path.resolve(DRAFT);
    try {
      Files.deleteIfExists(draft);
      try (FileChannel file = FileChannel.open(draft, CREATE_NEW, WRITE)) {
        if (!entry.request().source.equals(entry.request().sourceWithoutSecrets())) {
          keepFromOthers(draft);
        }
        for (ByteBuffer bytes = ByteBuffer.wrap(EntryJson.of(entry)); bytes.hasRemaining(); ) {
          file.write(bytes);
        }
        file.force(true);
      }
      Files.move(draft, path.resolve(METADATA), ATOMIC_MOVE);
    } catch (IOException e) {
      throw Failures.of(path.resolve(METADATA).toString(), "write", e);
    }
  }

  private static void keepFromOthers(Path file) throws IOException {
    PosixFileAttributeView view = Files.getFileAttributeView(file, PosixFileAttributeView.class);
    if (view != null) {
      view.setPermissions(PosixFilePermissions.fromString("rw-------"));
    }
  }

  RecorderLock claim() throws IOException {
    try {
      return RecorderLock.take(path.resolve(LOCK));
    } catch (IOException e) {
      throw Failures.of(path.toString(), "lock", e);
    }
  }

  boolean isClaimed() throws IOException {
    try {
      return RecorderLock.isHeld(path.resolve(LOCK));
    } catch (IOException e) {
      throw Failures.of(path.toString(), "test the lock", e);
    }
  }

  void askToStop() throws IOException {
    try {
      Files.write(path.resolve(CANCEL), new byte[0]);
    } catch (IOException e) {
      throw Failures.of(path.toString(), "cancel", e);
    }
  }

  boolean isAskedToStop() {
    return Files.exists(path.resolve(CANCEL));
  }

  /**
   * Removes the store's own files, the entry last, so that a removal that is cut short can be
   * repeated. Returns false if the folder stays, because it holds others.
   */
  boolean remove() throws IOException {
    try (DirectoryStream<Path> segments = Files.newDirectoryStream(path, this::isSegment)) {
      for (Path segment : segments) {
        Files.delete(segment);
      }
      for (String name : List.of(DRAFT, CANCEL, LOCK, METADATA)) {
        Files.deleteIfExists(path.resolve(name));
      }
      Files.delete(path);
      return true;
    } catch (DirectoryNotEmptyException e) {
      return false;
    } catch (IOException e) {
      throw Failures.of(path.toString(), "delete", e);
    }
  }

  private boolean isSegment(Path file) {
    return String.valueOf(file.getFileName()).matches("\\d{4,}\\.ts");
  }
}
