package org.tsmill.io.support;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.locks.LockSupport;

/** The ffmpeg executable, running. Read it for its standard output; a failure comes at the end. */
public final class Ffmpeg extends BulkInput {
  /** Its status after Ctrl-C, which reaches it too. What it has written is whole. */
  private static final int INTERRUPTED = 255;

  private static final Path SETSID = Path.of("/usr/bin/setsid");
  private static final int NOT_FOUND = 127;
  private static final String MISSING =
      "this job needs the ffmpeg executable on the PATH, and cannot start it; install FFmpeg";
  private static final int KEPT_LINES = 4;
  private static final byte[] END = new byte[0];

  private final Process process;
  private final BlockingQueue<byte[]> backlog = new LinkedBlockingQueue<>();
  private final Thread feeder = new Thread(this::feed, "to ffmpeg");
  private final Thread listener = new Thread(this::listen, "from ffmpeg");
  private final ArrayDeque<String> lastWords = new ArrayDeque<>();
  private boolean inputEnded;

  private Ffmpeg(Process process) {
    this.process = process;
    for (Thread thread : List.of(feeder, listener)) {
      thread.setDaemon(true);
      thread.start();
    }
  }

  /** Starts the one on the PATH, with no shell in between. */
  public static Ffmpeg start(List<String> arguments) throws IOException {
    return start(List.of(), arguments);
  }

  /**
   * For one that works from its standard input to its output, and so ends with this process. Where
   * that can be done, it is kept from a terminal's Ctrl-C, so that it finishes what it was given.
   */
  public static Ffmpeg startAsFilter(List<String> arguments) throws IOException {
    return start(Files.isExecutable(SETSID) ? List.of(SETSID.toString()) : List.of(), arguments);
  }

  private static Ffmpeg start(List<String> launcher, List<String> arguments) throws IOException {
    List<String> command = new ArrayList<>(launcher);
    command.addAll(List.of("ffmpeg", "-nostdin", "-loglevel", "error"));
    command.addAll(arguments);
    try {
      return new Ffmpeg(new ProcessBuilder(command).start());
    } catch (IOException e) {
      throw new IOException(MISSING, e);
    }
  }

  /** Queues bytes for its standard input. They must not change. */
  public void send(byte[] bytes) {
    if (feeder.isAlive()) {
      backlog.add(bytes);
    }
  }

  public void endInput() {
    if (!inputEnded) {
      inputEnded = true;
      send(END);
    }
  }

  /** Whether fewer than {@code most} sendings wait. If not, this has let a moment pass. */
  public boolean hasRoom(int most) {
    if (backlog.size() < most) {
      return true;
    }
    LockSupport.parkNanos(1_000_000);
    return false;
  }

  /** Whether a read would not have to wait. */
  public boolean hasOutput() throws IOException {
    return process.getInputStream().available() > 0 || !process.isAlive();
  }

  @Override
  public int read(byte[] bytes, int offset, int length) throws IOException {
    int count = process.getInputStream().read(bytes, offset, length);
    if (count >= 0) {
      return count;
    }
    try {
      int status = process.waitFor();
      listener.join();
      if (status == NOT_FOUND) {
        throw new IOException(MISSING);
      } else if (status != 0 && status != INTERRUPTED) {
        throw new IOException(
            "ffmpeg failed with status " + status + ":\n" + String.join("\n", lastWords));
      }
      return count;
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new InterruptedIOException("interrupted while waiting for ffmpeg");
    }
  }

  private void feed() {
    try (OutputStream input = process.getOutputStream()) {
      for (byte[] bytes = backlog.take(); bytes.length > 0; bytes = backlog.take()) {
        input.write(bytes);
        input.flush();
      }
    } catch (IOException | InterruptedException gone) {
      backlog.clear(); // Its status tells why.
    }
  }

  private void listen() {
    try (BufferedReader lines = process.errorReader(UTF_8)) {
      for (String line = lines.readLine(); line != null; line = lines.readLine()) {
        lastWords.add(line);
        if (lastWords.size() > KEPT_LINES) {
          lastWords.remove();
        }
      }
    } catch (IOException e) {
      lastWords.add(String.valueOf(e.getMessage()));
    }
  }

  @Override
  public void close() {
    feeder.interrupt();
    process.destroyForcibly();
  }
}
