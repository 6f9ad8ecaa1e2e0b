package org.tsmill.read;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;
import static org.tsmill.testing.Broadcast.AUDIO;
import static org.tsmill.testing.Broadcast.VIDEO;
import static org.tsmill.testing.Payloads.NO_STAMP;
import static org.tsmill.testing.Payloads.filler;
import static org.tsmill.testing.Payloads.hex;
import static org.tsmill.testing.Payloads.pes;
import static org.tsmill.testing.Payloads.stream;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PipedInputStream;
import java.io.PipedOutputStream;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalInt;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.tsmill.BadInputException;
import org.tsmill.codec.AccessUnit;
import org.tsmill.codec.Codec;
import org.tsmill.codec.Format;
import org.tsmill.device.Device;
import org.tsmill.device.DeviceSpec;
import org.tsmill.io.Source;
import org.tsmill.read.StreamEvent.Kind;
import org.tsmill.si.Pat;
import org.tsmill.si.Pmt;
import org.tsmill.si.Section;
import org.tsmill.si.SpliceInfo;
import org.tsmill.si.Table;
import org.tsmill.testing.Broadcast;
import org.tsmill.testing.Media;
import org.tsmill.testing.Payloads;
import org.tsmill.testing.TsBuilder;

class TsReaderTest {
  private static final long WRAP = 1L << 33;

  private final List<AccessUnit> units = new ArrayList<>();
  private final List<StreamEvent> events = new ArrayList<>();

  private static TsReader readerOf(byte[] stream) {
    return new TsReader(Source.of("test", new ByteArrayInputStream(stream)));
  }

  private void run(TsReader reader) throws IOException {
    try (Device device = DeviceSpec.parse("ref").open()) {
      reader.onAccessUnit(units::add).onEvent(events::add).run(device);
    }
  }

  private List<AccessUnit> unitsOf(int pid) {
    return units.stream().filter(unit -> unit.pid() == pid).toList();
  }

  private List<Kind> kinds() {
    return events.stream().map(StreamEvent::kind).filter(kind -> kind != Kind.NEW_PMT).toList();
  }

  private static TsBuilder withAudio(int streamType) {
    return new TsBuilder().pat(1, 0x1000).pmt(0x1000, 1, 0x1FFF, stream(streamType, AUDIO));
  }

  @Test
  void everyUnitHasItsBytesAndItsStampCountedOnPastTheWrap() throws IOException {
    Broadcast broadcast = Broadcast.constantRate(3);
    broadcast.origin = (WRAP - 90_000) * 300;

    run(readerOf(broadcast.build().bytes()));

    for (Broadcast.Component sent : List.of(broadcast.video, broadcast.audio)) {
      assertThat(unitsOf(sent.pid))
          .extracting(AccessUnit::pts, AccessUnit::dts, AccessUnit::bytes)
          .containsExactlyElementsOf(
              sent.items.stream()
                  .map(
                      item ->
                          tuple(
                              broadcast.stampOf(item),
                              broadcast.stampOf(item),
                              ByteBuffer.wrap(item.data)))
                  .toList());
    }
    assertThat(units.get(units.size() - 1).pts()).isGreaterThan(WRAP);
    assertThat(unitsOf(VIDEO).get(0).format()).hasToString("MPEG-2 video Main@Main 720x576");
    assertThat(kinds()).isEmpty();
  }

  @Test
  void aPictureWithNoStampFollowsFromTheLastThatHadOne() throws IOException {
    Broadcast broadcast = Broadcast.constantRate(2);
    IntStream.range(0, 50).forEach(i -> broadcast.video.items.get(i).stamped = i % 10 == 3);

    run(readerOf(broadcast.build().bytes()));

    assertThat(unitsOf(VIDEO))
        .extracting(AccessUnit::pts)
        .containsExactlyElementsOf(broadcast.video.items.stream().map(broadcast::stampOf).toList());
  }

  @Test
  void audioFramesAreFoundAndTimedAcrossPesPackets() throws IOException {
    byte[] frames = Media.frames(0, 10, Media::mp2);
    TsBuilder ts = withAudio(0x03);
    ts.pes(AUDIO, pes(0xC0, 9000, Arrays.copyOf(frames, 1000)));
    ts.pes(AUDIO, pes(0xC0, NO_STAMP, Arrays.copyOfRange(frames, 1000, frames.length)));

    run(readerOf(ts.bytes()));

    assertThat(units).hasSize(10);
    for (int i = 0; i < 10; i++) {
      assertThat(units.get(i).data()).isEqualTo(Media.mp2(i));
      assertThat(units.get(i).pts()).isEqualTo(9000 + 2160 * i);
    }
  }

  @Test
  void contentOverrulesAWrongPmt() throws IOException {
    TsBuilder ts = withAudio(0x03);
    IntStream.range(0, 20).forEach(i -> ts.pes(AUDIO, pes(0xC0, 2090L * i, Media.aac(i))));

    run(readerOf(ts.bytes()));

    assertThat(units).hasSize(20).allMatch(unit -> unit.format().codec() == Codec.AAC_ADTS);
    assertThat(kinds()).containsExactly(Kind.WRONG_PMT);
    assertThat(events.get(1).toString())
        .endsWith("PID 0x0101 is AAC by its content, though its PMT says MPEG audio");
  }

  @Test
  void aChosenProgramIsReadFromBeforeItsPmtAndNoOtherIs() throws IOException {
    byte[] teletext = stream(0x06, 0x200, hex("56 05 656E67 0900"));
    TsBuilder ts = new TsBuilder().pes(0x200, pes(0xBD, 100, filler(1, 50)));
    ts.pes(AUDIO, pes(0xC0, 0, Media.frames(0, 8, Media::mp2)));
    ts.pat(1, 0x1000, 2, 0x1001)
        .pmt(0x1000, 1, 0x1FFF, stream(0x03, AUDIO))
        .pmt(0x1001, 2, 0x1FFF, teletext);
    ts.pes(0x200, pes(0xBD, NO_STAMP, filler(2, 300))).nulls(3);
    Set<Integer> pids = new TreeSet<>();
    List<Pmt> pmts = new ArrayList<>();

    run(
        readerOf(ts.bytes())
            .program(2)
            .onPacket(packet -> pids.add(packet.pid()))
            .onTable(Pmt.class, pmts::add));

    assertThat(pids).containsExactly(0, 0x200, 0x1001);
    assertThat(pmts).extracting(Pmt::program).containsExactly(2);
    assertThat(units)
        .extracting(AccessUnit::format, AccessUnit::pts, AccessUnit::size)
        .containsExactly(
            tuple(new Format.Opaque(Codec.TELETEXT), 100L, 50),
            tuple(new Format.Opaque(Codec.TELETEXT), AccessUnit.NO_TIME, 300));
  }

  @Test
  void aProgramThatIsNotThereIsRefused() {
    assertThatThrownBy(() -> run(readerOf(withAudio(0x03).nulls(9).bytes()).program(7)))
        .isInstanceOf(BadInputException.class)
        .hasMessage("test: has no PMT for program 7; it has one for each of [1]");
  }

  @Test
  void aPmtThatComesTooLateToWaitForIsAnEvent() throws IOException {
    Broadcast broadcast = Broadcast.constantRate(3);
    broadcast.program.pmts.items.removeIf(item -> item.at < 2_000_000);

    run(readerOf(broadcast.build().bytes()).program(1));

    assertThat(kinds()).startsWith(Kind.LATE_PMT);
    assertThat(unitsOf(VIDEO)).hasSize(25);
  }

  @Test
  void packetsAreTheInputsOwnAtAnyPacketSize() throws IOException {
    TsBuilder ts = Broadcast.constantRate(1).build();
    ts.error(40).scramble(ts.packetsOf(AUDIO).get(5));
    ByteArrayOutputStream copy = new ByteArrayOutputStream();

    run(
        readerOf(ts.bytes(new byte[4], new byte[0]))
            .onPacket(
                packet -> {
                  byte[] sent = ts.get((int) packet.index());
                  int start = (sent[3] & 0x20) == 0 ? 4 : 5 + (sent[4] & 0xFF);
                  copy.write(packet.toBytes());
                  assertThat(packet.position()).isEqualTo(4 + 192 * packet.index());
                  assertThat(packet.hasError()).isEqualTo(packet.index() == 40);
                  assertThat(packet.pcr().isPresent()).isEqualTo(packet.pid() == Broadcast.CLOCK);
                  assertThat(packet.payload())
                      .as("%s", packet)
                      .isEqualTo(ByteBuffer.wrap(sent, start, 188 - start));
                }));

    assertThat(copy.toByteArray()).isEqualTo(ts.bytes());
  }

  @Test
  void sectionsComeEachTimeAndTablesWhenTheyChange() throws IOException {
    Pat first =
        Pat.parse(List.of(Section.parse(Payloads.pat(0, 1, 0x1000)).orElseThrow())).orElseThrow();
    SpliceInfo cue = SpliceInfo.timeSignal(90_000, List.of());
    byte[] tdt = Payloads.shortSection(0x70, hex("C079124500"), false);
    TsBuilder ts = new TsBuilder();
    for (int i = 0; i < 3; i++) {
      ts.pat(1, 0x1000).sections(0x14, tdt).sections(0x300, cue.toSections().get(0).toBytes());
    }
    ts.pat(2, 0x1000);
    List<Table> tables = new ArrayList<>();
    List<Section> sections = new ArrayList<>();

    run(readerOf(ts.bytes()).onTable(Table.class, tables::add).onSection(0x14, sections::add));

    assertThat(sections).extracting(Section::toBytes).containsExactly(tdt, tdt, tdt);
    assertThat(tables).hasSize(3).startsWith(first, cue);
    assertThat(((Pat) tables.get(2)).pmtPids()).containsOnlyKeys(2);
  }

  @Test
  void lossesDamageAndJumpsAreEvents() throws IOException {
    Broadcast broadcast = Broadcast.constantRate(4);
    broadcast.jump(3_000_000, 27_000_000L * 600);
    TsBuilder ts = broadcast.build();
    int lost = ts.packetsOf(VIDEO).get(100);
    ts.junkAfter(3000, 50)
        .corrupt(ts.packetsOf(0).get(10), 186)
        .corrupt(ts.packetsOf(0).get(11), 10)
        .lose(lost);

    run(readerOf(ts.bytes()));

    assertThat(events)
        .extracting(StreamEvent::kind, StreamEvent::pid)
        .containsSubsequence(
            tuple(Kind.NEW_PMT, OptionalInt.of(Broadcast.PMT)),
            tuple(Kind.PACKET_LOSS, OptionalInt.of(VIDEO)),
            tuple(Kind.DAMAGE, OptionalInt.of(0)),
            tuple(Kind.SYNC_LOSS, OptionalInt.empty()),
            tuple(Kind.CLOCK_JUMP, OptionalInt.of(Broadcast.CLOCK)));
    assertThat(unitsOf(VIDEO))
        .extracting(AccessUnit::pts)
        .containsExactlyElementsOf(broadcast.video.items.stream().map(broadcast::stampOf).toList());
  }

  @Test
  @Timeout(20)
  void silenceGivesWhatWasHeldAndAListenerCanStop() throws IOException {
    try (PipedOutputStream sender = new PipedOutputStream()) {
      TsReader reader = new TsReader(Source.of("pipe", new PipedInputStream(sender, 1 << 20)));
      sender.write(Broadcast.constantRate(1).build().bytes());

      run(
          reader.onEvent(
              event -> {
                if (event.kind() == Kind.SILENCE) {
                  reader.stop();
                }
              }));
    }

    assertThat(unitsOf(VIDEO)).hasSize(25);
  }

  @Test
  void noListenerIsCalledAfterAStop() throws IOException {
    TsReader reader = readerOf(Broadcast.constantRate(1).build().bytes());
    AtomicInteger count = new AtomicInteger();

    run(
        reader.onAccessUnit(
            unit -> {
              if (count.incrementAndGet() == 4) {
                reader.stop();
              }
            }));

    assertThat(units).hasSize(3);
  }
}
