package org.tsmill.io.support;

import static java.nio.file.LinkOption.NOFOLLOW_LINKS;
import static java.nio.file.StandardOpenOption.APPEND;

import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collection;
import org.jspecify.annotations.Nullable;
import org.tsmill.io.Source;

/**
 * A file that is written before its name is known. It is open only during a call, so a job may have
 * thousands, unless it is {@link #keepOpen kept open}. Append in large pieces.
 */
public final class Draft implements Closeable {
  private final Path folder;
  private final Path path;
  private @Nullable FileChannel file;
  private boolean keptOpen;

  /** Starts an empty draft in {@code folder}, and makes the folder if need be. */
  public Draft(Path folder) throws IOException {
    OutputFile.createFolder(folder);
    this.folder = folder;
    path = OutputFile.draftBeside(folder.resolve("draft"));
    try {
      Files.createFile(path);
    } catch (IOException e) {
      throw Failures.of(folder.toString(), "write", e);
    }
  }

  /** Where it lies until it is committed, for another program to read or write. */
  public Path path() {
    return path;
  }

  /** From now on it stays open between calls. */
  public void keepOpen() {
    keptOpen = true;
  }

  public void append(ByteBuffer bytes) throws IOException {
    try {
      file = file != null ? file : FileChannel.open(path, APPEND);
      while (bytes.hasRemaining()) {
        file.write(bytes);
      }
      if (!keptOpen) {
        closeFile();
      }
    } catch (IOException e) {
      throw Failures.of(folder.toString(), "write", e);
    }
  }

  private void closeFile() throws IOException {
    if (file != null) {
      file.close();
      file = null;
    }
  }

  /** Reads it from the start. */
  public InputStream open() throws IOException {
    return Source.of(path).open();
  }

  /** Turns it into the file {@code target}, as {@link OutputFile} would have written that. */
  public void commit(Path target, Collection<Source> inputs) throws IOException {
    if (Files.exists(target, NOFOLLOW_LINKS) && !Files.isRegularFile(target, NOFOLLOW_LINKS)) {
      try (InputStream in = open();
          OutputFile out = OutputFile.create(target, inputs)) {
        in.transferTo(out);
        out.commit();
      }
      return;
    }
    OutputFile.requireFree(target, inputs);
    try {
      closeFile();
      OutputFile.replace(target, path);
    } catch (IOException e) {
      throw Failures.of(target.toString(), "write", e);
    }
  }

  /** Discards it unless it was committed. */
  @Override
  public void close() throws IOException {
    try {
      closeFile();
    } finally {
      Files.deleteIfExists(path);
    }
  }
}
