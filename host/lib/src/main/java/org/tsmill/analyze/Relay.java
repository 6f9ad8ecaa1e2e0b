package org.tsmill.analyze;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.util.function.Consumer;
import org.tsmill.device.Capabilities;
import org.tsmill.device.Device;
import org.tsmill.device.Engine;
import org.tsmill.io.support.WriterThread;

/** Passes an engine's output on from a second thread, so that the engine and its reader overlap. */
final class Relay extends OutputStream {
  private static final int BUFFER_SIZE = 256 << 10;

  private final OutputStream reader;
  private final WriterThread thread = new WriterThread();
  private ByteBuffer buffer = ByteBuffer.allocate(BUFFER_SIZE);

  private Relay(OutputStream reader) {
    this.reader = reader;
  }

  /** {@code device}, with its output relayed. All of it has been read when an engine is drained. */
  static Device behind(Device device, Consumer<Engine> onStart) {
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
        Engine engine = relay.around(device.start(kind, relay));
        onStart.accept(engine);
        return engine;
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
        thread.drain();
        return counters;
      }

      @Override
      public void close() throws IOException {
        thread.close();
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
      if (!buffer.hasRemaining()) {
        handOver();
      }
      int count = Math.min(length - done, buffer.remaining());
      buffer.put(bytes, offset + done, count);
      done += count;
    }
  }

  private void handOver() throws IOException {
    buffer = thread.exchange(buffer, this::pass);
  }

  private void pass(ByteBuffer bytes) throws IOException {
    reader.write(bytes.array(), bytes.arrayOffset(), bytes.limit());
  }
}
