package org.tsmill.testing;

import java.io.ByteArrayOutputStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Builds a transport stream packet by packet, and plants faults in it. It shares no code with the
 * product. {@link Payloads} makes the PES packets and sections. Packets are numbered from 0.
 */
public final class TsBuilder {
  /** Adaptation field flags. */
  public static final int DISCONTINUITY = 0x80;

  public static final int RANDOM_ACCESS = 0x40;

  /** Stands for a PCR that is left out. */
  public static final long NO_PCR = -1;

  private static final int SIZE = 188;
  private static final int BODY = 184;
  private static final int NULL_PID = 0x1FFF;

  private final List<byte[]> packets = new ArrayList<>();
  private final int[] nextCounter = new int[NULL_PID + 1];

  /** A PAT from pairs of program number and PMT PID. */
  public TsBuilder pat(int... programsAndPids) {
    return sections(0, Payloads.pat(0, programsAndPids));
  }

  /** A PMT of version 0, with entries from {@link Payloads#stream}. */
  public TsBuilder pmt(int pid, int program, int pcrPid, byte[]... streams) {
    return sections(pid, Payloads.pmt(program, 0, pcrPid, new byte[0], streams));
  }

  /** Sections back to back, with a pointer_field in each packet where one starts. */
  public TsBuilder sections(int pid, byte[]... sections) {
    byte[] all = Payloads.join(sections);
    int next = 0;
    int start = 0;
    for (int at = 0; at < all.length; ) {
      while (start < at) {
        start += sections[next++].length;
      }
      boolean starts = start < Math.min(all.length, at + BODY - 1);
      boolean startsInLastByte = start == at + BODY - 1 && start < all.length;
      byte[] payload = new byte[startsInLastByte ? BODY - 1 : BODY];
      Arrays.fill(payload, (byte) 0xFF);
      int pointerSize = starts ? 1 : 0;
      int count = Math.min(payload.length - pointerSize, all.length - at);
      payload[0] = (byte) (start - at);
      System.arraycopy(all, at, payload, pointerSize, count);
      packet(pid, starts, 0, NO_PCR, payload);
      at += count;
    }
    return this;
  }

  /** A PES packet, in as few packets as hold it. */
  public TsBuilder pes(int pid, byte[] pes) {
    return pes(pid, 0, NO_PCR, pes);
  }

  /** A PES packet whose first packet has these adaptation flags and this PCR. */
  public TsBuilder pes(int pid, int flags, long pcr, byte[] pes) {
    int first = Math.min(pes.length, BODY - (pcr != NO_PCR ? 8 : flags != 0 ? 2 : 0));
    packet(pid, true, flags, pcr, Arrays.copyOf(pes, first));
    return payload(pid, Arrays.copyOfRange(pes, first, pes.length));
  }

  /** Bytes that start no unit. */
  public TsBuilder payload(int pid, byte[] bytes) {
    for (int at = 0; at < bytes.length; at += BODY) {
      byte[] part = Arrays.copyOfRange(bytes, at, Math.min(bytes.length, at + BODY));
      packet(pid, false, 0, NO_PCR, part);
    }
    return this;
  }

  /** A packet with a PCR, in 27 MHz ticks, and no payload. */
  public TsBuilder pcr(int pid, long pcr) {
    return packet(pid, false, 0, pcr, new byte[0]);
  }

  public TsBuilder nulls(int count) {
    byte[] stuffing = new byte[BODY * count];
    Arrays.fill(stuffing, (byte) 0xFF);
    return payload(NULL_PID, stuffing);
  }

  /** One packet, with the PID's next counter. Its adaptation field takes up the spare room. */
  public TsBuilder packet(int pid, boolean unitStart, int flags, long pcr, byte[] payload) {
    int spare = BODY - payload.length;
    if (spare < (pcr != NO_PCR ? 8 : flags != 0 ? 2 : 0)) {
      throw new IllegalArgumentException(payload.length + " bytes do not fit");
    }
    boolean steps = payload.length > 0 && pid != NULL_PID;
    int counter = steps ? nextCounter[pid]++ : pid == NULL_PID ? 0 : nextCounter[pid] - 1;
    byte[] packet = new byte[SIZE];
    Arrays.fill(packet, (byte) 0xFF);
    packet[0] = 0x47;
    Payloads.put(packet, 1, 2, (unitStart ? 0x4000 : 0) | pid);
    packet[3] = (byte) ((spare > 0 ? 0x20 : 0) | (payload.length > 0 ? 0x10 : 0) | (counter & 15));
    packet[4] = (byte) (spare - 1);
    packet[5] = (byte) (flags | (pcr != NO_PCR ? 0x10 : 0));
    if (pcr != NO_PCR) {
      Payloads.put(packet, 6, 6, (pcr / 300) << 15 | 0x7E00 | (pcr % 300));
    }
    System.arraycopy(payload, 0, packet, SIZE - payload.length, payload.length);
    packets.add(packet);
    return this;
  }

  /** Sets the counter of the PID's next packet with payload. */
  public TsBuilder counter(int pid, int counter) {
    nextCounter[pid] = counter;
    return this;
  }

  /** How many packets there are, which is the number of the next. */
  public int count() {
    return packets.size();
  }

  /** The packet itself, for a fault that has no method here. */
  public byte[] get(int index) {
    return packets.get(index);
  }

  /** The numbers of a PID's packets. */
  public List<Integer> packetsOf(int pid) {
    List<Integer> indexes = new ArrayList<>();
    for (int i = 0; i < count(); i++) {
      if (RawPackets.pid(get(i), 0) == pid) {
        indexes.add(i);
      }
    }
    return indexes;
  }

  public TsBuilder lose(int index) {
    packets.remove(index);
    return this;
  }

  public TsBuilder repeat(int index) {
    packets.add(index, get(index).clone());
    return this;
  }

  /** Takes a packet out and puts it back so that it has the number {@code to}. */
  public TsBuilder move(int from, int to) {
    packets.add(to, packets.remove(from));
    return this;
  }

  /** Keeps only the packets with these numbers, in this order. */
  public TsBuilder keep(int... indexes) {
    List<byte[]> kept = Arrays.stream(indexes).mapToObj(packets::get).toList();
    packets.clear();
    packets.addAll(kept);
    return this;
  }

  /** Puts a section of one packet in place of the null packet with so many before it. */
  public TsBuilder replaceNull(int nullsBefore, int pid, byte[] section) {
    int index = packetsOf(NULL_PID).get(nullsBefore);
    return lose(index).sections(pid, section).move(count() - 1, index);
  }

  /** Sets transport_error_indicator. */
  public TsBuilder error(int index) {
    get(index)[1] |= (byte) 0x80;
    return this;
  }

  /** Marks a packet as scrambled. Its payload stays as it is. */
  public TsBuilder scramble(int index) {
    get(index)[3] |= (byte) 0x80;
    return this;
  }

  /** Inverts one byte of a packet: 0 is the sync byte. */
  public TsBuilder corrupt(int index, int offset) {
    get(index)[offset] ^= (byte) 0xFF;
    return this;
  }

  /** Keeps only the first bytes of a packet. */
  public TsBuilder cut(int index, int length) {
    packets.set(index, Arrays.copyOf(get(index), length));
    return this;
  }

  /** Puts zeros after a packet. */
  public TsBuilder junkAfter(int index, int length) {
    return cut(index, get(index).length + length);
  }

  public byte[] bytes() {
    return Payloads.join(packets.toArray(byte[][]::new));
  }

  /** Gives the packets so far and forgets them, but not their counters. */
  public byte[] take() {
    byte[] taken = bytes();
    packets.clear();
    return taken;
  }

  /** The stream with these bytes round each packet: 4 before for M2TS, 16 after for DVB parity. */
  public byte[] bytes(byte[] before, byte[] after) {
    ByteArrayOutputStream stream = new ByteArrayOutputStream();
    packets.forEach(packet -> stream.writeBytes(Payloads.join(before, packet, after)));
    return stream.toByteArray();
  }
}
