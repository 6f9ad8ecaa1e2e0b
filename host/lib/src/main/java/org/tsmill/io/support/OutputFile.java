package org.tsmill.io.support;

import static java.nio.file.StandardCopyOption.ATOMIC_MOVE;
import static java.nio.file.StandardOpenOption.APPEND;
import static java.nio.file.StandardOpenOption.CREATE_NEW;
import static java.nio.file.StandardOpenOption.WRITE;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFileAttributeView;
import java.nio.file.attribute.PosixFilePermission;
import java.util.Collection;
import java.util.Set;
import java.util.concurrent.ThreadLocalRandom;
import org.jspecify.annotations.Nullable;
import org.tsmill.BadInputException;
import org.tsmill.io.Source;

/**
 * A file that appears whole or not at all: it is written under another name until {@link #commit}.
 * A pipe or device is written in place. Write in large pieces.
 */
public final class OutputFile extends OutputStream {
  private static final int MAX_LINKS = 40;

  private final String name;
  private final Path target;
  private final @Nullable Path draft;
  private final OutputStream stream;
  private boolean empty = true;

  private OutputFile(String name, Path target, @Nullable Path draft, OutputStream stream) {
    this.name = name;
    this.target = target;
    this.draft = draft;
    this.stream = stream;
  }

  /** Starts a file, unless it would replace one of {@code inputs}. */
  public static OutputFile create(Path path, Collection<Source> inputs) throws IOException {
    requireFree(path, inputs);
    try {
      if (namesDescriptor(path) || (Files.exists(path) && !Files.isRegularFile(path))) {
        return new OutputFile(path.toString(), path, null, Files.newOutputStream(path, APPEND));
      }
      Path target = followLinks(path);
      Path draft = draftBeside(target);
      OutputStream stream = new WriteBehind(Files.newByteChannel(draft, CREATE_NEW, WRITE));
      return new OutputFile(path.toString(), target, draft, stream);
    } catch (IOException e) {
      throw Failures.of(path.toString(), "write", e);
    }
  }

  /** Refuses a path that is a folder or one of {@code inputs}. */
  public static void requireFree(Path path, Collection<Source> inputs) throws IOException {
    if (Files.isDirectory(path)) {
      throw new BadInputException(path + ": is a folder; name a file to write");
    }
    for (Source input : inputs) {
      if (Files.exists(path)
          && input.origin().isPresent()
          && Files.isSameFile(path, input.origin().get())) {
        throw new BadInputException(path + ": is also an input; write to another file");
      }
    }
  }

  static Path draftBeside(Path target) {
    String unique = Long.toHexString(ThreadLocalRandom.current().nextLong());
    Path draft = target.resolveSibling(".tsmill-" + unique + ".part");
    draft.toFile().deleteOnExit(); // For Ctrl-C.
    return draft;
  }

  /** Makes a folder for output files, with its parents, unless it is there. */
  public static void createFolder(Path folder) throws IOException {
    try {
      if (!Files.isDirectory(folder)) {
        Files.createDirectories(folder);
      }
    } catch (IOException e) {
      throw Failures.of(folder.toString(), "make the folder", e);
    }
  }

  /** Renames a draft. A file that it replaces passes on its permissions. */
  static void replace(Path target, Path draft) throws IOException {
    PosixFileAttributeView old = Files.getFileAttributeView(target, PosixFileAttributeView.class);
    if (old != null && Files.exists(target)) {
      Set<PosixFilePermission> permissions = old.readAttributes().permissions();
      if (!permissions.equals(Files.getPosixFilePermissions(draft))) {
        Files.setPosixFilePermissions(draft, permissions);
      }
    }
    Files.move(draft, target, ATOMIC_MOVE);
  }

  /** The shell has opened such a file already, perhaps to append to it. */
  private static boolean namesDescriptor(Path path) {
    return path.toAbsolutePath()
        .normalize()
        .toString()
        .matches("/dev/std(out|err)|/(dev|proc/\\w+)/fd/\\d+");
  }

  private static Path followLinks(Path path) throws IOException {
    Path target = path;
    for (int links = 0; Files.isSymbolicLink(target); links++) {
      if (links == MAX_LINKS) {
        throw new IOException("too many levels of symbolic links");
      }
      target = target.resolveSibling(Files.readSymbolicLink(target));
    }
    return target;
  }

  @Override
  public void write(int value) throws IOException {
    write(new byte[] {(byte) value}, 0, 1);
  }

  @Override
  public void write(byte[] bytes, int offset, int length) throws IOException {
    try {
      stream.write(bytes, offset, length);
      empty &= length == 0;
    } catch (IOException e) {
      throw Failures.of(name, "write", e);
    }
  }

  @Override
  public void flush() throws IOException {
    try {
      stream.flush();
    } catch (IOException e) {
      throw Failures.of(name, "write", e);
    }
  }

  public boolean isEmpty() {
    return empty;
  }

  /** Gives the file its name. */
  public void commit() throws IOException {
    try {
      stream.flush();
      stream.close();
      if (draft != null) {
        replace(target, draft);
      }
    } catch (IOException e) {
      throw Failures.of(name, "write", e);
    }
  }

  /** Discards the file unless it was committed. */
  @Override
  public void close() throws IOException {
    try (stream) {
      if (draft != null) {
        Files.deleteIfExists(draft);
      }
    }
  }
}
