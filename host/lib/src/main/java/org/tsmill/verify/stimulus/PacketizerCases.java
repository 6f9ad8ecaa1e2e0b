package org.tsmill.verify.stimulus;

import java.io.ByteArrayOutputStream;
import org.tsmill.device.Capabilities;
import org.tsmill.device.wire.Contract;
import org.tsmill.device.wire.Contract.PacketizerClock;
import org.tsmill.device.wire.Contract.PacketizerForward;
import org.tsmill.device.wire.Contract.PacketizerNop;
import org.tsmill.device.wire.Contract.PacketizerNulls;
import org.tsmill.device.wire.Contract.PacketizerOffset;
import org.tsmill.device.wire.Contract.PacketizerPacket;
import org.tsmill.device.wire.Contract.PacketizerPes;
import org.tsmill.device.wire.Contract.PacketizerRun;
import org.tsmill.device.wire.Contract.PacketizerSection;
import org.tsmill.device.wire.Contract.PacketizerStream;
import org.tsmill.device.wire.Field;
import org.tsmill.device.wire.MessageSize;
import org.tsmill.device.wire.Words;
import org.tsmill.ts.Clock;
import org.tsmill.ts.Packet;
import org.tsmill.ts.Pes;
import org.tsmill.verify.cases.BiasedRandom;

/** Constrained-random commands for the packetizer. Whatever is not constrained is noise. */
final class PacketizerCases {
  private final BiasedRandom random;
  private final int[] streams = new int[4];
  private final int capacity;
  private final ByteArrayOutputStream commands = new ByteArrayOutputStream();

  private PacketizerCases(long seed, int capacity) {
    random = new BiasedRandom(seed);
    this.capacity = capacity;
    for (int i = 0; i < streams.length; i++) {
      streams[i] = random.upTo(capacity - 1);
    }
  }

  /** Whole commands, a few of them malformed. They do not turn parity on. */
  static byte[] random(long seed, Capabilities capabilities) {
    PacketizerCases cases = new PacketizerCases(seed, capabilities.packetizerStreams());
    for (int left = 10 + cases.random.below(60); left > 0; left--) {
      cases.addCommand();
    }
    return cases.commands.toByteArray();
  }

  private void addCommand() {
    switch (random.below(20)) {
      case 0 -> add(command(random.oneIn(2) ? PacketizerNop.CODE : random.below(16)));
      case 1, 2 -> addClock();
      case 3, 4 -> add(command(PacketizerStream.CODE));
      case 5, 6 -> addOffset();
      case 7 -> add(command(PacketizerNulls.CODE));
      case 8, 9, 10 -> addRun();
      case 11, 12 -> add(withLength(command(PacketizerPacket.CODE), 0));
      case 13, 14, 15 -> addPes();
      case 16, 17 -> addSection();
      default -> addForward();
    }
  }

  private void addClock() {
    long denominator = random.upTo(random.oneIn(2) ? 20 : PacketizerClock.DENOMINATOR.max());
    long word = set(command(PacketizerClock.CODE), PacketizerClock.EXTENSION, extension());
    word = set(word, PacketizerClock.BASE, random.upTo(PacketizerClock.BASE.max()));
    word = set(word, PacketizerClock.NUMERATOR, random.upTo(denominator));
    add(word, set(random.word(), PacketizerClock.DENOMINATOR, denominator));
  }

  private void addOffset() {
    long word = set(command(PacketizerOffset.CODE), PacketizerOffset.EXTENSION, extension());
    add(set(word, PacketizerOffset.BASE, random.upTo(PacketizerOffset.BASE.max())));
  }

  private void addRun() {
    int length =
        random.oneIn(100)
            ? random.upTo((int) PacketizerRun.LENGTH.max())
            : random.below(4) * Packet.BODY_SIZE + random.upTo(Packet.BODY_SIZE);
    add(set(command(PacketizerRun.CODE), PacketizerRun.LENGTH, length));
  }

  private void addPes() {
    long word = command(PacketizerPes.CODE) | PacketizerPes.HAS_PTS.flag(!random.oneIn(3));
    int header =
        Pes.headerSize(
            PacketizerPes.HAS_PTS.isSet(word),
            PacketizerPes.HAS_DTS.isSet(word),
            PacketizerPes.HAS_EXTENSION.isSet(word));
    int largestBounded = Pes.MAX_LENGTH + Pes.SHORT_HEADER_SIZE - header;
    long size = random.upTo(largestBounded + 2);
    add(withLength(word, header), set(random.word(), PacketizerPes.SIZE, size));
  }

  private void addSection() {
    int crcBytes = random.below(random.oneIn(10) ? 8 : 5);
    long word = set(command(PacketizerSection.CODE), PacketizerSection.CRC_BYTES, crcBytes);
    add(set(word, PacketizerSection.LENGTH, random.upTo(Packet.BODY_SIZE + 1 - crcBytes)));
  }

  private void addForward() {
    long adaptationLength = random.upTo(255);
    add(command(PacketizerForward.CODE), (random.word() & ~0xFF) | adaptationLength);
  }

  /** Sets a length that fills the packet or less, and now and then more. */
  private long withLength(long word, int header) {
    if (random.oneIn(30)) {
      return word;
    }
    boolean flags =
        PacketizerPacket.RANDOM_ACCESS.isSet(word) || PacketizerPacket.DISCONTINUITY.isSet(word);
    int adaptation = Packet.adaptationSize(PacketizerPacket.PCR.isSet(word), flags);
    int room = Packet.BODY_SIZE - adaptation - header;
    return set(word, PacketizerPacket.LENGTH, random.upTo(room + 1));
  }

  private int extension() {
    return random.oneIn(20) ? random.below(512) : random.upTo(Clock.RATIO);
  }

  private long command(int code) {
    int stream =
        random.oneIn(40) ? capacity + random.below(2) * random.below(8192) : random.oneOf(streams);
    int nulls = random.oneIn(3) ? random.upTo(random.oneIn(200) ? 1023 : 3) : 0;
    long word = set(random.word(), Contract.CODE, code);
    return set(set(word, PacketizerRun.STREAM, stream), PacketizerRun.NULLS, nulls);
  }

  private static long set(long word, Field field, long value) {
    return (word & ~field.of(-1)) | field.of(value);
  }

  /** Adds the command that starts with these words. */
  private void add(long... words) {
    byte[] command = random.bytes(MessageSize.ofPacketizerCommand(words[0]));
    for (int i = 0; i < words.length; i++) {
      Words.put(command, i * Words.BYTES, words[i]);
    }
    if (commands.size() == 0 && Contract.CODE.get(words[0]) == PacketizerNop.CODE) {
      Words.put(command, 0, set(words[0], PacketizerNop.PARITY, 0));
    }
    commands.writeBytes(command);
  }
}
