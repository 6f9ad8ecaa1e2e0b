package org.tsmill.io;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.tsmill.io.net.NetworkOutput;
import org.tsmill.io.support.OutputFile;

/**
 * Where a job writes: a file, a stream or a URL. What is written counts only once it is {@linkplain
 * #commit committed}. Closing a sink before that leaves a file as it was, and drops what a URL has
 * not been sent. Write in large pieces.
 *
 * <pre>{@code
 * try (Sink sink = Sink.open(Path.of("out.ts"), inputs)) {
 *   RemuxReport report = sink.run(out -> new Remux(inputs).run(device, out));
 * }
 * }</pre>
 */
public final class Sink extends OutputStream {
  /** Work that writes to a stream, and leaves it open. */
  @FunctionalInterface
  public interface Job<T> {
    /** Returns the job's result, such as its report. */
    T writeTo(OutputStream output) throws IOException;
  }

  private final OutputStream stream;
  private final boolean fromLiveInput;
  private boolean committed;

  private Sink(OutputStream stream, boolean fromLiveInput) {
    this.stream = stream;
    this.fromLiveInput = fromLiveInput;
  }

  /**
   * A file that appears whole or not at all. Until it is committed, it is written under another
   * name beside its place. A named pipe or a device is written in place.
   *
   * @param inputs all that the job reads
   * @throws org.tsmill.BadInputException if the path is a folder, or one of the inputs by any name
   */
  public static Sink open(Path file, List<Source> inputs) throws IOException {
    return new Sink(OutputFile.create(file, inputs), anyLive(inputs));
  }

  /**
   * Sends a transport stream at its own pace. Writing blocks while the job is ahead.
   *
   * @param inputs all that the job reads. If one is live, the pace follows its clock
   */
  public static Sink open(Url url, List<Source> inputs) throws IOException {
    return new Sink(url.send(anyLive(inputs)), anyLive(inputs));
  }

  /**
   * A stream that is open already, such as standard output. It gets each byte at once, and is
   * flushed at the end but never closed.
   *
   * @param name what messages call it
   */
  public static Sink of(String name, OutputStream stream) {
    return new Sink(new NamedOutput(name, stream), false);
  }

  /**
   * Runs a job into this sink, and commits it if the job succeeds. What came from a live input
   * cannot be had again, so a file that holds any of it is committed even if the job throws an
   * {@link IOException}. {@link #isCommitted} then tells so.
   */
  public <T> T run(Job<T> job) throws IOException {
    T result;
    try {
      result = job.writeTo(this);
    } catch (IOException e) {
      if (fromLiveInput && stream instanceof OutputFile file && !file.isEmpty()) {
        commit();
      }
      throw e;
    }
    commit();
    return result;
  }

  /** Ends the writing: a file gets its name, and for a URL this waits until all is sent. */
  public void commit() throws IOException {
    if (committed) {
      return;
    }
    if (stream instanceof OutputFile file) {
      file.commit();
    } else {
      stream.close();
    }
    committed = true;
  }

  /** Whether {@link #commit} has succeeded. */
  public boolean isCommitted() {
    return committed;
  }

  /** From any thread: whether this is a URL that is sent no more, as after {@link Stopper#stop}. */
  public boolean isStopped() {
    return stream instanceof NetworkOutput network && network.isStopped();
  }

  /** For a URL: its name and what has been sent so far, on one line for people. */
  public Optional<String> summary() {
    return stream instanceof NetworkOutput network
        ? Optional.of(network.summary())
        : Optional.empty();
  }

  @Override
  public void write(int value) throws IOException {
    write(new byte[] {(byte) value}, 0, 1);
  }

  @Override
  public void write(byte[] bytes, int offset, int length) throws IOException {
    stream.write(bytes, offset, length);
  }

  @Override
  public void flush() throws IOException {
    stream.flush();
  }

  /** Discards what has not been committed, as far as that can be done. */
  @Override
  public void close() throws IOException {
    stop();
    stream.close();
  }

  /** Whether it sends to a URL at a pace that no live input sets. */
  boolean setsThePace() {
    return stream instanceof NetworkOutput && !fromLiveInput;
  }

  void stop() {
    if (stream instanceof NetworkOutput network) {
      network.stop();
    }
  }

  private static boolean anyLive(List<Source> inputs) {
    return inputs.stream().anyMatch(Source::isLive);
  }
}
