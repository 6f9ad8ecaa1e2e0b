package org.tsmill.record;

import static org.tsmill.testing.Payloads.filler;
import static org.tsmill.testing.Payloads.pes;
import static org.tsmill.testing.Payloads.stream;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import org.tsmill.testing.Payloads;
import org.tsmill.testing.TsBuilder;

/**
 * A multiplex that is made 40 ms at a time: television with data, radio, and data with no clock.
 */
final class Studio {
  static final int VIDEO = 0x100;
  static final int AUDIO = 0x101;
  static final int LATER_AUDIO = 0x102;
  static final int RADIO = 0x200;
  static final int FEED = 0x300;

  /** SCTE-35, DSM-CC, an AIT, and teletext or subtitles. */
  static final List<Integer> DATA = List.of(0x110, 0x111, 0x112, 0x113);

  boolean hasLaterAudio;
  boolean radioIsOn = true;

  private final TsBuilder ts = new TsBuilder();
  private int ticks;
  private int taken;

  /** The next so many ticks. */
  byte[] next(int count) {
    for (int i = 0; i < count; i++) {
      tick();
    }
    byte[] all = ts.bytes();
    byte[] fresh = Arrays.copyOfRange(all, taken, all.length);
    taken = all.length;
    return fresh;
  }

  private void tick() {
    long pcr = ticks * 1_080_000L;
    if (ticks % 5 == 0) {
      tables();
      ts.sections(DATA.get(0), Payloads.shortSection(0xFC, filler(ticks, 20), true));
      ts.sections(DATA.get(1), Payloads.section(0x3C, ticks, 0, filler(ticks, 300)));
      ts.sections(DATA.get(2), Payloads.section(0x74, 0x10, 0, filler(ticks, 40)));
      ts.pes(DATA.get(3), pes(0xBD, pcr / 300 + 3000, filler(ticks, 100)));
    }
    ts.pes(VIDEO, 0, pcr, pes(0xE0, pcr / 300 + 45_000, filler(ticks, 300)));
    ts.pes(hasLaterAudio ? LATER_AUDIO : AUDIO, pes(0xC0, pcr / 300 + 5400, filler(-ticks, 170)));
    if (radioIsOn) {
      ts.pes(RADIO, 0, pcr, pes(0xC0, pcr / 300 + 5400, filler(ticks + 999, 150)));
    }
    ts.sections(FEED, Payloads.section(0x3E, ticks, 0, filler(ticks, 100)));
    ticks++;
  }

  private void tables() {
    byte[] television =
        Payloads.pmt(
            1,
            hasLaterAudio ? 1 : 0,
            VIDEO,
            new byte[0],
            stream(0x02, VIDEO),
            stream(0x03, hasLaterAudio ? LATER_AUDIO : AUDIO),
            stream(0x86, DATA.get(0)),
            stream(0x0B, DATA.get(1)),
            stream(0x05, DATA.get(2)),
            stream(0x06, DATA.get(3)));
    ts.pat(1, 0x1001, 2, 0x1002, 3, 0x1003).sections(0x1001, television);
    ts.pmt(0x1002, 2, RADIO, stream(0x03, RADIO)).pmt(0x1003, 3, 0x1FFF, stream(0x0D, FEED));
  }

  /** The payloads of a PID's packets, as read with no help from the product. */
  static List<String> payloads(byte[] stream, int pid) {
    List<String> payloads = new ArrayList<>();
    for (int at = 0; at + 188 <= stream.length; at += 188) {
      if (pidAt(stream, at) == pid && (stream[at + 3] & 0x10) != 0) {
        int header = (stream[at + 3] & 0x20) == 0 ? 4 : 5 + (stream[at + 4] & 0xFF);
        payloads.add(HexFormat.of().formatHex(stream, at + header, at + 188));
      }
    }
    return payloads;
  }

  static int pidAt(byte[] stream, int at) {
    return ByteBuffer.wrap(stream).getShort(at + 1) & 0x1FFF;
  }
}
