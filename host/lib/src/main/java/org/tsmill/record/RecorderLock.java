package org.tsmill.record;

import static java.nio.file.StandardOpenOption.CREATE;
import static java.nio.file.StandardOpenOption.READ;
import static java.nio.file.StandardOpenOption.WRITE;

import java.io.Closeable;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.HashSet;
import java.util.Set;

/** A recorder's lock on a file, which the system takes back however the process ends. */
final class RecorderLock implements Closeable {
  /**
   * The files that this process holds. It must not open one of them again, since POSIX drops a
   * process's lock when it closes any descriptor of the file.
   */
  private static final Set<Object> HELD = new HashSet<>();

  private final FileChannel channel;
  private final Object key;

  private RecorderLock(FileChannel channel, Object key) {
    this.channel = channel;
    this.key = key;
  }

  /** Takes a file that no recorder holds. It waits for a probe to pass. */
  static RecorderLock take(Path file) throws IOException {
    synchronized (HELD) {
      FileChannel channel = FileChannel.open(file, CREATE, WRITE);
      try {
        channel.lock();
        RecorderLock claim = new RecorderLock(channel, keyOf(file));
        HELD.add(claim.key);
        return claim;
      } catch (IOException e) {
        channel.close();
        throw e;
      }
    }
  }

  /** Writes nothing. Its lock is shared, so that no probe takes another for a recorder. */
  static boolean isHeld(Path file) throws IOException {
    synchronized (HELD) {
      try {
        if (HELD.contains(keyOf(file))) {
          return true;
        }
        try (FileChannel probe = FileChannel.open(file, READ)) {
          return probe.tryLock(0, Long.MAX_VALUE, true) == null;
        }
      } catch (NoSuchFileException neverTaken) {
        return false;
      }
    }
  }

  private static Object keyOf(Path file) throws IOException {
    Object key = Files.readAttributes(file, BasicFileAttributes.class).fileKey();
    return key != null ? key : file.toRealPath();
  }

  @Override
  public void close() throws IOException {
    synchronized (HELD) {
      HELD.remove(key);
      channel.close();
    }
  }
}
