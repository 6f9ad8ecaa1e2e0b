package org.tsmill.analyze;

import static org.tsmill.testing.Payloads.filler;
import static org.tsmill.testing.Payloads.hex;
import static org.tsmill.testing.Payloads.join;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import org.tsmill.testing.Payloads;
import org.tsmill.testing.TsBuilder;

/**
 * The timetable of a clean program, which a test edits before it is built: MPEG-2 video and audio,
 * tables, and PCRs on a PID of their own. Times are microseconds.
 */
final class Broadcast {
  static final int PMT = 0x20;
  static final int CLOCK = 0x21;
  static final int VIDEO = 0x100;
  static final int AUDIO = 0x101;

  /** Main profile at main level, 720x576 at 25 Hz, with the largest VBV buffer. */
  private static final String SEQUENCE = "000001B3 2D0240 23 249F2380 000001B5 148200010000";

  /** Layer II, 192 kbit/s at 48 kHz: 576 bytes that last 24 ms. */
  static final byte[] AUDIO_FRAME = join(hex("FFFDA404"), filler(1, 572));

  /** No slot is a whole number of ticks. */
  long rate = 3_000_001;

  /** What the clock reads at the start, in 27 MHz ticks. */
  long origin = 27_000_000;

  /** Without it there are no null packets, as in a service that was cut from a multiplex. */
  boolean padded = true;

  byte[] audioEntry = Payloads.stream(3, AUDIO);
  byte[] videoEntry = Payloads.stream(2, VIDEO);

  final List<Item> pats;
  final List<Item> pmts;
  final List<Item> pcrs;
  final List<Item> pictures;
  final List<Item> frames;

  private final long duration;
  private final Map<Integer, Consumer<TsBuilder>> slots = new HashMap<>();
  private final Map<Integer, Integer> lastSlots = new HashMap<>();

  /** One thing to send. */
  static final class Item {
    long at;

    /** Between its packets; 0 sends them back to back. */
    long spacing = 1000;

    long due;
    boolean stamped = true;
    byte[] data = new byte[0];
    int headerStuffing;

    /** Ticks that are added to its PCR or its time stamp. */
    long offset;

    int flags;

    Item(long at) {
      this.at = at;
    }
  }

  Broadcast(int seconds) {
    duration = seconds * 1_000_000L;
    pats = every(100_000, i -> new Item(i * 100_000L));
    pmts = every(100_000, i -> new Item(i * 100_000L + 2000));
    pcrs = every(30_000, i -> new Item(i * 30_000L + 4000));
    pictures = every(40_000, i -> unit(i * 40_000L + 6000, 200_000, picture(3000 + i * 37 % 900)));
    frames = every(24_000, i -> unit(i * 24_000L + 8000, 60_000, AUDIO_FRAME));
  }

  static byte[] picture(int size) {
    byte[] headers = hex(SEQUENCE + "00000100 000FFFF8 000001B5 8FFFF34180 00000101");
    return join(headers, filler(size, size - headers.length));
  }

  /** From this time on, the clock and the stamps of what is sent read so many ticks more. */
  void jump(long from, long ticks) {
    for (List<Item> items : List.of(pcrs, pictures, frames)) {
      items.stream().filter(item -> item.at >= from).forEach(item -> item.offset += ticks);
    }
  }

  TsBuilder build() {
    slots.clear();
    lastSlots.clear();
    for (Item pcr : pcrs) {
      int slot = freeSlot(CLOCK, pcr.at);
      long ticks = origin + (slot * 188L + 10) * 8 * 27_000_000 / rate + pcr.offset;
      long value = Math.floorMod(ticks, 300L << 33);
      slots.put(slot, ts -> ts.packet(CLOCK, false, pcr.flags, value, new byte[0]));
    }
    pats.forEach(pat -> slots.put(freeSlot(0, pat.at), ts -> ts.pat(1, PMT)));
    for (Item pmt : pmts) {
      slots.put(freeSlot(PMT, pmt.at), ts -> ts.pmt(PMT, 1, CLOCK, videoEntry, audioEntry));
    }
    frames.forEach(frame -> send(AUDIO, 0xC0, frame));
    pictures.forEach(picture -> send(VIDEO, 0xE0, picture));
    TsBuilder ts = new TsBuilder();
    for (int slot = 0; slot < slotAt(duration); slot++) {
      slots.getOrDefault(slot, gap -> gap.nulls(padded ? 1 : 0)).accept(ts);
    }
    return ts;
  }

  /** Sends sections on any PID, in place of a null packet of the built stream. */
  static void insert(TsBuilder ts, int nullPacket, int pid, byte[] section) {
    int index = ts.packetsOf(0x1FFF).get(nullPacket);
    ts.lose(index).sections(pid, section).move(ts.count() - 1, index);
  }

  long stampOf(Item unit) {
    return (origin + unit.due * 27 + unit.offset) / 300;
  }

  private void send(int pid, int streamId, Item unit) {
    byte[] data = join(new byte[unit.headerStuffing], unit.data);
    Arrays.fill(data, 0, unit.headerStuffing, (byte) 0xFF);
    byte[] pes = Payloads.pes(streamId, unit.stamped ? stampOf(unit) : Payloads.NO_STAMP, data);
    pes[8] = (byte) (pes[8] + unit.headerStuffing);
    for (int at = 0; at < pes.length; at += 184) {
      boolean start = at == 0;
      byte[] payload = Arrays.copyOfRange(pes, at, Math.min(pes.length, at + 184));
      slots.put(
          freeSlot(pid, unit.at + at / 184 * unit.spacing),
          ts -> ts.packet(pid, start, 0, TsBuilder.NO_PCR, payload));
    }
  }

  private int freeSlot(int pid, long time) {
    int slot = Math.max(slotAt(time), lastSlots.getOrDefault(pid, -1) + 1);
    while (slots.containsKey(slot)) {
      slot++;
    }
    lastSlots.put(pid, slot);
    return slot;
  }

  private int slotAt(long time) {
    return (int) (time * rate / 1_504_000_000);
  }

  private static Item unit(long at, long lead, byte[] data) {
    Item unit = new Item(at);
    unit.due = at + lead;
    unit.data = data;
    return unit;
  }

  private List<Item> every(long period, IntFunction<Item> item) {
    List<Item> items = new ArrayList<>();
    for (int i = 0; i * period < duration; i++) {
      items.add(item.apply(i));
    }
    return items;
  }
}
