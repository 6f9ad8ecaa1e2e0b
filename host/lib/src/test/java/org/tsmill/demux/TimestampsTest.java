package org.tsmill.demux;

import static org.assertj.core.api.Assertions.assertThat;
import static org.tsmill.testing.Broadcast.AUDIO;
import static org.tsmill.testing.Broadcast.PMT;
import static org.tsmill.testing.Broadcast.VIDEO;
import static org.tsmill.testing.Media.aac;
import static org.tsmill.testing.Media.h264;
import static org.tsmill.testing.Payloads.NO_STAMP;
import static org.tsmill.testing.Payloads.pes;
import static org.tsmill.testing.Payloads.stream;

import java.io.IOException;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.tsmill.testing.TsBuilder;

class TimestampsTest {
  private static final long WRAP = 1L << 33;

  private final TsBuilder ts = new TsBuilder();

  private TsBuilder tables() {
    return ts.pat(1, PMT).pmt(PMT, 1, VIDEO, stream(0x1B, VIDEO), stream(0x0F, AUDIO));
  }

  private void video(long pts, long dts) {
    ts.pes(VIDEO, pes(0xE0, pts, dts, h264(ts.count(), 50)));
  }

  private void audio(long pts) {
    ts.pes(AUDIO, pes(0xC0, pts, aac(ts.count())));
  }

  /** The last three columns. */
  private List<String> times(String file) throws IOException {
    return Demuxed.of(ts, new Demultiplexer().timestamps()).rows(file).stream()
        .map(row -> row.split(",", 4)[3])
        .toList();
  }

  @Test
  void listingGivesEachPesItsPacketPlaceSizeAndStamps() throws IOException {
    tables().pes(VIDEO, pes(0xE0, 7200, 3600, h264(0, 400))).nulls(2);
    video(NO_STAMP, NO_STAMP);

    assertThat(Demuxed.of(ts, new Demultiplexer().timestamps()).file("0100.h264.csv"))
        .asString()
        .isEqualTo("packet,offset,size,pts,dts,time_base\n2,0,400,7200,3600,0\n7,400,50,,,0\n");
  }

  @ParameterizedTest
  @ValueSource(longs = {1L << 32, WRAP})
  void ptsThatHasCrossedAndDtsThatHasNotShareOneReference(long border) throws IOException {
    video(border + 100, border - 3500);
    audio(border + 50);
    tables();
    video(border + 3700, border + 100);

    assertThat(times("0100.h264"))
        .containsExactly(
            (border + 100) + "," + (border - 3500) + ",0",
            (border + 3700) + "," + (border + 100) + ",0");
    assertThat(times("0101.aac")).containsExactly((border + 50) + ",,0");
  }

  @Test
  void streamThatStartsADayLateIsOnItsProgramsClock() throws IOException {
    tables();
    long hour = 90_000L * 3600;
    IntStream.rangeClosed(0, 30).forEach(hours -> video(hours * hour, NO_STAMP));
    audio(30 * hour);

    assertThat(times("0101.aac")).containsExactly(30 * hour + ",,0");
  }

  @Test
  void programsKeepTheirOwnClocks() throws IOException {
    tables().pmt(PMT + 1, 2, 0x200, stream(0x1B, 0x200));
    video(100, NO_STAMP);
    ts.pcr(VIDEO, 9000).pcr(VIDEO, 0).pes(0x200, pes(0xE0, WRAP - 100, h264(0, 50)));

    assertThat(times("0200.h264")).containsExactly((WRAP - 100) + ",,0");
  }

  @Test
  void flaggedAndUnflaggedDiscontinuitiesStartATimeBaseButTheWrapDoesNot() throws IOException {
    tables().pcr(VIDEO, WRAP * 300 - 300);
    audio(WRAP - 1);
    ts.pcr(VIDEO, 300);
    audio(WRAP + 1);
    ts.packet(VIDEO, false, TsBuilder.DISCONTINUITY, 27_000, new byte[0]);
    audio(90);
    ts.pcr(VIDEO, 0);
    audio(5);
    ts.pcr(VIDEO, 27_000_000L * 11);
    audio(990_000);

    assertThat(times("0101.aac"))
        .containsExactly((WRAP - 1) + ",,0", (WRAP + 1) + ",,0", "90,,1", "5,,2", "990000,,3");
  }
}
