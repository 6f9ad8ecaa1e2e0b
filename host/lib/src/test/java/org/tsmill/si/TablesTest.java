package org.tsmill.si;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.tsmill.testing.Payloads.descriptor;
import static org.tsmill.testing.Payloads.filler;
import static org.tsmill.testing.Payloads.hex;

import java.io.IOException;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.tsmill.Demuxing;
import org.tsmill.testing.Corpus;
import org.tsmill.testing.Fuzzing;
import org.tsmill.testing.Payloads;

class TablesTest {
  @Test
  void patHasTheStandardsLayout() {
    assertThat(new Pat(1, 0, Map.of(1, 0x1000)).toSections())
        .containsExactly(section(hex("00B00D0001C100000001F000 2AB104B2")));
  }

  @Test
  void patKeepsItsOrderAndItsNetworkPid() {
    Section section = section(Payloads.pat(5, 9, 0x109, 0, 0x10, 2, 0x102));
    Pat pat = Pat.parse(List.of(section)).orElseThrow();

    assertThat(pat.pmtPids()).containsExactly(Map.entry(9, 0x109), Map.entry(2, 0x102));
    assertThat(pat.networkPid()).hasValue(0x10);
    assertThat(pat.version()).isEqualTo(5);
    assertThat(pat.toSections()).containsExactly(section);
  }

  @Test
  void pmtKeepsTheDescriptorsThatItDoesNotUnderstand() {
    byte[] audio =
        Payloads.stream(
            0x0F, 0x101, descriptor(0xE7, hex("010203")), descriptor(0x0A, hex("66726103")));
    Section section =
        section(Payloads.pmt(7, 3, 0x101, descriptor(0x09, hex("0B00E123CAFE")), audio));
    Pmt pmt = Pmt.parse(section).orElseThrow();

    CaDescriptor access = Descriptor.find(pmt.descriptors(), CaDescriptor.class).orElseThrow();
    assertThat(List.of(access.systemId(), access.pid())).containsExactly(0xB00, 0x123);
    assertThat(access.withPid(0x1ABC).data()).isEqualTo(hex("0B00FABCCAFE"));
    assertThat(pmt.streams().get(0).language()).contains("fra");
    assertThat(pmt.streams().get(0).descriptors())
        .containsExactly(Descriptor.of(0xE7, hex("010203")), new LanguageDescriptor("fra", 3));
    assertThat(pmt.toSections()).containsExactly(section);
  }

  @Test
  void descriptorThatRunsPastItsLoopIsLeftOut() {
    Section section =
        section(Payloads.section(2, 1, 0, hex("E100F0001BE100F0040A09656E0FE101F000")));

    assertThat(Pmt.parse(section).orElseThrow().streams())
        .containsExactly(
            new Pmt.Stream(0x1B, 0x100, List.of()), new Pmt.Stream(15, 0x101, List.of()));
  }

  @Test
  void descriptorThatIsTooShortForItsKindStaysPlain() {
    assertThat(Descriptor.of(CaDescriptor.TAG, hex("0B00E1")))
        .isExactlyInstanceOf(Descriptor.class);
    assertThat(Descriptor.of(CaDescriptor.TAG, hex("0B00E123")))
        .isEqualTo(new CaDescriptor(0xB00, 0x123));
  }

  @Test
  void longSdtIsSplitIntoSectionsOfAtMost1024Bytes() {
    List<Sdt.Service> services =
        IntStream.rangeClosed(1, 40)
            .mapToObj(
                id ->
                    new Sdt.Service(
                        id, List.of(new ServiceDescriptor(1, "provider", "Первый канал 第一 " + id))))
            .toList();
    List<Section> sections = new Sdt(1, 2, 0, services).toSections();

    assertThat(sections).hasSize(3).allMatch(each -> each.size() <= 1024 && each.lastNumber() == 2);
    assertThat(Sdt.parse(sections).orElseThrow().services()).isEqualTo(services);
    assertThat(services.get(39).name()).isEqualTo("Первый канал 第一 40");
  }

  @Test
  void serviceKeepsItsFlagsUnderAnotherId() {
    Section section = section(Payloads.section(0x46, 1, 0, hex("0002FF 0007FD3000")));
    Sdt sdt = Sdt.parse(List.of(section)).orElseThrow();
    Sdt.Service service = sdt.services().get(0).withId(8);

    assertThat(sdt.isActual()).isFalse();
    assertThat(List.of(service.hasSchedule(), service.hasPresentFollowing(), service.isScrambled()))
        .containsExactly(false, true, true);
    assertThat(service.runningStatus()).isEqualTo(1);
    assertThat(new Sdt(1, 2, 0, List.of(service)).toSections().get(0).body())
        .isEqualTo(hex("0002FF 0008FD3000"));
  }

  @Test
  void eitGetsOtherIdsAndANewCrc() {
    Eit eit =
        Eit.parse(section(Payloads.section(0x50, 1, 4, hex("0002 0003 0050 AABB")))).orElseThrow();

    assertThat(eit.isActual()).isTrue();
    assertThat(eit.withIds(7, 8, 9).toSections())
        .containsExactly(section(Payloads.withCrc(hex("50F011 0007 C90000 0008 0009 0050 AABB"))));
  }

  @Test
  void shortSectionHasACrcOnlyIfItsTableDoes() {
    Section tdt = Section.shortForm(0x70, hex("C079124500"));
    Section tot = Section.shortForm(0x73, hex("C079124500F000"));

    assertThat(tdt.toBytes()).isEqualTo(hex("707005C079124500"));
    assertThat(tot.toBytes()).isEqualTo(Payloads.withCrc(hex("73700BC079124500F000")));
    assertThat(tot.body()).isEqualTo(hex("C079124500F000"));
    assertThat(List.of(tdt.isLongForm(), tdt.hasCrc(), tot.hasCrc()))
        .containsExactly(false, false, true);
  }

  @Test
  void sectionTakes4096BytesAndNoMore() {
    Section longest = Section.longForm(0x80, 1, 2, 3, 4, filler(1, 4084));

    assertThat(section(longest.toBytes()).body()).isEqualTo(filler(1, 4084));
    assertThat(longest.isIntact()).isTrue();
    assertThatThrownBy(() -> Section.longForm(0x80, 1, 2, 3, 4, new byte[4085]))
        .hasMessageContaining("4096");
  }

  @Test
  void damagedOrCutSectionIsToldFromAWholeOne() {
    byte[] pat = Payloads.pat(0, 1, 0x100);
    pat[9]++;

    assertThat(section(pat).isIntact()).isFalse();
    assertThat(Section.parse(Arrays.copyOf(pat, pat.length - 1))).isEmpty();
    assertThat(Pmt.parse(section(pat))).isEmpty();
  }

  @Test
  void valueThatDoesNotFitItsFieldIsRefusedByName() {
    assertThatThrownBy(() -> new Pmt.Stream(2, 0x2000, List.of()))
        .hasMessage("elementary_PID must be from 0 to 8191, not 8192");
    assertThatThrownBy(() -> new Cat(32, List.of())).hasMessageStartingWith("version_number");
    assertThatThrownBy(() -> new RegistrationDescriptor("AC3"))
        .hasMessageStartingWith("format_identifier");
  }

  @Test
  void mutatedTablesAreReadWithoutFailure() throws IOException {
    Fuzzing.replay(TablesFuzzer::fuzzerTestOneInput, TablesFuzzer.seeds(), 5000);
  }

  /** Real tables, read and written again. All of these set their reserved bits. */
  @Test
  void offAirTablesGiveTheirBytesBack() throws IOException {
    List<Section> known = new ArrayList<>();
    for (String name :
        List.of("dvb-20-programs.ts", "dvb-11-programs-scrambled.ts", "dvb-pmt-spans-packets.ts")) {
      for (Section section : Demuxing.sectionsOf(Files.readAllBytes(Corpus.file("ts/" + name)))) {
        List<Section> one = List.of(section);
        Stream.of(Pat.parse(one), Cat.parse(one), Sdt.parse(one), Pmt.parse(section))
            .flatMap(Optional::stream)
            .forEach(
                table -> {
                  assertThat(table.toSections().get(0).body()).isEqualTo(section.body());
                  known.add(section);
                });
      }
    }
    assertThat(known).extracting(Section::tableId).contains(0x00, 0x02, 0x42);
  }

  private static Section section(byte[] bytes) {
    return Section.parse(bytes).orElseThrow();
  }
}
