package org.tsmill.verify.stimulus;

import java.io.ByteArrayOutputStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.tsmill.device.wire.Contract;
import org.tsmill.device.wire.Contract.DemuxData;
import org.tsmill.device.wire.Contract.DemuxDefault;
import org.tsmill.device.wire.Contract.DemuxEnd;
import org.tsmill.device.wire.Contract.DemuxFilter;
import org.tsmill.device.wire.Field;
import org.tsmill.device.wire.Words;
import org.tsmill.ts.Packet;
import org.tsmill.ts.Pid;
import org.tsmill.verify.cases.BiasedRandom;

/** Constrained-random commands for the demux: damaged streams, with filters changing in between. */
final class DemuxCases {
  private final BiasedRandom random;
  private final List<RandomPid> pids = new ArrayList<>();
  private final ByteArrayOutputStream commands = new ByteArrayOutputStream();

  /** One packet in this many suffers each kind of damage. */
  private final int rarity;

  private DemuxCases(long seed) {
    random = new BiasedRandom(seed);
    rarity = random.oneOf(15, 60, 60, 10_000);
    int base = random.below(Pid.COUNT);
    for (int left = 1 + random.upTo(random.oneIn(6) ? 24 : 3); left > 0; left--) {
      // Special PIDs, one that looks like a sync byte, and some that share their low bits.
      int colliding = (base + 256 * random.below(32)) % Pid.COUNT;
      int pid =
          random.oneOf(Pid.PAT, Pid.NULL, 0x147, colliding, colliding, random.below(Pid.COUNT));
      if (pids.stream().noneMatch(other -> other.pid() == pid)) {
        pids.add(new RandomPid(random, pid));
      }
    }
  }

  /** Whole commands: one or two streams, the last of which may lack its END. */
  static byte[] random(long seed) {
    DemuxCases cases = new DemuxCases(seed);
    if (cases.random.oneIn(6)) {
      cases.send(cases.stream(), true);
    }
    cases.send(cases.stream(), !cases.random.oneIn(10));
    return cases.commands.toByteArray();
  }

  private byte[] stream() {
    ByteArrayOutputStream stream = new ByteArrayOutputStream();
    int size = packetSize();
    int markedStampByte = random.below(8);
    for (int left = random.upTo(120); left > 0; left--) {
      RandomPid pid = pids.get(random.below(pids.size()));
      byte[] packet = pid.nextPacket();
      int copies = random.oneIn(rarity) ? 0 : random.oneIn(rarity / 2) ? 2 + random.below(3) : 1;
      for (int copy = 0; copy < copies; copy++) {
        byte[] framed = random.bytes(size);
        System.arraycopy(
            damage(copy == 0 ? packet : pid.repeat(packet)), 0, framed, 0, Packet.SIZE);
        if (size == 192 && markedStampByte < 4) {
          framed[Packet.SIZE + markedStampByte] = Packet.SYNC_BYTE;
        }
        stream.write(framed, 0, random.oneIn(2 * rarity) ? random.upTo(size) : size);
      }
      if (random.oneIn(2 * rarity)) {
        stream.writeBytes(junk());
        size = random.oneIn(5) ? packetSize() : size;
      }
    }
    byte[] bytes = stream.toByteArray();
    int from = random.oneIn(2) ? 0 : Math.min(bytes.length, random.upTo(size));
    int to = random.oneIn(2) ? bytes.length : Math.max(from, bytes.length - random.upTo(size));
    return Arrays.copyOfRange(bytes, from, to);
  }

  private int packetSize() {
    return random.oneOf(Packet.SIZE, Packet.SIZE, 192, 204);
  }

  private byte[] damage(byte[] packet) {
    byte[] damaged = packet.clone();
    if (random.oneIn(rarity)) {
      damaged[0] ^= (byte) (1 << random.below(8));
    }
    if (random.oneIn(rarity)) {
      damaged[1] |= (byte) 0x80;
    }
    if (random.oneIn(rarity)) {
      damaged[3] ^= (byte) (1 << random.below(8));
    }
    if (random.oneIn(rarity)) {
      damaged[4] = (byte) random.oneOf(random.below(9), 181 + random.below(5), random.below(256));
    }
    return damaged;
  }

  /** Noise, with few, many or only sync bytes. */
  private byte[] junk() {
    byte[] junk = random.bytes(random.upTo(random.oneOf(8, 200, 200, 3000)));
    int density = random.oneOf(1, 3, 10, 1000, 1000);
    for (int i = 0; i < junk.length; i++) {
      if (random.oneIn(density)) {
        junk[i] = Packet.SYNC_BYTE;
      }
    }
    return junk;
  }

  private void send(byte[] stream, boolean end) {
    boolean configured = random.oneIn(2);
    int at = 0;
    do {
      while (configured && random.oneIn(2)) {
        configure();
      }
      int words = Math.min((stream.length - at) / Words.BYTES, random.upTo(random.oneOf(30, 600)));
      add(DemuxData.CODE, DemuxData.WORDS, words);
      commands.write(stream, at, words * Words.BYTES);
      at += words * Words.BYTES;
    } while (stream.length - at >= Words.BYTES);
    if (end) {
      byte[] last = word(DemuxEnd.CODE, DemuxEnd.COUNT, stream.length - at);
      System.arraycopy(stream, at, last, 1, stream.length - at);
      commands.writeBytes(last);
    }
  }

  private void configure() {
    int known = pids.get(random.below(pids.size())).pid();
    int pid = random.oneIn(4) ? random.below(Pid.COUNT) : known;
    int unknownOrNop = random.oneIn(2) ? 0 : 5 + random.below(11);
    int code = random.oneOf(DemuxFilter.CODE, DemuxFilter.CODE, DemuxDefault.CODE, unknownOrNop);
    add(code, DemuxFilter.PID, pid);
  }

  private void add(int code, Field field, int value) {
    commands.writeBytes(word(code, field, value));
  }

  /** A command whose other bits are noise. */
  private byte[] word(int code, Field field, int value) {
    long noise = random.word() & ~Contract.CODE.of(-1) & ~field.of(-1);
    byte[] bytes = new byte[Words.BYTES];
    Words.put(bytes, 0, noise | code | field.of(value));
    return bytes;
  }
}
