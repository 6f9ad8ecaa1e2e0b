package org.tsmill.testing;

import static org.tsmill.testing.Payloads.filler;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;

/**
 * A synthetic multiplex: components that each send an item periodically, and the tables that
 * announce them. It starts as one program of MPEG-2 video and audio, to which a test may add. Like
 * {@link TsBuilder}, it shares no code with the product. Times are microseconds.
 *
 * <p>One at a {@link #constantRate} is planned whole, so that a test can edit its items before
 * {@link #build}. One at a {@link #variableRate} is sent piece by piece with {@link #run}, so that
 * a test can step in between. {@link Transmission} delivers either as a network would.
 */
public final class Broadcast {
  public static final int PMT = 0x1000;
  public static final int CLOCK = 0x21;
  public static final int VIDEO = 0x100;
  public static final int AUDIO = 0x101;

  /** The time of one picture, and the step of {@link #run}. */
  public static final long FRAME = 40_000;

  /** How far a picture's stamp leads the PCR beside it at a variable rate, in 90 kHz ticks. */
  public static final long VIDEO_LEAD = 45_000;

  private static final int TICKS_PER_MICROSECOND = 27;

  /** The rate of {@link #build}, in bit/s. */
  public long rate;

  /** What the clock reads at time 0, in 27 MHz ticks. */
  public long origin;

  /** Without it empty slots are left out, as in a service that was cut from a multiplex. */
  public boolean padded = true;

  /** What {@link #run} has sent. A test may add to it. */
  public final TsBuilder ts = new TsBuilder();

  public final Program program;
  public final Component pats;
  public final Component pcrs;
  public final Component video;
  public final Component audio;

  /** Of two that want the same time or slot, the earlier in this list gets it. */
  private final List<Component> components = new ArrayList<>();

  private final List<Program> programs = new ArrayList<>();
  private long now;

  /** One PES packet, section or PCR. */
  public static final class Item {
    public long at;

    /** Between its packets, at a constant rate; 0 sends them back to back. */
    public long spacing = 1000;

    /** The time that its PTS stands for. */
    public long due;

    public boolean stamped = true;
    public byte[] data = new byte[0];
    public int headerStuffing;

    /** Ticks that are added to its PCR and its time stamp. */
    public long offset;

    /** Those of its adaptation field. */
    public int flags;

    public Item(long at) {
      this.at = at;
    }
  }

  private interface Writer {
    void write(TsBuilder out, int pid, Item item, long pcr);
  }

  /** What is sent on one PID. */
  public static final class Component {
    /** Those that are planned and not yet sent. */
    public final List<Item> items = new ArrayList<>();

    public int pid;

    /** Its entry in the PMT. */
    public byte[] entry = new byte[0];

    private final Writer writer;
    private IntFunction<byte[]> data = index -> new byte[0];
    private long period;
    private long phase;
    private long lead;

    private Component(int pid, Writer writer) {
      this.pid = pid;
      this.writer = writer;
    }

    /** Sends one item in each period, {@code phase} after its start. */
    public Component every(long period, long phase) {
      this.period = period;
      this.phase = phase;
      return this;
    }

    /** Gives each item this data, and has it due {@code lead} after it is sent. */
    public Component carrying(long lead, IntFunction<byte[]> data) {
      this.lead = lead;
      this.data = data;
      return this;
    }

    /** Sends no more, though the PMT still lists it. */
    public void stop() {
      period = 0;
    }

    private void plan(long from, long to) {
      if (period == 0) {
        return;
      }
      for (int i = (int) ((from + period - 1) / period); i * period < to; i++) {
        Item item = new Item(i * period + phase);
        item.due = item.at + lead;
        item.data = data.apply(i);
        items.add(item);
      }
    }
  }

  /** A PMT and the streams that it lists. */
  public final class Program {
    public final Component pmts;
    public int version;

    private final int number;
    private final int pcrPid;
    private final List<Component> streams = new ArrayList<>();

    private Program(int number, int pmtPid, int pcrPid) {
      this.number = number;
      this.pcrPid = pcrPid;
      pmts = add(pmtPid, (out, pid, item, pcr) -> out.sections(pid, pmt()));
      programs.add(this);
    }

    /** Adds a stream of PES packets. On the program's PCR_PID, each has a PCR. */
    public Component pes(int streamType, int streamPid, int streamId) {
      return stream(
          streamType,
          streamPid,
          (out, pid, item, pcr) ->
              out.pes(
                  pid, item.flags, pid == pcrPid ? pcr : TsBuilder.NO_PCR, pesOf(streamId, item)));
    }

    /** Adds a stream whose data are whole sections. */
    public Component sections(int streamType, int streamPid) {
      return stream(streamType, streamPid, (out, pid, item, pcr) -> out.sections(pid, item.data));
    }

    private Component stream(int type, int pid, Writer writer) {
      Component stream = add(pid, writer);
      stream.entry = Payloads.stream(type, pid);
      streams.add(stream);
      return stream;
    }

    private byte[] pmt() {
      byte[][] entries = streams.stream().map(stream -> stream.entry).toArray(byte[][]::new);
      return Payloads.pmt(number, version, pcrPid, new byte[0], entries);
    }
  }

  private Broadcast(int number, int pcrPid) {
    pcrs = add(CLOCK, (out, pid, item, pcr) -> out.packet(pid, false, item.flags, pcr, item.data));
    pats = add(0, (out, pid, item, pcr) -> out.sections(pid, pat()));
    program = new Program(number, PMT, pcrPid);
    video = program.pes(0x02, VIDEO, 0xE0);
    audio = program.pes(0x03, AUDIO, 0xC0);
  }

  /** A faultless program 1, with true frames and with its PCRs on a PID of their own. */
  public static Broadcast constantRate(int seconds) {
    Broadcast broadcast = new Broadcast(1, CLOCK);
    broadcast.rate = 3_000_001; // No slot is a whole number of ticks
    broadcast.origin = 27_000_000;
    broadcast.pats.every(100_000, 0);
    broadcast.program.pmts.every(100_000, 2000);
    broadcast.pcrs.every(30_000, 4000);
    broadcast.video.every(FRAME, 6000).carrying(200_000, i -> Media.intra(3000 + i * 37 % 900));
    broadcast.audio.every(24_000, 8000).carrying(60_000, i -> Media.LAYER_II_FRAME);
    // Audio has the smaller buffer, so it takes its slots first.
    broadcast.components.remove(broadcast.video);
    broadcast.components.add(broadcast.video);
    broadcast.plan(seconds * 1_000_000L);
    return broadcast;
  }

  /**
   * A program with no null packets, with filler for frames and with its PCRs on its video. The
   * tables follow every fifth picture.
   */
  public static Broadcast variableRate(int number, long firstPcr) {
    Broadcast broadcast = new Broadcast(number, VIDEO);
    broadcast.origin = firstPcr;
    broadcast.pats.every(5 * FRAME, 1);
    broadcast.program.pmts.every(5 * FRAME, 1);
    broadcast.audio.every(FRAME, 0).carrying(60_000, i -> filler(-i * 31L - number, 170));
    return broadcast.pictureSizes(i -> 3);
  }

  /** Fills so many packets with each of the coming pictures and its PCR. */
  public Broadcast pictureSizes(IntUnaryOperator packets) {
    video
        .every(FRAME, 0)
        .carrying(
            VIDEO_LEAD * 300 / TICKS_PER_MICROSECOND,
            i -> filler(i * 31L + program.number, packets.applyAsInt(i) * 184 - 22));
    return this;
  }

  /** Adds a program, whose PMT goes with that of the first. */
  public Program addProgram(int number, int pmtPid, int pcrPid) {
    Program added = new Program(number, pmtPid, pcrPid);
    added.pmts.every(program.pmts.period, program.pmts.phase);
    return added;
  }

  /** From this time on, the clock and the stamps of what is planned read so many ticks more. */
  public void jump(long from, long ticks) {
    components.stream()
        .flatMap(component -> component.items.stream())
        .filter(item -> item.at >= from)
        .forEach(item -> item.offset += ticks);
  }

  /**
   * What is planned, as a new stream in which each packet takes the first free slot at its time.
   */
  public TsBuilder build() {
    TsBuilder out = new TsBuilder();
    int[] slots = new int[slotAt(now)];
    Arrays.fill(slots, -1);
    for (Component component : components) {
      int slot = -1;
      for (Item item : component.items) {
        slot = freeSlot(slots, item.at, slot);
        int first = out.count();
        write(out, component, item, (slot * 188L + 10) * 8 * 27_000_000 / rate);
        for (int packet = first; packet < out.count(); packet++) {
          if (packet > first) {
            slot = freeSlot(slots, item.at + (packet - first) * item.spacing, slot);
          }
          if (slot < slots.length) {
            slots[slot] = packet;
          }
        }
      }
    }
    for (int slot = 0; padded && slot < slots.length; slot++) {
      if (slots[slot] < 0) {
        slots[slot] = out.nulls(1).count() - 1;
      }
    }
    return out.keep(IntStream.of(slots).filter(packet -> packet >= 0).toArray());
  }

  /** Sends so many frames' time to {@link #ts}, with no slots. */
  public Broadcast run(int frames) {
    plan(frames * FRAME);
    return send();
  }

  /** Sends one frame's time with no tables, and with these adaptation flags on the picture. */
  public Broadcast frame(int flags) {
    plan(FRAME);
    video.items.forEach(picture -> picture.flags = flags);
    pats.items.clear();
    programs.forEach(each -> each.pmts.items.clear());
    return send();
  }

  /** Sends the PAT and the PMTs now. */
  public Broadcast tables() {
    pats.items.add(new Item(now));
    programs.forEach(each -> each.pmts.items.add(new Item(now)));
    return send();
  }

  /** How many frames' time has been planned or sent. */
  public long frames() {
    return now / FRAME;
  }

  /** What the clock reads after that time. */
  public long pcr() {
    return origin + now * TICKS_PER_MICROSECOND;
  }

  public long stampOf(Item item) {
    return (origin + item.due * TICKS_PER_MICROSECOND + item.offset) / 300;
  }

  private Component add(int pid, Writer writer) {
    Component component = new Component(pid, writer);
    components.add(component);
    return component;
  }

  private void plan(long duration) {
    components.forEach(component -> component.plan(now, now + duration));
    now += duration;
  }

  private Broadcast send() {
    components.stream()
        .flatMap(component -> component.items.stream().map(item -> Map.entry(item, component)))
        .sorted(Comparator.comparingLong(planned -> planned.getKey().at))
        .forEach(
            planned -> {
              Item item = planned.getKey();
              write(ts, planned.getValue(), item, item.at * TICKS_PER_MICROSECOND);
            });
    components.forEach(component -> component.items.clear());
    return this;
  }

  private int freeSlot(int[] slots, long time, int previous) {
    int slot = Math.max(slotAt(time), previous + 1);
    while (slot < slots.length && slots[slot] >= 0) {
      slot++;
    }
    return slot;
  }

  private int slotAt(long time) {
    return (int) (time * rate / 1_504_000_000);
  }

  private void write(TsBuilder out, Component component, Item item, long ticks) {
    long pcr = Math.floorMod(origin + ticks + item.offset, 300L << 33);
    component.writer.write(out, component.pid, item, pcr);
  }

  private byte[] pat() {
    return Payloads.pat(
        0,
        programs.stream().flatMapToInt(each -> IntStream.of(each.number, each.pmts.pid)).toArray());
  }

  private byte[] pesOf(int streamId, Item item) {
    byte[] data = Payloads.join(new byte[item.headerStuffing], item.data);
    Arrays.fill(data, 0, item.headerStuffing, (byte) 0xFF);
    byte[] pes = Payloads.pes(streamId, item.stamped ? stampOf(item) : Payloads.NO_STAMP, data);
    pes[8] = (byte) (pes[8] + item.headerStuffing);
    return pes;
  }
}
