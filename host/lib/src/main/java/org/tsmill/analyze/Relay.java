package org.tsmill.analyze;

import java.io.IOException;
import java.io.InterruptedIOException;
import java.io.OutputStream;
import java.util.ArrayDeque;
import java.util.Queue;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import org.tsmill.device.Capabilities;
import org.tsmill.device.Device;
import org.tsmill.device.Engine;

/** Passes an engine's output on from a second thread, so that the engine and its reader overlap. */
final class Relay extends OutputStream {
  private static final int BUFFER_SIZE = 256 << 10;
  private static final int BUFFERS = 8;

  private final OutputStream reader;
  private final ExecutorService thread = Executors.newSingleThreadExecutor(Relay::daemon);
  private final Queue<Future<byte[]>> passing = new ArrayDeque<>();
  private final Queue<byte[]> free = new ArrayDeque<>();
  private byte[] buffer = new byte[0];
  private int size;

  /** Only the second thread uses it. A reader that has failed hears no more. */
  private boolean failed;

  private Relay(OutputStream reader) {
    this.reader = reader;
  }

  /** {@code device}, with its output relayed. All of it has been read when an engine is drained. */
  static Device behind(Device device) {
    return new Device() {
      @Override
      public String name() {
        return device.name();
      }

      @Override
      public Capabilities capabilities() {
        return device.capabilities();
      }

      @Override
      public Engine start(Engine.Kind kind, OutputStream output) throws IOException {
        Relay relay = new Relay(output);
        return relay.around(device.start(kind, relay));
      }

      @Override
      public void close() throws IOException {
        device.close();
      }
    };
  }

  private Engine around(Engine engine) {
    return new Engine() {
      @Override
      public void write(byte[] bytes, int offset, int length) throws IOException {
        engine.write(bytes, offset, length);
      }

      @Override
      public Counters drain() throws IOException {
        Counters counters = engine.drain();
        handOver();
        while (!passing.isEmpty()) {
          free.add(awaitOldest());
        }
        return counters;
      }

      @Override
      public void close() throws IOException {
        thread.shutdownNow();
        engine.close();
      }
    };
  }

  @Override
  public void write(int value) throws IOException {
    write(new byte[] {(byte) value}, 0, 1);
  }

  @Override
  public void write(byte[] bytes, int offset, int length) throws IOException {
    for (int done = 0; done < length; ) {
      if (size == buffer.length) {
        handOver();
        buffer = emptyBuffer();
      }
      int count = Math.min(length - done, buffer.length - size);
      System.arraycopy(bytes, offset + done, buffer, size, count);
      size += count;
      done += count;
    }
  }

  private byte[] emptyBuffer() throws IOException {
    if (!free.isEmpty()) {
      return free.remove();
    }
    return passing.size() < BUFFERS ? new byte[BUFFER_SIZE] : awaitOldest();
  }

  private void handOver() {
    byte[] full = buffer;
    int length = size;
    buffer = new byte[0];
    size = 0;
    if (length > 0) {
      passing.add(thread.submit(() -> pass(full, length)));
    }
  }

  private byte[] pass(byte[] bytes, int length) throws IOException {
    if (!failed) {
      failed = true;
      reader.write(bytes, 0, length);
      failed = false;
    }
    return bytes;
  }

  private byte[] awaitOldest() throws IOException {
    try {
      return passing.remove().get();
    } catch (ExecutionException e) {
      if (e.getCause() instanceof IOException failure) {
        throw failure;
      } else if (e.getCause() instanceof Error error) {
        throw error;
      }
      throw e.getCause() instanceof RuntimeException bug ? bug : new IllegalStateException(e);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new InterruptedIOException("interrupted");
    }
  }

  private static Thread daemon(Runnable task) {
    Thread thread = new Thread(task, "analyze");
    thread.setDaemon(true);
    return thread;
  }
}
