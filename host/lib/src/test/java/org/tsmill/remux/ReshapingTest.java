package org.tsmill.remux;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.tsmill.remux.Remux.ANY_INPUT;
import static org.tsmill.testing.Broadcast.AUDIO;
import static org.tsmill.testing.Broadcast.PMT;
import static org.tsmill.testing.Broadcast.VIDEO;
import static org.tsmill.testing.Payloads.descriptor;
import static org.tsmill.testing.Payloads.filler;
import static org.tsmill.testing.Payloads.hex;
import static org.tsmill.testing.Payloads.join;
import static org.tsmill.testing.Payloads.pat;
import static org.tsmill.testing.Payloads.pes;
import static org.tsmill.testing.Payloads.pmt;
import static org.tsmill.testing.Payloads.section;
import static org.tsmill.testing.Payloads.stream;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.tsmill.BadInputException;
import org.tsmill.analyze.Indicator;
import org.tsmill.io.Source;
import org.tsmill.testing.Broadcast;
import org.tsmill.testing.Payloads;
import org.tsmill.testing.TsBuilder;
import org.tsmill.ts.Clock;

class ReshapingTest {
  private static final long FRAME_TICKS = 27 * Broadcast.FRAME;
  private static final byte[] NONE = new byte[0];

  @TempDir Path folder;

  private static String text(byte[] section) {
    return HexFormat.of().formatHex(section);
  }

  @ParameterizedTest
  @ValueSource(longs = {0, 5_000_000_000L, (300L << 33) - 50 * FRAME_TICKS})
  void aVariableRatePaddedToAConstantOneKeepsEachPacketsTime(long firstPcr) throws IOException {
    Broadcast broadcast = Broadcast.variableRate(1, firstPcr);
    broadcast.pictureSizes(i -> i % 12 == 0 ? 60 : 2 + i % 5);
    byte[] input = broadcast.run(150).ts.bytes();

    Remuxed out = Remuxed.by(Remuxed.of(input).rate(3_000_001));

    assertThat(out.faults()).isEmpty();
    assertThat(out.analysis().verdict(Indicator.PCR_ACCURACY_ERROR).count()).hasValue(0);
    assertThat(Remuxed.contents(out.bytes, VIDEO)).isEqualTo(Remuxed.contents(input, VIDEO));
    assertThat(Remuxed.contents(out.bytes, AUDIO)).isEqualTo(Remuxed.contents(input, AUDIO));
    double slot = 1504 * 27e6 / 3_000_001;
    List<Seen> pictures = out.on(VIDEO).stream().filter(Seen::starts).toList();
    for (int i = 0; i < pictures.size(); i++) {
      Seen picture = pictures.get(i);
      assertThat((picture.index() - pictures.get(0).index()) * slot)
          .isCloseTo((double) i * FRAME_TICKS, within(4 * slot));
      assertThat((double) Clock.SYSTEM.difference(picture.pts() * 300, picture.pcr()))
          .isCloseTo(Broadcast.VIDEO_LEAD * 300, within(4 * slot));
    }
  }

  @Test
  void withNoRatePcrsStayAsTheyAreAndNoNullPacketIsLeft() throws IOException {
    Broadcast broadcast = Broadcast.variableRate(1, 777).run(20);
    broadcast.ts.nulls(50);
    byte[] input = broadcast.run(20).ts.bytes();

    Remuxed out = Remuxed.by(Remuxed.of(input));

    assertThat(out.pids()).containsOnly(0, PMT, VIDEO, AUDIO);
    assertThat(out.on(VIDEO).stream().filter(Seen::hasPcr).map(Seen::pcr))
        .containsExactlyElementsOf(
            LongStream.range(0, 40).mapToObj(i -> 777 + i * FRAME_TICKS).toList());
    assertThat(out.sections(PMT))
        .containsExactly(text(pmt(1, 0, VIDEO, NONE, stream(2, VIDEO), stream(3, AUDIO))));
  }

  @ParameterizedTest
  @ValueSource(longs = {0, 2_000_000})
  void pcrsAreAddedWhereTheInputHasTooFew(long rate) throws IOException {
    Broadcast broadcast = Broadcast.variableRate(1, 0);
    for (int i = 0; i < 10; i++) {
      broadcast.frame(0).tables().origin += 9 * FRAME_TICKS;
    }
    Remux remux = Remuxed.of(broadcast.ts.bytes());

    Remuxed out = Remuxed.by(rate == 0 ? remux : remux.rate(rate));

    assertThat(out.faults()).isEmpty();
    assertThat(out.report.clockJumps()).isZero();
  }

  @Test
  void descriptorsAndAllKindsOfPayloadPassUnderTheirNewPids() throws IOException {
    byte[] subtitling = descriptor(0x59, hex("656e67 10 0001 0002"));
    byte[] cue = Payloads.shortSection(0xFC, hex("00 0000000000 00 fff001 00 0000"), true);
    byte[] privateTable = section(0x90, 7, 3, filler(1, 20));
    Broadcast broadcast = Broadcast.variableRate(7, 0);
    for (int i = 0; i < 30; i++) {
      broadcast
          .frame(0)
          .ts
          .pat(0, 0x10, 7, PMT)
          .sections(
              PMT,
              pmt(
                  7,
                  4,
                  VIDEO,
                  descriptor(9, hex("0b00 e200 aa")),
                  stream(2, VIDEO),
                  stream(3, AUDIO),
                  stream(6, 0x102, subtitling),
                  stream(0x86, 0x103)))
          .sections(1, section(1, 0xFFFF, 0, descriptor(9, hex("0b00 e201"))))
          .pes(0x102, pes(0xBD, i * 3600 + 9000, filler(i, 300)))
          .sections(0x103, cue)
          .sections(0x10, section(0x40, 1, 0, filler(2, 9)))
          .sections(0x200, Payloads.shortSection(0x80, filler(i, 40), false))
          .sections(0x201, Payloads.shortSection(0x82, filler(i, 50), false))
          .payload(0x555, filler(i, 184));
    }
    broadcast.ts.sections(PMT, privateTable);
    broadcast.ts.packetsOf(AUDIO).forEach(broadcast.ts::scramble);
    byte[] input = broadcast.frame(0).frame(0).ts.bytes();
    Remux remux = Remuxed.of(input).rate(2_000_000);
    Map<Integer, Integer> map =
        Map.of(VIDEO, AUDIO, AUDIO, VIDEO, PMT, 0x30, 0x102, 0x40, 0x200, 0x41, 0x201, 0x42);
    map.forEach((old, fresh) -> remux.map(ANY_INPUT, old, fresh));

    Remuxed out = Remuxed.by(remux);

    for (int pid : List.of(VIDEO, AUDIO, 0x102, 0x103, 0x10, 0x200, 0x201, 0x555)) {
      assertThat(Remuxed.contents(out.bytes, map.getOrDefault(pid, pid)))
          .isNotEmpty()
          .isEqualTo(Remuxed.contents(input, pid));
    }
    assertThat(out.sections(0)).containsExactly(text(pat(0, 0, 0x10, 7, 0x30)));
    assertThat(out.sections(1))
        .containsExactly(text(section(1, 0xFFFF, 0, descriptor(9, hex("0b00 e042")))));
    assertThat(out.sections(0x30))
        .containsOnly(
            text(
                pmt(
                    7,
                    5,
                    AUDIO,
                    descriptor(9, hex("0b00 e041 aa")),
                    stream(2, AUDIO),
                    stream(3, VIDEO),
                    stream(6, 0x40, subtitling),
                    stream(0x86, 0x103))),
            text(privateTable));
  }

  @Test
  void aDroppedPcrStreamLeavesItsPcrs() throws IOException {
    Remuxed out =
        Remuxed.by(
            Remuxed.of(Broadcast.variableRate(1, 0).run(50).ts.bytes())
                .drop(0, VIDEO)
                .rate(500_000));

    assertThat(out.on(VIDEO))
        .hasSizeGreaterThanOrEqualTo(50)
        .allMatch(packet -> packet.hasPcr() && packet.payload().length == 0);
    assertThat(out.sections(PMT)).containsExactly(text(pmt(1, 1, VIDEO, NONE, stream(3, AUDIO))));
    assertThat(out.faults()).isEmpty();
  }

  private static byte[] service(int id, String name) {
    byte[] named =
        descriptor(
            0x48, join(hex("01 00"), new byte[] {(byte) name.length()}, name.getBytes(UTF_8)));
    return join(new byte[] {0, (byte) id, (byte) 0xFD, (byte) 0x80, (byte) named.length}, named);
  }

  /** DVB's tables set the bit after section_syntax_indicator. */
  private static byte[] dvb(int tableId, int extension, byte[] body) {
    byte[] section = section(tableId, extension, 0, body);
    section[1] |= 0x40;
    return Payloads.withCrc(Arrays.copyOf(section, section.length - 4));
  }

  private static byte[] twoServices(long firstPcr) {
    Broadcast broadcast = Broadcast.variableRate(1, firstPcr);
    for (int i = 0; i < 40; i++) {
      broadcast
          .frame(0)
          .ts
          .pat(1, PMT, 2, PMT + 1)
          .pmt(PMT, 1, VIDEO, stream(2, VIDEO), stream(3, AUDIO))
          .pmt(PMT + 1, 2, 0x200, stream(3, 0x200))
          .pes(0x200, 0, 99 + i * FRAME_TICKS, pes(0xC0, 9000 + i * 3600, filler(i, 150)))
          .sections(0x11, dvb(0x42, 1, join(hex("1234 ff"), service(1, "One"), service(2, "Two"))))
          .sections(
              0x12,
              dvb(0x4E, 1, hex("0001 1234 00 4e")),
              dvb(0x4E, 2, hex("0001 1234 01 4e")),
              dvb(0x4F, 2, hex("0009 1234 00 4f")))
          .sections(0x14, Payloads.shortSection(0x70, hex("e0001200 00"), false))
          .payload(0x555, filler(i, 184));
    }
    return broadcast.ts.bytes();
  }

  @Test
  void aProgramIsCutOutWithItsNameAndEvents() throws IOException {
    byte[] input = twoServices(0);

    Remuxed out = Remuxed.by(Remuxed.of(input).program(ANY_INPUT, 2).rate(400_000));

    assertThat(out.pids()).containsOnly(0, PMT + 1, 0x200, 0x11, 0x12, 0x14, 0x1FFF);
    assertThat(out.sections(0)).containsExactly(text(pat(0, 2, PMT + 1)));
    assertThat(out.sections(0x11))
        .containsExactly(text(dvb(0x42, 1, join(hex("1234 ff"), service(2, "Two")))));
    assertThat(out.sections(0x12)).containsExactly(text(dvb(0x4E, 2, hex("0001 1234 01 4e"))));
    assertThat(Remuxed.contents(out.bytes, 0x200)).isEqualTo(Remuxed.contents(input, 0x200));
    assertThat(out.faults()).isEmpty();
  }

  @Test
  void aDroppedPmtTakesItsProgramWithIt() throws IOException {
    Remuxed out = Remuxed.by(Remuxed.of(twoServices(0)).drop(0, PMT));

    assertThat(out.pids()).containsOnly(0, PMT + 1, 0x200, 0x11, 0x12, 0x14, 0x555);
  }

  @Test
  void clashesAreResolvedInFavourOfTheEarlierInput() throws IOException {
    byte[] first = Broadcast.variableRate(2, 1_000_000_000).run(40).ts.bytes();
    byte[] second = twoServices(77);

    Remuxed out = Remuxed.by(Remuxed.of(first, second).rate(2_000_000));

    assertThat(out.report.streams())
        .containsExactly(
            new RemuxReport.Stream(2, VIDEO, "MPEG-2 video", "in0", 2, VIDEO),
            new RemuxReport.Stream(2, AUDIO, "MPEG audio", "in0", 2, AUDIO),
            new RemuxReport.Stream(1, 0x102, "MPEG-2 video", "in1", 1, VIDEO),
            new RemuxReport.Stream(1, 0x103, "MPEG audio", "in1", 1, AUDIO),
            new RemuxReport.Stream(3, 0x200, "MPEG audio", "in1", 2, 0x200));
    assertThat(Remuxed.contents(out.bytes, VIDEO)).isEqualTo(Remuxed.contents(first, VIDEO));
    assertThat(Remuxed.contents(out.bytes, 0x102)).isEqualTo(Remuxed.contents(second, VIDEO));
    assertThat(out.sections(0x11))
        .contains(text(dvb(0x42, 1, join(hex("1234 ff"), service(1, "One"), service(3, "Two")))));
    assertThat(out.sections(0x12)).contains(text(dvb(0x4E, 3, hex("0001 1234 01 4e"))));
    assertThat(out.faults()).isEmpty();
  }

  @Test
  void anInputThatEndsLeavesThePat() throws IOException {
    Remuxed out =
        Remuxed.by(
            Remuxed.of(
                    Broadcast.variableRate(1, 0).run(200).ts.bytes(),
                    Broadcast.variableRate(5, 0).run(25).ts.bytes())
                .rate(1_000_000));

    assertThat(out.sections(0))
        .containsExactly(text(pat(0, 1, PMT, 5, 0x104)), text(pat(1, 1, PMT)));
    assertThat(out.faults()).isEmpty();
  }

  @Test
  void aStreamThatAPmtAddsIsAnnouncedBeforeItsFirstPacket() throws IOException {
    Broadcast broadcast = Broadcast.variableRate(1, 0).run(100);
    byte[] wider = pmt(1, 9, VIDEO, NONE, stream(2, VIDEO), stream(3, AUDIO), stream(3, 0x102));
    broadcast.ts.sections(PMT, wider);
    broadcast.frame(0).ts.pes(0x102, pes(0xC0, broadcast.pcr() / 300, filler(0, 99)));

    Remuxed out =
        Remuxed.by(Remuxed.of(broadcast.frame(0).ts.bytes()).program(0, 1).rate(1_000_000));

    byte[] next = pmt(1, 1, VIDEO, NONE, stream(2, VIDEO), stream(3, AUDIO), stream(3, 0x102));
    Seen announcement =
        out.on(PMT).stream()
            .filter(packet -> Arrays.equals(packet.section(), next))
            .findFirst()
            .orElseThrow();
    assertThat(announcement.index())
        .isBetween(out.on(0x102).get(0).index() - 100, out.on(0x102).get(0).index());
  }

  @ParameterizedTest
  @CsvSource({"3600, true", "-30, true", "3600, false", "-30, false", "4, false"})
  void aJumpOfTheClockIsCarriedAndSignalled(long seconds, boolean signalled) throws IOException {
    Broadcast broadcast = Broadcast.variableRate(1, 40 * 27_000_000L).run(50);
    broadcast.origin += seconds * 27_000_000;
    byte[] input = broadcast.frame(signalled ? TsBuilder.DISCONTINUITY : 0).run(49).ts.bytes();

    Remuxed out = Remuxed.by(Remuxed.of(input).rate(1_000_000));

    List<Seen> pictures = out.on(VIDEO).stream().filter(Seen::starts).toList();
    assertThat(
            out.on(VIDEO).stream().filter(packet -> (packet.flags() & 0x80) != 0).map(Seen::index))
        .containsExactly(pictures.get(50).index());
    assertThat(out.stamps(VIDEO)).isEqualTo(Remuxed.stamps(input, VIDEO));
    assertThat(pictures)
        .allMatch(
            picture -> Math.abs(picture.pts() - picture.pcr() / 300 - Broadcast.VIDEO_LEAD) < 600);
    assertThat(out.bytes.length * 8 / 1e6).isCloseTo(4, within(0.1));
    assertThat(out.report.clockJumps()).isEqualTo(1);
    assertThat(out.faults()).isEmpty();
  }

  @Test
  void aSingleWrongPcrIsMended() throws IOException {
    Broadcast broadcast = Broadcast.variableRate(1, 0).run(50);
    int next = broadcast.ts.count();
    byte[] input = broadcast.run(50).ts.corrupt(next, 6).bytes();

    Remuxed out = Remuxed.by(Remuxed.of(input).rate(1_000_000));

    assertThat(out.report.clockJumps()).isZero();
    assertThat(out.faults()).isEmpty();
  }

  @Test
  void aLostPacketStaysVisible() throws IOException {
    TsBuilder ts = Broadcast.variableRate(1, 0).run(50).ts;

    Remuxed out = Remuxed.by(Remuxed.of(ts.lose(ts.packetsOf(AUDIO).get(20)).bytes()));

    assertThat(out.faults())
        .extracting(fault -> fault.indicator() + " " + fault.count())
        .containsExactly(Indicator.CONTINUITY_COUNT_ERROR + " 1");
  }

  private Path bursty() throws IOException {
    Broadcast broadcast = Broadcast.variableRate(1, 0);
    broadcast.pictureSizes(i -> i % 50 == 10 ? 400 : 3);
    return Files.write(folder.resolve("in.ts"), broadcast.run(150).ts.bytes());
  }

  @Test
  void videoGivesWayToAudioInABurst() throws IOException {
    Remuxed out = Remuxed.by(new Remux(List.of(Source.of(bursty()))).rate(2_000_000));

    List<Seen> audio = out.on(AUDIO);
    for (int i = 1; i < audio.size(); i++) {
      assertThat((audio.get(i).index() - audio.get(i - 1).index()) * 0.752)
          .as("ms apart")
          .isLessThan(65);
    }
    assertThat(Remuxed.contents(out.bytes, VIDEO))
        .isEqualTo(Remuxed.contents(Files.readAllBytes(bursty()), VIDEO));
    assertThat(out.faults()).isEmpty();
  }

  @Test
  void aRateThatIsTooLowIsRefusedWithTheOneThatIsNeeded() throws IOException {
    List<Source> input = List.of(Source.of(bursty()));
    long lowest = Remuxed.by(new Remux(input).lowestRate()).report.rate().orElseThrow();

    // 400 packets, and those of the other streams, within the picture's lead of half a second.
    assertThat(lowest).isBetween(1_230_000L, 1_400_000L);
    assertThatThrownBy(() -> Remuxed.by(new Remux(input).rate(lowest * 97 / 100)))
        .isInstanceOf(BadInputException.class)
        .hasMessageMatching(".* is too low: this content needs 1[23]\\d+ bit/s.*");
    assertThatThrownBy(() -> Remuxed.by(Remuxed.of(Files.readAllBytes(bursty())).rate(50_000)))
        .hasMessageContaining("the part read so far needs");
  }

  @ParameterizedTest
  @ValueSource(longs = {0, 3_000_000, 40_000_000})
  void theOutputDoesNotDependOnHowTheInputIsRead(long rate) throws IOException {
    byte[] bursty = Files.readAllBytes(bursty());
    for (List<byte[]> inputs : List.of(List.of(bursty), List.of(twoServices(5), bursty))) {
      List<byte[]> outputs = new ArrayList<>();
      for (int most : List.of(190, 1316, 50_001)) {
        Remux remux = new Remux(inputs.stream().map(input -> inPieces(input, most)).toList());
        outputs.add(Remuxed.by(rate == 0 ? remux : remux.rate(rate)).bytes);
      }
      assertThat(outputs).allMatch(output -> Arrays.equals(output, outputs.get(0)));
    }
  }

  private static Source inPieces(byte[] bytes, int most) {
    return Source.of(
        "pieces",
        new ByteArrayInputStream(bytes) {
          @Override
          public synchronized int read(byte[] into, int offset, int length) {
            return super.read(into, offset, Math.min(length, most));
          }
        });
  }

  @Test
  void anInputWithNoPcrIsTimedByItsStamps() throws IOException {
    TsBuilder ts = new TsBuilder().pat(1, PMT).pmt(PMT, 1, 0x1FFF, stream(3, AUDIO));
    IntStream.range(0, 100).forEach(i -> ts.pes(AUDIO, pes(0xC0, i * 3600L, filler(i, 170))));

    Remuxed out = Remuxed.by(Remuxed.of(ts.bytes()).rate(1_000_000));

    assertThat(out.warnings).containsExactly("in0: has no PCR; taking it to run at 37600 bit/s");
    assertThat(out.bytes.length * 8 / 1e6).isCloseTo(4, within(0.1));
    assertThat(out.stamps(AUDIO)).hasSize(100);
  }

  @Test
  void choicesThatCannotBeMetAreRefused() {
    byte[] one = Broadcast.variableRate(1, 0).run(5).ts.bytes();
    byte[] two = Broadcast.variableRate(2, 0).run(5).ts.bytes();
    Map.of(
            "there is no program 9 with a PMT: in0 has 1; in1 has 2",
                Remuxed.of(one, two).program(ANY_INPUT, 9),
            "no program is picked from in1", Remuxed.of(one, two).program(ANY_INPUT, 1),
            "in0: uses PID 0x0101 already", Remuxed.of(one).map(0, VIDEO, AUDIO),
            "two PIDs are mapped to 0x0200",
                Remuxed.of(one).map(0, VIDEO, 0x200).map(0, AUDIO, 0x200),
            "PID 0x0100 is mapped twice", Remuxed.of(one).map(0, VIDEO, 0x200).map(0, VIDEO, 0x201),
            "PID 0x0011 is reserved", Remuxed.of(one).map(0, VIDEO, 0x11),
            "in1: has no PMT", Remuxed.of(one, new TsBuilder().nulls(20).bytes()),
            "in1: is not a transport stream", Remuxed.of(one, filler(0, 9000)),
            "in0: is empty", Remuxed.of(NONE),
            "only one input can be edited", Remuxed.of(one, two).reschedule())
        .forEach(
            (message, remux) ->
                assertThatThrownBy(() -> Remuxed.by(remux))
                    .isInstanceOf(BadInputException.class)
                    .hasMessageContaining(message));
  }
}
