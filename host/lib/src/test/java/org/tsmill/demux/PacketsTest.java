package org.tsmill.demux;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.entry;
import static org.tsmill.testing.Broadcast.AUDIO;
import static org.tsmill.testing.Broadcast.PMT;
import static org.tsmill.testing.Broadcast.VIDEO;
import static org.tsmill.testing.Media.frames;
import static org.tsmill.testing.Media.h264;
import static org.tsmill.testing.Payloads.filler;
import static org.tsmill.testing.Payloads.hex;
import static org.tsmill.testing.Payloads.join;
import static org.tsmill.testing.Payloads.pes;
import static org.tsmill.testing.Payloads.stream;

import java.io.ByteArrayInputStream;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.Arrays;
import java.util.Map;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.tsmill.testing.Media;
import org.tsmill.testing.Payloads;
import org.tsmill.testing.TsBuilder;

/** Packet sizes, damage and PES framing. */
class PacketsTest {
  /**
   * With its 14-byte header, each picture fills three packets. Those of picture n follow 2 + 3n.
   */
  private static final int PICTURE_SIZE = 3 * 184 - 14;

  private static final byte[] ALL = frames(0, 4, n -> h264(n, PICTURE_SIZE));

  /** The middle packet of the second picture, and where its payload lies in the video. */
  private static final int VICTIM = 6;

  private static final int VICTIM_OFFSET = PICTURE_SIZE + 170;

  private static TsBuilder tables() {
    return new TsBuilder().pat(1, PMT).pmt(PMT, 1, VIDEO, stream(0x1B, VIDEO));
  }

  private static TsBuilder clean() {
    TsBuilder ts = tables();
    for (int n = 0; n < 4; n++) {
      ts.pes(VIDEO, pes(0xE0, 3600L * n, h264(n, PICTURE_SIZE)));
    }
    return ts;
  }

  private static byte[] without(int offset, int length) {
    return join(Arrays.copyOf(ALL, offset), Arrays.copyOfRange(ALL, offset + length, ALL.length));
  }

  private static void expect(Demuxed result, byte[] video, Map<Damage, Long> damage) {
    assertThat(result.files()).containsOnlyKeys("0100.h264");
    assertThat(result.file("0100.h264")).isEqualTo(video);
    assertThat(result.damage()).isEqualTo(damage);
  }

  @ParameterizedTest
  @CsvSource({"'',''", "00112233,''", "47112233,''", "'',00112233445566778899aabbccddeeff"})
  void everyPacketSizeIsFoundEvenIfM2tsStampsLookLikeSyncBytes(String before, String after)
      throws IOException {
    byte[] stream = clean().bytes(hex(before), hex(after));

    expect(Demuxed.of(stream, new Demultiplexer()), ALL, Map.of());
  }

  @Test
  void startInMidPacketCostsThatPacketAndTheRestOfItsPes() throws IOException {
    byte[] whole = clean().pat(1, PMT).pmt(PMT, 1, VIDEO, stream(0x1B, VIDEO)).bytes();
    byte[] stream = Arrays.copyOfRange(whole, 2 * 188 + 100, whole.length);

    expect(
        Demuxed.of(stream, new Demultiplexer()),
        without(0, PICTURE_SIZE),
        Map.of(Damage.SKIPPED_BYTES, 88L, Damage.STRAY_BYTES, 2 * 184L));
  }

  @Test
  void cutEndKeepsTheStartOfTheLastPicture() throws IOException {
    expect(
        Demuxed.of(clean().cut(13, 60)),
        without(ALL.length - 184, 184),
        Map.of(Damage.CUT_BYTES, 60L, Damage.CUT_PES, 1L));
  }

  @Test
  void junkBetweenPacketsCostsNoData() throws IOException {
    expect(
        Demuxed.of(clean().junkAfter(VICTIM, 500)),
        ALL,
        Map.of(Damage.SYNC_LOSSES, 1L, Damage.SKIPPED_BYTES, 500L));
  }

  @Test
  void packetCutShortCostsOnlyItself() throws IOException {
    expect(
        Demuxed.of(clean().cut(VICTIM, 90)),
        without(VICTIM_OFFSET, 184),
        Map.of(Damage.SYNC_LOSSES, 1L, Damage.SKIPPED_BYTES, 90L, Damage.GAPS, 1L));
  }

  @Test
  void lostPacketIsCountedWhereItWasMissed() throws IOException {
    Demuxed result = Demuxed.of(clean().lose(VICTIM));

    expect(result, without(VICTIM_OFFSET, 184), Map.of(Damage.GAPS, 1L));
    assertThat(result.report().damage().get(Damage.GAPS).firstPacket()).isEqualTo(VICTIM);
  }

  @Test
  void lostPesStartKeepsTheRestOfThatPes() throws IOException {
    expect(Demuxed.of(clean().lose(5)), without(PICTURE_SIZE, 170), Map.of(Damage.GAPS, 1L));
  }

  @Test
  void erroredPacketIsLeftOut() throws IOException {
    expect(
        Demuxed.of(clean().error(VICTIM)),
        without(VICTIM_OFFSET, 184),
        Map.of(Damage.ERRORED_PACKETS, 1L));
  }

  @Test
  void clearPacketsAfterAScrambledOneAreKept() throws IOException {
    expect(
        Demuxed.of(clean().scramble(VICTIM)),
        without(VICTIM_OFFSET, 184),
        Map.of(Damage.SCRAMBLED_PACKETS, 1L));
  }

  @Test
  void wrongSyncByteCostsNoData() throws IOException {
    expect(Demuxed.of(clean().corrupt(VICTIM, 0)), ALL, Map.of(Damage.BAD_SYNC_BYTES, 1L));
  }

  @ParameterizedTest
  @ValueSource(ints = {4, 5, 6, 10})
  void brokenPesHeaderCostsOnlyThatPes(int offset) throws IOException {
    Demuxed result = Demuxed.of(clean().corrupt(5, offset));

    assertThat(result.files()).containsOnlyKeys("0100.h264");
    assertThat(result.file("0100.h264")).isEqualTo(without(PICTURE_SIZE, PICTURE_SIZE));
    assertThat(result.damage().get(Damage.STRAY_BYTES)).isBetween(550L, 552L);
  }

  @Test
  void trueRepeatIsLeftOutAndCounted() throws IOException {
    expect(Demuxed.of(clean().repeat(VICTIM)), ALL, Map.of(Damage.REPEATED_PACKETS, 1L));
  }

  @Test
  void differentPacketsThatShareACounterAreAllKept() throws IOException {
    TsBuilder ts = clean();
    ts.packetsOf(VIDEO).forEach(index -> ts.get(index)[3] &= (byte) 0xF0);

    expect(Demuxed.of(ts), ALL, Map.of(Damage.GAPS, 11L));
  }

  @Test
  void nullPacketsPacketsWithNoPayloadAndFlaggedJumpsAreNoDamage() throws IOException {
    TsBuilder ts = tables();
    for (int n = 0; n < 4; n++) {
      ts.nulls(3).pcr(VIDEO, n).pcr(VIDEO, n).counter(VIDEO, 7 * n);
      ts.pes(VIDEO, TsBuilder.DISCONTINUITY, TsBuilder.NO_PCR, pes(0xE0, 0, h264(n, PICTURE_SIZE)));
    }

    expect(Demuxed.of(ts), ALL, Map.of());
  }

  @ParameterizedTest
  @CsvSource({"0,0", "1,1", "100,1", "5000,1"})
  void pesIsWrittenWholeWhateverItsLengthSays(int length, long faults) throws IOException {
    TsBuilder ts = tables();
    for (int n = 0; n < 4; n++) {
      byte[] pes = pes(0xE0, 0, h264(n, PICTURE_SIZE));
      ts.pes(VIDEO, n == 1 ? Payloads.withLength(length, pes) : pes);
    }

    expect(Demuxed.of(ts), ALL, faults == 0 ? Map.of() : Map.of(Damage.WRONG_PES_LENGTHS, faults));
  }

  @Test
  void lastPictureGetsItsOwnPesAndPtsThoughNothingEndsIt() throws IOException {
    TsBuilder ts = clean().pes(VIDEO, Payloads.withLength(0, pes(0xE0, 14400, h264(4, 50))));
    Demuxed result = Demuxed.of(ts, new Demultiplexer().timestamps());

    assertThat(result.file("0100.h264")).isEqualTo(join(ALL, h264(4, 50)));
    assertThat(result.rows("0100.h264")).hasSize(5).endsWith("14," + ALL.length + ",50,14400,,0");
    assertThat(result.stream(VIDEO).units()).isEqualTo(5);
  }

  @Test
  void paddingStreamsAndStuffingAfterAPesAreNoData() throws IOException {
    byte[] stuffing = hex("FF".repeat(40));
    TsBuilder ts =
        clean()
            .pes(VIDEO, Payloads.shortPes(0xBE, filler(0, 400)))
            .pes(VIDEO, join(pes(0xE0, 0, h264(4, 50)), stuffing))
            .pes(VIDEO, pes(0xE0, 0, stuffing));

    expect(Demuxed.of(ts), join(ALL, h264(4, 50), stuffing), Map.of());
  }

  @Test
  void pesHeaderMaySpanPackets() throws IOException {
    byte[] pes = pes(0xE0, 9000, 5400, h264(0, 50));
    TsBuilder ts = tables().packet(VIDEO, true, 0, TsBuilder.NO_PCR, Arrays.copyOf(pes, 5));
    ts.payload(VIDEO, Arrays.copyOfRange(pes, 5, 12));
    ts.payload(VIDEO, Arrays.copyOfRange(pes, 12, pes.length));
    Demuxed result = Demuxed.of(ts, new Demultiplexer().timestamps());

    assertThat(result.file("0100.h264")).isEqualTo(h264(0, 50));
    assertThat(result.rows("0100.h264")).containsExactly("2,0,50,9000,5400,0");
    assertThat(result.damage()).isEmpty();
  }

  @Property(tries = 60, seed = "3")
  void anyPesBordersAndAnyChunkingOfTheInputGiveTheSameStreams(
      @ForAll long seed, @ForAll @IntRange(min = 1, max = 700) int chunk) throws IOException {
    Random random = new Random(seed);
    byte[] audio = frames(0, 60, Media::aac);
    TsBuilder ts = new TsBuilder().nulls(350); // Past the head, which is read in one piece.
    int pictures = 0;
    for (int at = 0; at < audio.length; pictures++) {
      int end = Math.min(audio.length, at + 1 + random.nextInt(600));
      ts.pes(AUDIO, pes(0xC0, at, Arrays.copyOfRange(audio, at, end))).nulls(random.nextInt(3));
      ts.pes(VIDEO, pes(0xE0, at, h264(pictures, 300)));
      at = end;
    }
    InputStream chunked =
        new FilterInputStream(new ByteArrayInputStream(ts.bytes())) {
          @Override
          public int read(byte[] bytes, int offset, int length) throws IOException {
            return in.read(bytes, offset, Math.min(length, 1 + random.nextInt(chunk)));
          }
        };
    Demuxed result = Demuxed.of(chunked, new Demultiplexer(), Demuxed.REFERENCE);

    assertThat(result.files())
        .containsOnly(
            entry("0100.h264", frames(0, pictures, n -> h264(n, 300))), entry("0101.aac", audio));
    assertThat(result.damage()).isEmpty();
  }
}
