package org.tsmill.device.wire;

import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import org.tsmill.BadInputException;
import org.tsmill.device.Device;
import org.tsmill.device.DeviceException;
import org.tsmill.device.Engine;
import org.tsmill.device.wire.Contract.DemuxData;
import org.tsmill.device.wire.Contract.DemuxDefault;
import org.tsmill.device.wire.Contract.DemuxEnd;
import org.tsmill.device.wire.Contract.DemuxFilter;
import org.tsmill.ts.Packet;

/** Feeds one transport stream to a device's demux, and its findings to a listener. */
public final class Receiver implements Closeable {
  /** A transport stream must have shown itself within this many bytes. */
  public static final int SEARCH_LIMIT = 4 << 20;

  /** Noise holds a few packets by chance. This many are no chance. */
  private static final int CONVINCING_PACKETS = 16;

  public static final int READ_SIZE = 64 * 1024;

  private final Device device;
  private final Engine demux;
  private final byte[] command = new byte[Words.BYTES + READ_SIZE];

  /** The bytes in there that make no whole word yet. */
  private int held;

  public Receiver(Device device, PacketListener listener) throws IOException {
    if (device.capabilities().demuxSlots() == 0) {
      throw new DeviceException(device.name() + " has no demux");
    }
    this.device = device;
    demux = device.start(Engine.Kind.DEMUX, new RecordReader(listener));
  }

  /** Sets a PID's {@link Contract.Mode}. Call it before {@link #read}. */
  public void filter(int pid, int mode) throws IOException {
    send(DemuxFilter.CODE | DemuxFilter.PID.of(pid) | DemuxFilter.MODE.of(mode), 0);
  }

  /** Sets the mode of all other PIDs. Call it before {@link #read}. */
  public void filterOthers(int mode) throws IOException {
    send(DemuxDefault.CODE | DemuxDefault.MODE.of(mode), 0);
  }

  /** Reads {@code input} to its end, and refuses it if it is no transport stream. */
  public Engine.Counters read(InputStream input, String name) throws IOException {
    long total = 0;
    while (true) {
      long untilCheck = total < SEARCH_LIMIT ? SEARCH_LIMIT - total : READ_SIZE;
      int count = feed(input, (int) Math.min(READ_SIZE, untilCheck));
      if (count < 0) {
        break;
      }
      total += count;
      if (total == SEARCH_LIMIT) {
        requirePackets(name, drain().packets(), total);
      }
    }
    end();
    Engine.Counters counters = drain();
    requirePackets(name, counters.packets(), total);
    return counters;
  }

  /** Passes on what one read gives, with no copy in between, and returns its count. */
  public int feed(InputStream input, int most) throws IOException {
    int count = input.read(command, Words.BYTES + held, Math.min(READ_SIZE - held, most));
    if (count > 0) {
      sendData(count);
    }
    return count;
  }

  /** Passes on the next bytes of the stream. */
  public void feed(byte[] bytes, int offset, int length) throws IOException {
    for (int done = 0; done < length; ) {
      int count = Math.min(READ_SIZE - held, length - done);
      System.arraycopy(bytes, offset + done, command, Words.BYTES + held, count);
      sendData(count);
      done += count;
    }
  }

  private void sendData(int count) throws IOException {
    int words = (held + count) / Words.BYTES;
    held = (held + count) % Words.BYTES;
    send(DemuxData.CODE | DemuxData.WORDS.of(words), words);
    System.arraycopy(command, Words.BYTES * (1 + words), command, Words.BYTES, held);
  }

  /** Ends the stream. Another may follow, with filters of its own. */
  public void end() throws IOException {
    long last = Words.get(command, Words.BYTES) & ((1L << (8 * held)) - 1);
    send(DemuxEnd.CODE | DemuxEnd.COUNT.of(held) | DemuxEnd.BYTES.of(last), 0);
    held = 0;
  }

  /** Returns once the listener has heard all that the bytes so far call for. */
  public Engine.Counters drain() throws IOException {
    Engine.Counters counters = demux.drain();
    if (counters.rejects() > 0) {
      throw tooFewSlots(device);
    }
    return counters;
  }

  /** Refuses a packet whose PID the device had no slot for. */
  public static void requireTracked(ReceivedPacket packet, Device device) throws DeviceException {
    if (packet.has(Contract.RecordPacket.UNTRACKED)) {
      throw tooFewSlots(device);
    }
  }

  private static DeviceException tooFewSlots(Device device) {
    return new DeviceException(
        device.name()
            + " can track "
            + device.capabilities().demuxSlots()
            + " PIDs and this job needs more; choose fewer PIDs, or use a core with more slots");
  }

  /** Refuses an input if so few packets in so many bytes make no transport stream. */
  public static void requirePackets(String name, long packets, long length)
      throws BadInputException {
    if (length == 0) {
      throw new BadInputException(name + ": is empty");
    }
    if (packets < CONVINCING_PACKETS && packets * Packet.SIZE * 4 < length) {
      throw new NoPacketsException(
          name
              + ": is not a transport stream: no run of 188-, 192- or 204-byte packets in its "
              + (length >= SEARCH_LIMIT ? "first " : "")
              + length
              + " bytes");
    }
  }

  private void send(long word, int dataWords) throws IOException {
    Words.put(command, 0, word);
    demux.write(command, 0, Words.BYTES * (1 + dataWords));
  }

  @Override
  public void close() throws IOException {
    demux.close();
  }
}
