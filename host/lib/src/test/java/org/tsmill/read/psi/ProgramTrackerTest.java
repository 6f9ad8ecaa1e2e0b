package org.tsmill.read.psi;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Collections;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.tsmill.si.CaDescriptor;
import org.tsmill.si.Cat;
import org.tsmill.si.Descriptor;
import org.tsmill.si.Pat;
import org.tsmill.si.Pmt;
import org.tsmill.si.Section;
import org.tsmill.si.Table;

class ProgramTrackerTest {
  private final ProgramTracker tracker = new ProgramTracker();

  @Test
  void changeIsToldByContentAndNotByVersion() {
    Pmt first = new Pmt(1, 0, 0x100, List.of(), List.of());
    Pmt second = new Pmt(1, 0, 0x200, List.of(), List.of());

    assertThat(send(0x1000, first)).isEqualTo(new TableChange(0x1000, first));
    assertThat(send(0x1000, first)).isNull();
    assertThat(send(0x1000, second)).isEqualTo(new TableChange(0x1000, second));
  }

  @Test
  void programThatLeavesThePatIsForgottenUntilItsPmtComesAgain() {
    Pmt pmt = new Pmt(1, 0, 0x100, List.of(), List.of());
    send(0x1000, pmt);
    send(0, new Pat(1, 0, Map.of(0, 0x10, 1, 0x1000)));
    assertThat(tracker.pmtPids()).isEqualTo(Map.of(1, 0x1000));
    assertThat(tracker.pmts()).containsOnlyKeys(1);

    send(0, new Pat(1, 0, Map.of(2, 0x1001)));
    assertThat(tracker.pmts()).isEmpty();
    assertThat(send(0x1000, pmt)).isNotNull();
  }

  @Test
  void pmtOnAnotherPidThanThePatGivesIsIgnored() {
    send(0, new Pat(1, 0, Map.of(1, 0x1000)));

    assertThat(send(0x1001, new Pmt(1, 0, 0x100, List.of(), List.of()))).isNull();
  }

  @Test
  void tableIsWholeOnlyWithAllSectionsOfOneVersion() {
    List<Descriptor> many = Collections.nCopies(200, new CaDescriptor(1, 0x30));
    List<Section> old = new Cat(0, many).toSections();
    List<Section> next = new Cat(1, many).toSections();

    assertThat(wholeAfter(old.get(1))).isNull();
    assertThat(wholeAfter(old.get(0))).isEqualTo(new Cat(0, many));
    assertThat(wholeAfter(next.get(0))).isNull();
    assertThat(wholeAfter(next.get(1))).isEqualTo(new Cat(1, many));
  }

  private Table wholeAfter(Section section) {
    return tracker.whole(tracker.accept(1, section)).orElse(null);
  }

  private TableChange send(int pid, Table table) {
    return tracker.accept(pid, table.toSections().get(0));
  }
}
