package org.tsmill.io;

import java.io.FileInputStream;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.FileSystemException;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import org.tsmill.BadInputException;

/** A source in the file system. */
record PathSource(Path path) implements Source {
  @Override
  public String name() {
    return path.toString();
  }

  @Override
  public Optional<Path> file() {
    return Optional.of(path).filter(Files::isRegularFile);
  }

  @Override
  public InputStream open() throws IOException {
    if (Files.isDirectory(path)) {
      throw new BadInputException(path + ": is a folder; name a file in it");
    }
    if (Files.notExists(path)) {
      throw new BadInputException(path + ": no such file");
    }
    try {
      // A channel's stream tries to seek, which a pipe refuses, and gives the JIT more to do.
      boolean ordinary = path.getFileSystem().equals(FileSystems.getDefault());
      return new NamedInput(
          name(), ordinary ? new FileInputStream(path.toFile()) : Files.newInputStream(path));
    } catch (FileNotFoundException | FileSystemException e) {
      String reason = Files.isReadable(path) ? e.getMessage() : "permission denied";
      throw new BadInputException(path + ": cannot be read: " + reason);
    }
  }
}
