package org.tsmill.demux;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.entry;
import static org.tsmill.testing.Broadcast.AUDIO;
import static org.tsmill.testing.Broadcast.PMT;
import static org.tsmill.testing.Broadcast.VIDEO;
import static org.tsmill.testing.Media.FPS_25;
import static org.tsmill.testing.Media.P;
import static org.tsmill.testing.Media.aac;
import static org.tsmill.testing.Media.frames;
import static org.tsmill.testing.Media.h264;
import static org.tsmill.testing.Media.picture;
import static org.tsmill.testing.Media.sequence;
import static org.tsmill.testing.Payloads.descriptor;
import static org.tsmill.testing.Payloads.filler;
import static org.tsmill.testing.Payloads.hex;
import static org.tsmill.testing.Payloads.join;
import static org.tsmill.testing.Payloads.pes;
import static org.tsmill.testing.Payloads.section;
import static org.tsmill.testing.Payloads.shortSection;
import static org.tsmill.testing.Payloads.stream;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.tsmill.BadInputException;
import org.tsmill.device.Capabilities;
import org.tsmill.device.Device;
import org.tsmill.device.DeviceException;
import org.tsmill.reference.ReferenceDevice;
import org.tsmill.testing.Media;
import org.tsmill.testing.Payloads;
import org.tsmill.testing.TsBuilder;

/** What the tables decide: names, kinds and the choice of streams. */
class TablesTest {
  private static final int DATA = 0x102;

  private static final byte[] SPLICE = shortSection(0xFC, filler(0, 300), true);

  private static TsBuilder program(byte[]... streams) {
    return new TsBuilder().pat(1, PMT).pmt(PMT, 1, VIDEO, streams);
  }

  private static TsBuilder twoPrograms() {
    return new TsBuilder()
        .pes(VIDEO, pes(0xE0, 0, h264(0, 200)))
        .pes(0x200, pes(0xE0, 0, h264(10, 200)))
        .pat(1, PMT, 2, PMT + 1, 3, PMT + 2)
        .pmt(PMT + 1, 2, 0x200, stream(0x1B, 0x200))
        .pmt(PMT, 1, VIDEO, stream(0x1B, VIDEO), stream(0x0F, AUDIO))
        .sections(0x11, section(0x42, 1, 0, filler(0, 20)))
        .pes(VIDEO, pes(0xE0, 0, h264(1, 200)))
        .pes(0x200, pes(0xE0, 0, h264(11, 200)))
        .pes(AUDIO, pes(0xC0, 0, aac(0)));
  }

  @Test
  void programZeroIsTheNitAndTheEntriesAfterItCount() throws IOException {
    TsBuilder ts = new TsBuilder().pat(0, 0x10, 7, PMT).pmt(PMT, 7, VIDEO, stream(0x24, VIDEO));
    ts.sections(0x10, section(0x40, 1, 0, filler(0, 9))).pes(VIDEO, pes(0xE0, 0, filler(0, 99)));
    Demuxed result = Demuxed.of(ts);

    assertThat(result.files()).containsOnlyKeys("0100.hevc");
    assertThat(result.report().warnings()).isEmpty();
  }

  @Test
  void pmtThatSpansPacketsAfterAPrivateSectionIsRead() throws IOException {
    byte[] pmt = Payloads.pmt(1, 0, VIDEO, descriptor(0x90, filler(0, 250)), stream(0x24, VIDEO));
    TsBuilder ts =
        new TsBuilder().pat(1, PMT).sections(PMT, section(0xC0, 0, 0, filler(1, 99)), pmt);

    assertThat(Demuxed.of(ts.pes(VIDEO, pes(0xE0, 0, filler(0, 99)))).files())
        .containsOnlyKeys("0100.hevc");
  }

  @Test
  void framesBeforeTheFirstPmtAreKeptAlsoForOneProgram() throws IOException {
    assertThat(Demuxed.of(twoPrograms(), new Demultiplexer().program(1)).files())
        .containsOnly(
            entry("0100.h264", join(h264(0, 200), h264(1, 200))), entry("0101.aac", aac(0)));
  }

  @Test
  void streamThatOnlyALaterPmtListsIsKeptFromItsStart() throws IOException {
    TsBuilder ts = new TsBuilder().pat(1, PMT).pmt(PMT, 1, 0x1FFF, stream(0x0F, AUDIO));
    ts.pes(VIDEO, pes(0xE0, 0, filler(0, 99))).pes(AUDIO, pes(0xC0, 0, aac(0)));
    ts.pmt(PMT, 1, 0x1FFF, stream(0x0F, AUDIO), stream(0x1B, VIDEO));
    ts.pes(VIDEO, pes(0xE0, 0, filler(1, 99)));

    assertThat(Demuxed.of(ts, new Demultiplexer().program(1)).file("0100.h264"))
        .isEqualTo(join(filler(0, 99), filler(1, 99)));
  }

  @Test
  void listedPidThatStaysEmptyOrScrambledIsReportedAndGetsNoFile() throws IOException {
    TsBuilder ts = program(stream(0x1B, VIDEO), stream(0x0F, AUDIO), stream(0x81, DATA));
    ts.pes(DATA, pes(0xBD, 0, filler(0, 99))).scramble(2).pes(AUDIO, pes(0xC0, 0, aac(0)));
    Demuxed result = Demuxed.of(ts);

    assertThat(result.files()).containsOnlyKeys("0101.aac");
    assertThat(result.report().warnings())
        .containsExactly(
            "listed in a PMT, but with nothing to extract: 0x0100 (H.264, no packets)",
            "scrambled, so not extracted: 0x0102 (AC-3, scrambled)");
  }

  @Test
  void withNoTablesContentNamesTheFiles() throws IOException {
    TsBuilder ts =
        new TsBuilder()
            .pes(0x30, pes(0xE0, 0, picture(P, 0, 99)))
            .pes(0x31, pes(0xC0, 0, join(filler(0, 33), frames(0, 9, Media::mp3))))
            .pes(0x32, pes(0xBD, 0, filler(0, 99)))
            .sections(0x33, SPLICE)
            .sections(0x1FFB, section(0xC7, 0, 0, filler(0, 9)));
    Demuxed result = Demuxed.of(ts);

    assertThat(result.files()).containsOnlyKeys("0030.m2v", "0031.mp3", "0032.bin", "0033.bin");
    assertThat(result.report().warnings()).singleElement().asString().startsWith("in no PMT");
  }

  @ParameterizedTest
  @ValueSource(ints = {0x03, 0x04})
  void layerOfMpegAudioComesFromContent(int type) throws IOException {
    TsBuilder ts = program(stream(type, AUDIO), stream(type, DATA));
    ts.pes(AUDIO, pes(0xC0, 0, frames(0, 3, Media::mp2)));
    Demuxed result = Demuxed.of(ts.pes(DATA, pes(0xC0, 0, frames(0, 3, Media::mp3))));

    assertThat(result.files()).containsOnlyKeys("0101.mp2", "0102.mp3");
    assertThat(result.report().warnings()).isEmpty();
  }

  @Test
  void contentOverrulesAWrongPmt() throws IOException {
    TsBuilder ts = program(stream(0x02, VIDEO), stream(0x11, AUDIO));
    ts.pes(VIDEO, pes(0xE0, 0, h264(0, 99))).pes(AUDIO, pes(0xC0, 0, frames(0, 5, Media::aac)));
    Demuxed result = Demuxed.of(ts);

    assertThat(result.files()).containsOnlyKeys("0100.h264", "0101.aac");
    assertThat(result.report().warnings())
        .containsExactly(
            "not what the PMT says, so named by content: 0x0100 (H.264), 0x0101 (AAC)");
  }

  /** The codecs change before PES packet 6, and change back before 12. */
  @ParameterizedTest
  @ValueSource(ints = {-2, -1, 0, 1, 2, 4, 99})
  void codecsThatChangeGetAFileEachHoweverLateThePmtSaysSo(int lateness) throws IOException {
    byte[][] first = {stream(0x1B, VIDEO), stream(0x0F, AUDIO)};
    TsBuilder ts = program(first);
    for (int n = 0; n < 18; n++) {
      if (n == 6 + lateness) {
        ts.pmt(PMT, 1, VIDEO, stream(0x02, VIDEO), stream(0x03, AUDIO));
      } else if (n == 12 + lateness) {
        ts.pmt(PMT, 1, VIDEO, first);
      }
      ts.pes(VIDEO, pes(0xE0, n, n / 6 == 1 ? picture(P, n, 99) : h264(n, 99)));
      ts.pes(AUDIO, pes(0xC0, n, n / 6 == 1 ? Media.mp2(n) : aac(n)));
    }
    Demuxed result = Demuxed.of(ts, new Demultiplexer().timestamps());

    assertThat(result.files())
        .hasSize(8)
        .contains(
            entry(
                "0100.h264",
                join(frames(0, 6, n -> h264(n, 99)), frames(12, 18, n -> h264(n, 99)))),
            entry("0100.m2v", frames(6, 12, n -> picture(P, n, 99))),
            entry("0101.aac", join(frames(0, 6, Media::aac), frames(12, 18, Media::aac))),
            entry("0101.mp2", frames(6, 12, Media::mp2)));
    assertThat(result.rows("0101.aac").get(6)).endsWith(",600,100,12,,0");
  }

  @Test
  void syncWordThatOpensAPesByChanceChangesNothing() throws IOException {
    byte[] audio = frames(0, 20, Media::aac);
    System.arraycopy(hex("FFFD44C0"), 0, audio, 1050, 4);
    TsBuilder ts = program(stream(0x0F, AUDIO));
    for (int at = 0; at < audio.length; at += 350) {
      ts.pes(AUDIO, pes(0xC0, 0, Arrays.copyOfRange(audio, at, Math.min(audio.length, at + 350))));
    }

    assertThat(Demuxed.of(ts).files()).containsOnly(entry("0101.aac", audio));
  }

  @Test
  void streamsWithNoFramerGoToBinEvenIfTheyOpenLikeACodec() throws IOException {
    TsBuilder ts =
        program(stream(0x10, VIDEO), stream(0x06, DATA, descriptor(0x59, filler(0, 8))))
            .pes(VIDEO, pes(0xE0, 0, sequence(FPS_25)))
            .pes(DATA, pes(0xBD, 0, filler(1, 99)))
            .pmt(
                PMT,
                1,
                VIDEO,
                stream(0x10, VIDEO),
                stream(0x06, DATA, descriptor(0x56, filler(0, 5))))
            .pes(DATA, pes(0xBD, 0, filler(2, 99)));
    Demuxed result = Demuxed.of(ts);

    assertThat(result.files())
        .containsOnly(
            entry("0100.bin", sequence(FPS_25)),
            entry("0102.bin", filler(1, 99)),
            entry("0102-2.bin", filler(2, 99)));
    assertThat(result.report().streams())
        .extracting(DemuxReport.Stream::kind)
        .containsExactly("MPEG-4 video", "DVB subtitles", "teletext");
  }

  @Test
  void sectionsAreWrittenWholeAndOnlyIfTheirCrcIsGood() throws IOException {
    byte[] noCrc = shortSection(0x80, filler(1, 20), false);
    TsBuilder ts = program(stream(0x86, DATA)).sections(DATA, SPLICE, noCrc);
    ts.sections(DATA, SPLICE).corrupt(4, 99).sections(DATA, SPLICE).lose(7).sections(DATA, SPLICE);
    Demuxed result = Demuxed.of(ts);

    assertThat(result.files()).containsOnly(entry("0102.bin", join(SPLICE, noCrc, SPLICE)));
    assertThat(result.damage())
        .containsOnly(entry(Damage.BAD_SECTIONS, 2L), entry(Damage.GAPS, 1L));
    assertThat(result.stream(DATA).units()).isEqualTo(3);
  }

  @Test
  void tablesAreExtractedOnlyWhenNamed() throws IOException {
    assertThat(Demuxed.of(twoPrograms()).files())
        .containsOnlyKeys("0100.h264", "0101.aac", "0200.h264");
    assertThat(Demuxed.of(twoPrograms(), new Demultiplexer().program(2).pid(0x11)).files())
        .containsOnlyKeys("0011.bin", "0200.h264")
        .contains(entry("0011.bin", section(0x42, 1, 0, filler(0, 20))));
  }

  @Test
  void filterLetsASmallCorePickAPidFromMany() throws IOException {
    TsBuilder ts = new TsBuilder();
    IntStream.range(0x300, 0x340).forEach(pid -> ts.pes(pid, pes(0xBD, 0, filler(pid, 9))));
    ts.pat(1, PMT).pmt(PMT, 1, VIDEO, stream(0x24, VIDEO)).pes(VIDEO, pes(0xE0, 0, filler(0, 99)));
    Device small = new ReferenceDevice(new Capabilities(0, 3));

    assertThat(
            Demuxed.of(new ByteArrayInputStream(ts.bytes()), new Demultiplexer().pid(VIDEO), small)
                .files())
        .containsOnly(entry("0100.hevc", filler(0, 99)));
    assertThatThrownBy(
            () -> Demuxed.of(new ByteArrayInputStream(ts.bytes()), new Demultiplexer(), small))
        .isInstanceOf(DeviceException.class)
        .hasMessageContaining("can track 3 PIDs");
  }

  @Test
  void whatIsAskedForAndAbsentIsRefusedWithWhatIsThere() {
    assertThatThrownBy(() -> Demuxed.of(twoPrograms(), new Demultiplexer().program(3)))
        .isInstanceOf(BadInputException.class)
        .hasMessage("in: has no PMT for program 3; its programs are 1, 2, 3 (no PMT)");
    assertThatThrownBy(() -> Demuxed.of(twoPrograms(), new Demultiplexer().pid(VIDEO).pid(0x99)))
        .isInstanceOf(BadInputException.class)
        .hasMessage(
            "in: has nothing to extract on PID 0x0099; its tables list 0x0100 (H.264),"
                + " 0x0101 (AAC), 0x0200 (H.264)");
    assertThatThrownBy(() -> Demuxed.of(program(stream(0x1B, VIDEO)).nulls(1)))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("0x0000 (tables), 0x0100 (H.264, no packets), 0x1000 (tables)");
  }
}
