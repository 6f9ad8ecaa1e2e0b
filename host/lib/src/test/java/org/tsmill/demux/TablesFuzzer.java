package org.tsmill.demux;

import static org.assertj.core.api.Assertions.assertThat;
import static org.tsmill.testing.Broadcast.AUDIO;
import static org.tsmill.testing.Broadcast.PMT;
import static org.tsmill.testing.Broadcast.VIDEO;
import static org.tsmill.testing.Payloads.descriptor;
import static org.tsmill.testing.Payloads.hex;
import static org.tsmill.testing.Payloads.section;
import static org.tsmill.testing.Payloads.stream;

import java.util.List;
import org.tsmill.carriage.StreamKind;
import org.tsmill.testing.Payloads;
import org.tsmill.ts.psi.Pat;
import org.tsmill.ts.psi.Pmt;
import org.tsmill.ts.psi.ProgramTracker;
import org.tsmill.ts.psi.Sdt;
import org.tsmill.ts.psi.Section;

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
        section(0x42, 1, 0, hex("0001FF 0001FC800D 480B 01 02 4142 06 15436166C3A9")));
  }

  public static void fuzzerTestOneInput(byte[] input) {
    if (input.length < 3 || input.length > 4096) {
      return; // The core gives no such section.
    }
    ProgramTracker tracker = new ProgramTracker();
    for (int pid : new int[] {0, PMT}) {
      tracker.accept(pid, input);
      assertThat(tracker.accept(pid, input)).as("a repeat is a change").isFalse();
    }
    Section.parse(input).ifPresent(TablesFuzzer::parseAsEachTable);
  }

  private static void parseAsEachTable(Section section) {
    Pat pat = Pat.parse(section);
    assertThat(Pat.parse(pat.toSection())).isEqualTo(pat);
    for (Pmt pmt : Pmt.parse(section).stream().toList()) {
      assertThat(Pmt.parse(pmt.toSection())).contains(pmt);
      pmt.streams().forEach(stream -> assertThat(StreamKind.of(pmt, stream).title()).isNotBlank());
    }
    assertThat(Sdt.parse(section).services())
        .hasSizeLessThanOrEqualTo(section.body().remaining() / 5);
  }
}
