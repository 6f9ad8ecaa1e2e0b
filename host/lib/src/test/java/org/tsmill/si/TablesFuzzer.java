package org.tsmill.si;

import static org.assertj.core.api.Assertions.assertThat;
import static org.tsmill.testing.Broadcast.AUDIO;
import static org.tsmill.testing.Broadcast.PMT;
import static org.tsmill.testing.Broadcast.VIDEO;
import static org.tsmill.testing.Payloads.descriptor;
import static org.tsmill.testing.Payloads.hex;
import static org.tsmill.testing.Payloads.section;
import static org.tsmill.testing.Payloads.stream;

import java.util.List;
import org.tsmill.es.StreamKind;
import org.tsmill.read.psi.ProgramTracker;
import org.tsmill.testing.Payloads;

/** The table parsers, with no CRC in the way. What they read survives being written again. */
public final class TablesFuzzer {
  private TablesFuzzer() {}

  public static List<byte[]> seeds() {
    byte[] registration = descriptor(0x05, hex("48444D56"));
    return List.of(
        Payloads.pat(1, 0, 0x10, 1, PMT, 2, PMT + 1),
        Payloads.pmt(
            1,
            0,
            VIDEO,
            registration,
            stream(0x1B, VIDEO),
            stream(0x06, AUDIO, descriptor(0x7A, hex("00")), registration)),
        section(0x42, 1, 0, hex("0001FF 0001FC800D 480B 01 02 4142 06 15436166C3A9")),
        section(0x01, 0xFFFF, 0, descriptor(0x09, hex("0B00E123AA"))),
        section(0x4E, 1, 0, hex("0001 0002 00 4E")),
        SpliceInfoTest.SIGNAL,
        SpliceInfoTest.INSERT);
  }

  public static void fuzzerTestOneInput(byte[] input) {
    if (input.length < 3 || input.length > 3 + 0xFFF) {
      return;
    }
    byte[] bytes = input.clone();
    bytes[1] = (byte) ((bytes[1] & 0xF0) | (bytes.length - 3) >> 8);
    bytes[2] = (byte) (bytes.length - 3);
    Section section = Section.parse(bytes).orElseThrow();
    ProgramTracker tracker = new ProgramTracker();
    for (int pid : new int[] {0, 1, 0x11, PMT}) {
      tracker.accept(pid, section);
      assertThat(tracker.accept(pid, section)).as("a repeat is a change").isNull();
    }
    parseAsEachTable(section);
  }

  private static void parseAsEachTable(Section section) {
    List<Section> one = List.of(section);
    Pat.parse(one).ifPresent(pat -> assertThat(Pat.parse(pat.toSections())).contains(pat));
    Cat.parse(one).ifPresent(cat -> assertThat(Cat.parse(cat.toSections())).contains(cat));
    for (Pmt pmt : Pmt.parse(section).stream().toList()) {
      assertThat(Pmt.parse(pmt.toSections().get(0))).contains(pmt);
      pmt.streams().forEach(stream -> assertThat(StreamKind.of(pmt, stream).title()).isNotBlank());
    }
    for (Sdt sdt : Sdt.parse(one).stream().toList()) {
      assertThat(Sdt.parse(sdt.toSections()).orElseThrow().services()).isEqualTo(sdt.services());
      sdt.services().forEach(service -> assertThat(service.name()).hasSizeLessThan(256));
    }
    Eit.parse(section)
        .ifPresent(eit -> assertThat(eit.withIds(7, 8, 9).originalNetworkId()).isEqualTo(9));
    for (SpliceInfo cue : SpliceInfo.parse(section).stream().toList()) {
      assertThat(cue.delayedBy(5).delayedBy(-5).time()).isEqualTo(cue.time());
    }
  }
}
