package org.tsmill.remux;

import static org.assertj.core.api.Assertions.assertThat;
import static org.tsmill.testing.Payloads.filler;
import static org.tsmill.testing.Payloads.pes;
import static org.tsmill.testing.Payloads.stream;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.tsmill.device.Capabilities;
import org.tsmill.io.Source;
import org.tsmill.reference.ReferenceDevice;
import org.tsmill.testing.Payloads;
import org.tsmill.testing.TsBuilder;

class SieveTest {
  static final int PMT = 0x1000;
  static final int VIDEO = 0x100;
  static final int AUDIO = 0x101;
  static final int OTHER = 0x200;

  final TsBuilder ts = new TsBuilder();
  final ByteArrayOutputStream output = new ByteArrayOutputStream();

  /** Program 2 is listed, but has no PMT. */
  private void tables(int audio) {
    ts.pat(1, PMT, 2, PMT + 1).pmt(PMT, 1, VIDEO, stream(0x02, VIDEO), stream(0x03, audio));
  }

  private void frame(long pcr, int audio) {
    ts.pes(VIDEO, 0, pcr, pes(0xE0, ts.count(), filler(ts.count(), 300)))
        .pes(audio, pes(0xC0, ts.count(), filler(ts.count(), 100)))
        .payload(OTHER, filler(ts.count(), 184))
        .nulls(1);
  }

  private void run(Sieve sieve) throws IOException {
    sieve.run(new ReferenceDevice(new Capabilities(16, 16)), output);
  }

  private Sieve sieve(Set<Integer> programs, Set<Integer> pids) {
    return new Sieve(Source.of("in", new ByteArrayInputStream(ts.bytes())), programs, pids);
  }

  private static List<Integer> pids(byte[] stream) {
    return IntStream.range(0, stream.length / 188)
        .mapToObj(i -> ByteBuffer.wrap(stream).getShort(188 * i + 1) & 0x1FFF)
        .toList();
  }

  private static List<String> packets(byte[] stream, IntPredicate wanted) {
    List<Integer> pids = pids(stream);
    return IntStream.range(0, pids.size())
        .filter(i -> wanted.test(pids.get(i)))
        .mapToObj(i -> HexFormat.of().formatHex(stream, 188 * i, 188 * i + 188))
        .toList();
  }

  @Test
  void aWholeMultiplexLosesOnlyItsNullPacketsHoweverManyPidsItHas() throws IOException {
    for (int i = 0; i < 40; i++) {
      frame(i * 1_080_000L, AUDIO);
      tables(AUDIO);
      ts.payload(0x300 + i, filler(i, 184));
    }

    run(sieve(Set.of(), Set.of()));

    assertThat(packets(output.toByteArray(), pid -> true))
        .isEqualTo(packets(ts.bytes(), pid -> pid != 0x1FFF));
  }

  @Test
  void aProgramKeepsItsOrderAndItsPcrsAndEachTableComesWhereTheInputsDid() throws IOException {
    frame(5, AUDIO);
    tables(AUDIO);
    frame(81_000_000, AUDIO);
    tables(AUDIO + 1);
    frame(7, AUDIO + 1);

    run(sieve(Set.of(1), Set.of()));

    byte[] kept = output.toByteArray();
    assertThat(pids(kept))
        .containsExactly(
            0, PMT, VIDEO, VIDEO, AUDIO, 0, PMT, VIDEO, VIDEO, AUDIO, 0, PMT, VIDEO, VIDEO,
            AUDIO + 1);
    assertThat(packets(kept, pid -> pid > 0 && pid < OTHER))
        .isEqualTo(packets(ts.bytes(), pid -> pid > 0 && pid < OTHER));
    assertThat(packets(kept, pid -> pid == PMT).get(2)).contains("03e102");
  }

  @Test
  void aStreamThatOutlastsItsEntryPassesUntilAnotherProgramHasItsPid() throws IOException {
    tables(AUDIO);
    frame(0, AUDIO);
    tables(AUDIO + 1);
    frame(1, AUDIO);
    ts.pat(2, PMT + 1);
    frame(2, AUDIO);
    ts.pmt(PMT + 1, 2, AUDIO, stream(0x03, AUDIO));
    frame(3, AUDIO);

    run(sieve(Set.of(1), Set.of()));

    assertThat(packets(output.toByteArray(), pid -> pid == AUDIO))
        .isEqualTo(packets(ts.bytes(), pid -> pid == AUDIO).subList(0, 3));
  }

  @Test
  void theTimeOfDayGoesWithAProgram() throws IOException {
    for (int i = 0; i < 3; i++) {
      tables(AUDIO);
      frame(i, AUDIO);
      ts.sections(0x14, Payloads.shortSection(0x70, filler(i, 5), false));
    }

    run(sieve(Set.of(1), Set.of()));

    assertThat(packets(output.toByteArray(), pid -> pid == 0x14))
        .hasSize(3)
        .isEqualTo(packets(ts.bytes(), pid -> pid == 0x14));
  }

  @Test
  void thePcrsOfAStreamThatIsLeftOutKeepTheirValuesAndTheirJumps() throws IOException {
    tables(AUDIO);
    frame(300 * 0x2468L + 9, AUDIO);
    ts.pes(VIDEO, TsBuilder.DISCONTINUITY, 600, pes(0xE0, 0, filler(0, 10))).nulls(1);

    run(sieve(Set.of(), Set.of(AUDIO)));

    assertThat(packets(output.toByteArray(), pid -> pid == VIDEO))
        .extracting(packet -> packet.substring(8, 24))
        .containsExactly("b710000012347e09", "b790000000017e00");
  }

  @Test
  void aProgramThatHasOnlyItsTablesIsNotOnTheAir() throws IOException {
    for (int i = 0; i < 5; i++) {
      tables(AUDIO);
      ts.sections(0x14, Payloads.shortSection(0x70, filler(i, 5), false))
          .payload(OTHER, filler(i, 184));
    }
    List<String> signs = new ArrayList<>();

    run(sieve(Set.of(1), Set.of()).onSignOfLife(() -> signs.add("sign")));

    assertThat(output.size()).isZero();
    assertThat(signs).as("that for the tables").hasSize(1);
  }

  @Test
  void aSparseStreamLivesByTheOthersOfItsProgramOrWithNoClockByItsPmt() throws IOException {
    tables(AUDIO);
    ts.pmt(PMT + 1, 2, 0x1FFF, stream(0x0D, OTHER)).payload(VIDEO, filler(0, 3 * 184)).nulls(1);
    List<String> signs = new ArrayList<>();

    run(sieve(Set.of(), Set.of(AUDIO)).onSignOfLife(() -> signs.add("audio")));
    run(sieve(Set.of(2), Set.of()).onSignOfLife(() -> signs.add("data")));

    assertThat(signs).containsExactly("audio", "audio", "audio", "audio", "data", "data");
  }

  /** The read that would wait for more shows what a crash would leave. */
  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void nothingWaitsForAPcrOrForAnotherProgramsPmt(boolean whole) throws IOException {
    tables(AUDIO);
    frame(0, AUDIO);
    frame(TsBuilder.NO_PCR, AUDIO);
    frame(TsBuilder.NO_PCR, AUDIO);
    ts.nulls(6); // The demux looks ahead for sync bytes.
    List<Integer> atTheWait = new ArrayList<>();
    ByteArrayInputStream input =
        new ByteArrayInputStream(ts.bytes()) {
          @Override
          public synchronized int read(byte[] bytes, int offset, int length) {
            if (available() == 0 && atTheWait.isEmpty()) {
              atTheWait.add(packets(output.toByteArray(), pid -> pid == AUDIO).size());
            }
            return super.read(bytes, offset, length);
          }
        };

    run(new Sieve(Source.of("in", input), whole ? Set.of() : Set.of(1), Set.of()));

    assertThat(atTheWait).containsExactly(3);
  }
}
