package org.tsmill.record;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.nio.file.StandardOpenOption.CREATE;
import static java.nio.file.StandardOpenOption.READ;
import static java.nio.file.StandardOpenOption.WRITE;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.tsmill.io.support.Failures;

/** The right to add, take and remove a store's requests. Its file holds the last ID given out. */
final class StoreLock {
  /** What is done under the lock. */
  interface Change<T> {
    T make(StoreLock lock) throws IOException;
  }

  private final Path store;
  private final FileChannel file;

  private StoreLock(Path store, FileChannel file) {
    this.store = store;
    this.file = file;
  }

  /** Synchronized, since a file lock does not part the threads of one process. */
  static synchronized <T> T hold(Path store, Change<T> change) throws IOException {
    try (FileChannel file = open(store)) {
      file.lock();
      return change.make(new StoreLock(store, file));
    }
  }

  private static FileChannel open(Path store) throws IOException {
    try {
      return FileChannel.open(store.resolve("tsmill.ids"), CREATE, READ, WRITE);
    } catch (IOException e) {
      throw Failures.of(store.toString(), "write", e);
    }
  }

  /** An empty folder, under an ID that not even a deleted recording has had. */
  EntryFolder newFolder() throws IOException {
    try {
      for (long id = lastId() + 1; ; id++) {
        try {
          file.write(ByteBuffer.wrap((id + "\n").getBytes(US_ASCII)), 0);
          return new EntryFolder(Files.createDirectory(store.resolve(Long.toString(id))));
        } catch (FileAlreadyExistsException taken) {
          // The next is tried.
        }
      }
    } catch (IOException e) {
      throw Failures.of(store.toString(), "write", e);
    }
  }

  private long lastId() throws IOException {
    ByteBuffer bytes = ByteBuffer.allocate(32);
    file.read(bytes, 0);
    String text = US_ASCII.decode(bytes.flip()).toString().lines().findFirst().orElse("");
    return Store.isId(text) ? Long.parseLong(text) : 0;
  }
}
