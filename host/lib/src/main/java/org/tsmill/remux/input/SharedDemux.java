package org.tsmill.remux.input;

import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import org.tsmill.device.Device;
import org.tsmill.device.DeviceException;
import org.tsmill.device.wire.Contract.Mode;
import org.tsmill.device.wire.PacketListener;
import org.tsmill.device.wire.ReceivedPacket;
import org.tsmill.device.wire.Receiver;
import org.tsmill.si.Section;
import org.tsmill.ts.Pid;

/** A device's one demux, which serves one stream after another. */
public final class SharedDemux implements PacketListener, Closeable {
  private final Device device;
  private final Receiver receiver;
  private PacketListener listener = packet -> {};

  public SharedDemux(Device device) throws IOException {
    this.device = device;
    receiver = new Receiver(device, this);
  }

  /** Starts a stream, whose packets go to {@code next} whole. Null packets come without data. */
  void begin(PacketListener next) throws IOException {
    listener = next;
    receiver.filterOthers(Mode.WHOLE);
    receiver.filter(Pid.NULL, Mode.PAYLOAD);
  }

  /** Returns how many packets the demux has found in all, once the listener has heard of them. */
  long push(byte[] bytes, int offset, int length) throws IOException {
    receiver.feed(bytes, offset, length);
    return receiver.drain().packets();
  }

  /** As {@link #push}, for what one read gives. Returns false at the end. */
  boolean pull(InputStream input) throws IOException {
    boolean more = receiver.feed(input, Receiver.READ_SIZE) >= 0;
    receiver.drain();
    return more;
  }

  /** As {@link #push}, for a stream's last bytes. */
  long finish(byte[] bytes, int offset, int length) throws IOException {
    receiver.feed(bytes, offset, length);
    receiver.end();
    return receiver.drain().packets();
  }

  /** For a packet that has to be parsed, and not just forwarded. */
  void requireTracked(ReceivedPacket packet) throws DeviceException {
    Receiver.requireTracked(packet, device);
  }

  @Override
  public void packet(ReceivedPacket packet) throws IOException {
    listener.packet(packet);
  }

  @Override
  public boolean takesRun(ReceivedPacket first, int count) throws IOException {
    return listener.takesRun(first, count);
  }

  @Override
  public void section(ReceivedPacket packet, Section section, boolean crcOk) throws IOException {
    listener.section(packet, section, crcOk);
  }

  @Override
  public void sync(long position, int size) throws IOException {
    listener.sync(position, size);
  }

  @Override
  public void close() throws IOException {
    receiver.close();
  }
}
