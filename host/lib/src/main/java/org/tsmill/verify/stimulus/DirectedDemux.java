package org.tsmill.verify.stimulus;

import static org.tsmill.ts.Packet.BODY_SIZE;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Consumer;
import org.tsmill.device.Engine.Kind;
import org.tsmill.device.wire.ByteQueue;
import org.tsmill.device.wire.Contract.DemuxData;
import org.tsmill.device.wire.Contract.DemuxDefault;
import org.tsmill.device.wire.Contract.DemuxFilter;
import org.tsmill.device.wire.Contract.DemuxNop;
import org.tsmill.device.wire.Contract.Mode;
import org.tsmill.device.wire.Words;
import org.tsmill.ts.Packet;
import org.tsmill.ts.Pes;
import org.tsmill.ts.Pid;
import org.tsmill.verify.cases.Case;
import org.tsmill.verify.cases.CaseBuilder;
import org.tsmill.verify.cases.Step;

/** The demux's directed cases. Most use two PIDs, since every core has slots for those. */
public final class DirectedDemux {
  private static final int VIDEO = 0x100;
  private static final int TABLES = 0x1E3B;
  private static final int BOTH_STAMPS = Pes.HAS_PTS | Pes.HAS_DTS;

  /** This many packets are more than the demux looks ahead. */
  private static final int LOOK_AHEAD = 6;

  private final CleanPackets clean = new CleanPackets();
  private final CaseBuilder builder = new CaseBuilder(Kind.DEMUX);
  private final int slots;

  private DirectedDemux(int slots) {
    this.slots = slots;
  }

  /** By name, the short ones first. */
  public static Map<String, Case> cases(int slots) {
    Map<String, Consumer<DirectedDemux>> writers = new LinkedHashMap<>();
    writers.put("payload lengths", DirectedDemux::payloadLengths);
    writers.put("split PES headers", DirectedDemux::splitPesHeaders);
    writers.put("PES header forms", DirectedDemux::pesHeaderForms);
    writers.put("sections", DirectedDemux::sections);
    writers.put("adaptation fields", DirectedDemux::adaptationFields);
    writers.put("damaged packets", DirectedDemux::damagedPackets);
    writers.put("filters and malformed commands", DirectedDemux::filters);
    writers.put("packet sizes and alignments", DirectedDemux::sizesAndAlignments);
    writers.put("lost sync", DirectedDemux::lostSync);
    writers.put("resets", DirectedDemux::resets);
    writers.put("longest DATA", DirectedDemux::longestData);
    writers.put("every slot", DirectedDemux::everySlot);
    Map<String, Case> cases = new LinkedHashMap<>();
    writers.forEach(
        (name, writer) -> {
          DirectedDemux directed = new DirectedDemux(slots);
          writer.accept(directed);
          cases.put(name, directed.builder.end().build());
        });
    return cases;
  }

  private void payloadLengths() {
    unit(VIDEO, clean.pes(Pes.VIDEO, 0, 0, 0), BODY_SIZE);
    for (int length = 0; length <= BODY_SIZE; length++) {
      builder.stream(clean.packet(VIDEO, false, clean.data(length)));
    }
  }

  private void splitPesHeaders() {
    for (int first = 1; first <= 24; first++) {
      unit(VIDEO, clean.pes(Pes.VIDEO, BOTH_STAMPS, 13, 40), first);
      // Left unfinished, and on the PID where a short payload is a pointer_field.
      builder.stream(
          clean.packet(
              first % 2 * VIDEO,
              true,
              Arrays.copyOf(clean.pes(Pes.AUDIO, Pes.HAS_PTS, 20, 0), first)));
    }
    byte[] pes = clean.pes(Pes.VIDEO, BOTH_STAMPS, 10, 2);
    for (int at = 0; at < pes.length; at++) {
      builder.stream(clean.packet(VIDEO, at == 0, new byte[] {pes[at]}));
    }
  }

  private void pesHeaderForms() {
    for (int streamId = 0; streamId < 256; streamId++) {
      unit(VIDEO, clean.pes(streamId, Pes.HAS_PTS, 5, 3), BODY_SIZE);
    }
    for (int length : new int[] {0, 1, 4, 5, 6, 9, 10, 11, 16, 128, 174, 175, 176, 255}) {
      for (int flags = 0; flags < 4; flags++) {
        unit(VIDEO, clean.pes(Pes.VIDEO, flags << 6, length, flags), BODY_SIZE);
      }
    }
    for (int wrong : new int[] {0, 1, 2, 6}) {
      for (int bit = 0; bit < Byte.SIZE; bit++) {
        unit(VIDEO, flipped(clean.pes(Pes.VIDEO, 0, 0, 9), wrong, 1 << bit), 1 + bit % 3);
      }
    }
  }

  private void sections() {
    for (int end = 1; end <= BODY_SIZE; end++) {
      unit(TABLES, clean.sections(7 + end), 8);
    }
    for (int first = 1; first < 12; first++) {
      unit(TABLES, clean.sections(12), first);
      unit(TABLES, flipped(clean.sections(12), 1 + first, 1), BODY_SIZE);
    }
    int[] shortest = new int[(BODY_SIZE - 1) / 3];
    Arrays.fill(shortest, 3);
    unit(TABLES, clean.sections(shortest), BODY_SIZE);
    // Around each carry of the size and of section_length. 1024 and 4096 are the standard's limits.
    for (int power = 256; power <= 4096; power *= 2) {
      for (int size = power - 1; size <= Math.min(power + 3, 3 + 0xFFF); size++) {
        unit(TABLES, clean.sections(size), BODY_SIZE);
      }
    }
    // A pointer that falls short of the open section's end, meets it, passes it, or leaves the
    // packet.
    for (int pointer : new int[] {0, 9, 10, 11, 29, 30, 31, 255}) {
      byte[] two = clean.sections(20, 20);
      builder.stream(clean.packet(TABLES, true, Arrays.copyOf(two, 11)));
      two[10] = (byte) pointer;
      builder.stream(clean.packet(TABLES, true, Arrays.copyOfRange(two, 10, two.length)));
    }
    unit(TABLES, flipped(clean.sections(20, 20), 21, 0x42 ^ 0xFF), BODY_SIZE);
  }

  private void adaptationFields() {
    for (int control = 0; control < 4; control++) {
      for (int length : new int[] {0, 1, 6, 7, 8, 182, 183, 184, 255}) {
        for (int flags :
            new int[] {Packet.HAS_PCR, Packet.DISCONTINUITY, Packet.RANDOM_ACCESS, 0x2F, 0xFF}) {
          byte[] packet = clean.packet(VIDEO, false, clean.data(control % 2));
          packet[3] = (byte) (control << 4 | (packet[3] & 0xF));
          packet[4] = (byte) length;
          packet[5] = (byte) flags;
          builder.stream(packet);
        }
      }
    }
  }

  /** Each bit of a packet's start is flipped, in a packet and in a repeat, in each parser state. */
  private void damagedPackets() {
    for (int bit = 0; bit < 13 * Byte.SIZE; bit++) {
      byte[] unit = bit % 2 == 0 ? clean.sections(60) : clean.pes(Pes.VIDEO, 0, bit % 4 * 15, 50);
      for (int copies = 0; copies <= 2; copies += 2) {
        builder.stream(clean.packet(VIDEO, true, Arrays.copyOf(unit, 20)));
        byte[] middle = clean.packet(VIDEO, false, Arrays.copyOfRange(unit, 20, 40));
        middle[5] = Packet.HAS_PCR;
        for (int copy = 0; copy < copies; copy++) {
          builder.stream(middle);
        }
        builder.stream(flipped(middle, bit / Byte.SIZE, 1 << (bit % Byte.SIZE)));
        builder.stream(clean.packet(VIDEO, false, Arrays.copyOfRange(unit, 40, unit.length)));
      }
    }
  }

  private void filters() {
    builder.command(DemuxNop.CODE).command(DemuxData.CODE);
    for (int code = DemuxDefault.CODE + 1; code < 16; code++) {
      builder.command(~0xFL | code).add(Step.DRAIN);
    }
    for (int modes = 0; modes < 16; modes++) {
      builder.command(DemuxDefault.CODE | DemuxDefault.MODE.of(modes / 4));
      filter(VIDEO, modes % 4);
      unit(VIDEO, clean.pes(Pes.VIDEO, Pes.HAS_PTS, 5, 400), BODY_SIZE);
      unit(TABLES, clean.sections(400), BODY_SIZE);
      plain(Pid.NULL, 1);
      builder.add(Step.DRAIN);
    }
    builder.end();
    plain(VIDEO, 2);
  }

  private void sizesAndAlignments() {
    for (int size : new int[] {Packet.SIZE, 192, 204}) {
      for (int junk = 0; junk < Words.BYTES; junk++) {
        builder.stream(clean.data(junk));
        for (int i = 0; i < LOOK_AHEAD + 2; i++) {
          byte[] trailer = clean.data(size - Packet.SIZE);
          if (size == 192 && junk < 4) {
            trailer[junk % 2] = Packet.SYNC_BYTE; // The slow bytes of an M2TS time stamp
          }
          builder.stream(trailer).stream(clean.packet(VIDEO, false, clean.data(BODY_SIZE)));
        }
        builder.end();
      }
    }
  }

  private void lostSync() {
    for (int length = 1; length < Packet.SIZE; length++) {
      plain(VIDEO, 4);
      builder.stream(Arrays.copyOf(clean.packet(VIDEO, false, clean.data(1)), length));
    }
    for (int junk : new int[] {1, 187, 188, 189, 376, 1024, 5000}) {
      plain(VIDEO, LOOK_AHEAD);
      builder.stream(clean.data(junk));
    }
    plain(VIDEO, LOOK_AHEAD);
  }

  /** Each reset comes a little later. What follows it shows whether any state is left. */
  private void resets() {
    byte[] data = clean.data(120);
    Words.put(data, 0, DemuxData.CODE | DemuxData.WORDS.of(100));
    for (int cut = 0; cut < data.length; cut += 7) {
      builder.command(DemuxDefault.CODE | DemuxDefault.MODE.of(cut % 3));
      filter(TABLES, Mode.WHOLE);
      unit(TABLES, clean.sections(2000), BODY_SIZE);
      if (cut % 5 == 0) {
        builder.end();
      }
      builder.add(Step.reset(cut % 2 == 1, Arrays.copyOf(data, cut)));
      plain(TABLES, LOOK_AHEAD + 2);
      builder.add(Step.DRAIN);
    }
  }

  private void longestData() {
    ByteQueue stream = new ByteQueue();
    while (stream.size() < DemuxData.WORDS.max() * Words.BYTES) {
      stream.write(clean.packet(VIDEO, false, clean.data(9)), 0, Packet.SIZE);
    }
    builder.stream(stream.peek(stream.size()));
  }

  /** A few PIDs more than there are slots, each with a section open while the others come. */
  private void everySlot() {
    int pids = Math.min(Pid.COUNT, slots + 4);
    for (int round = 0; round < 2; round++) {
      for (int i = 0; i < pids; i++) {
        byte[] payload =
            round == 0 ? Arrays.copyOf(clean.sections(4 + i % 100), 4) : clean.data(100);
        builder.stream(clean.packet(i * 0x9E3 % Pid.COUNT, round == 0, payload));
      }
    }
    plain(VIDEO, LOOK_AHEAD);
    filter(pids * 0x9E3 % Pid.COUNT, Mode.DROP);
    filter(0, Mode.DROP);
  }

  /** Sends a PES packet or sections, with at most {@code first} bytes in the first packet. */
  private void unit(int pid, byte[] unit, int first) {
    for (int at = 0; at < unit.length; ) {
      int end = Math.min(unit.length, at == 0 ? first : at + BODY_SIZE);
      builder.stream(clean.packet(pid, at == 0, Arrays.copyOfRange(unit, at, end)));
      at = end;
    }
  }

  private void plain(int pid, int count) {
    for (int i = 0; i < count; i++) {
      builder.stream(clean.packet(pid, false, clean.data(BODY_SIZE - 1)));
    }
  }

  private void filter(int pid, int mode) {
    builder.command(DemuxFilter.CODE | DemuxFilter.PID.of(pid) | DemuxFilter.MODE.of(mode));
  }

  private static byte[] flipped(byte[] bytes, int at, int bits) {
    byte[] copy = bytes.clone();
    copy[at] ^= (byte) bits;
    return copy;
  }
}
