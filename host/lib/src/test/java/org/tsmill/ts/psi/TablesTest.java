package org.tsmill.ts.psi;

import static org.assertj.core.api.Assertions.assertThat;
import static org.tsmill.testing.Payloads.hex;
import static org.tsmill.testing.Payloads.withCrc;

import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.tsmill.testing.Payloads;

class TablesTest {
  @Test
  void patHasTheStandardsLayout() {
    assertThat(new Pat(1, 0, Map.of(1, 0x1000)).toSection().toBytes())
        .isEqualTo(hex("00B00D0001C100000001F000"));
  }

  @Test
  void pmtSurvivesARoundTrip() {
    Pmt.Stream audio = new Pmt.Stream(0x0F, 0x101, List.of(Descriptor.language("fra")));
    Pmt pmt = new Pmt(7, 3, 0x101, List.of(Descriptor.registration("CUEI")), List.of(audio));

    assertThat(Pmt.parse(reread(pmt.toSection()))).contains(pmt);
  }

  @Test
  void descriptorThatRunsPastItsLoopIsLeftOut() {
    byte[] section = Payloads.section(2, 1, 0, hex("E100F0001BE100F0040A09656E0FE101F000"));

    assertThat(Pmt.parse(Section.parse(section).orElseThrow()).orElseThrow().streams())
        .containsExactly(
            new Pmt.Stream(0x1B, 0x100, List.of()), new Pmt.Stream(15, 0x101, List.of()));
  }

  @Test
  void longSdtIsSplitIntoSectionsOfAtMost1024Bytes() {
    List<Sdt.Service> services =
        IntStream.rangeClosed(1, 40)
            .mapToObj(id -> new Sdt.Service(id, 1, "provider", "Первый канал 第一 " + id))
            .toList();
    List<Section> sections = new Sdt(1, 2, 0, services).toSections();

    assertThat(sections).hasSize(3).allMatch(section -> section.toBytes().length + 4 <= 1024);
    assertThat(sections.stream().flatMap(section -> Sdt.parse(reread(section)).services().stream()))
        .containsExactlyElementsOf(services);
  }

  @Test
  void trackerFollowsChangesOfContentAndForgetsProgramsThatLeave() {
    ProgramTracker tracker = new ProgramTracker();
    byte[] pmt = new Pmt(1, 0, 0x100, List.of(), List.of()).toSection().toBytes();

    assertThat(tracker.accept(0x1000, withCrc(pmt))).isTrue();
    assertThat(tracker.accept(0, Payloads.pat(0, 0, 0x10, 1, 0x1000))).isTrue();
    assertThat(tracker.accept(0x1000, withCrc(pmt))).isFalse();
    assertThat(tracker.pmtPids()).isEqualTo(Map.of(1, 0x1000));
    assertThat(tracker.pmts()).containsOnlyKeys(1);

    assertThat(tracker.accept(0, Payloads.pat(0, 2, 0x1001))).isTrue();
    assertThat(tracker.pmts()).isEmpty();
  }

  private static Section reread(Section section) {
    return Section.parse(withCrc(section.toBytes())).orElseThrow();
  }
}
