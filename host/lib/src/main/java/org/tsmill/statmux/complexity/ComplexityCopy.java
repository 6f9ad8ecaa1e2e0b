package org.tsmill.statmux.complexity;

import java.io.BufferedOutputStream;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.tsmill.io.Source;
import org.tsmill.io.support.OutputFile;
import org.tsmill.io.support.ScratchFile;
import org.tsmill.statmux.complexity.ComplexityFile.Fingerprint;
import org.tsmill.statmux.complexity.ComplexityFile.Reader;
import org.tsmill.statmux.complexity.ComplexityFile.UnusableException;

/** A private copy of a master's complexity file, which is computed if there is no sound one. */
public final class ComplexityCopy implements Closeable {
  private final Source master;
  private final Fingerprint fingerprint;
  private ScratchFile copy;

  public ComplexityCopy(Source master) throws IOException {
    this.master = master;
    fingerprint = Fingerprint.of(master);
    copy = new ScratchFile();
  }

  /** Beside the file itself, since a link such as /dev/stdin may lie anywhere. */
  public static Path placeBeside(Path file) throws IOException {
    return ComplexityFile.beside(Files.isSymbolicLink(file) ? file.toRealPath() : file);
  }

  /**
   * Takes the file beside a master of so many pictures, or computes it and tries to save it, though
   * not over one of {@code inputs}.
   */
  public void load(long pictures, List<Source> inputs, Consumer<String> warnings)
      throws IOException {
    Path path = placeBesideMaster();
    boolean saves = path != null;
    if (path != null && Files.exists(path)) {
      try {
        read(path, pictures);
        return;
      } catch (UnusableException e) {
        warnings.accept(path + ": " + e.getMessage() + "; computing the complexity anew");
        saves = !e.newer && Files.isRegularFile(path);
      }
      copy.close();
      copy = new ScratchFile();
    }
    try (OutputStream out = new BufferedOutputStream(new Appender())) {
      ComplexityFile.write(master, fingerprint, out);
    }
    if (saves && path != null) {
      try (OutputFile file = OutputFile.create(path, inputs)) {
        copy.stream().transferTo(file);
        file.commit();
      } catch (IOException e) {
        warnings.accept(e.getMessage() + "; it will be computed again next time");
      }
    }
  }

  public Reader reader() throws IOException {
    return new Reader(copy.stream(), fingerprint);
  }

  /** Null for a pipe, and for a file whose reading was stopped. */
  private @Nullable Path placeBesideMaster() throws IOException {
    Path file =
        master.file().filter(each -> each.toFile().length() == fingerprint.size()).orElse(null);
    return file == null ? null : placeBeside(file);
  }

  private void read(Path path, long pictures) throws IOException {
    if (!Files.isRegularFile(path) || !Files.isReadable(path)) {
      throw new UnusableException("cannot be read", false);
    }
    try (InputStream in = Source.of(path).open()) {
      in.transferTo(new Appender());
    }
    long count = 0;
    for (Reader reader = reader(); reader.next() != null; ) {
      count++;
    }
    if (count != pictures) {
      throw new UnusableException("does not match its master", false);
    }
  }

  @Override
  public void close() throws IOException {
    copy.close();
  }

  private final class Appender extends OutputStream {
    @Override
    public void write(int value) throws IOException {
      write(new byte[] {(byte) value});
    }

    @Override
    public void write(byte[] bytes, int offset, int length) throws IOException {
      copy.append(ByteBuffer.wrap(bytes, offset, length));
    }
  }
}
