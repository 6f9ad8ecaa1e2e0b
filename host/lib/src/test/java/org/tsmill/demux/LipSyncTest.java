package org.tsmill.demux;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.entry;
import static org.assertj.core.api.Assertions.within;
import static org.tsmill.testing.Broadcast.AUDIO;
import static org.tsmill.testing.Broadcast.PMT;
import static org.tsmill.testing.Broadcast.VIDEO;
import static org.tsmill.testing.Media.B;
import static org.tsmill.testing.Media.CLOSED_GROUP;
import static org.tsmill.testing.Media.FPS_23_976;
import static org.tsmill.testing.Media.FPS_25;
import static org.tsmill.testing.Media.I;
import static org.tsmill.testing.Media.OPEN_GROUP;
import static org.tsmill.testing.Media.P;
import static org.tsmill.testing.Media.frames;
import static org.tsmill.testing.Media.picture;
import static org.tsmill.testing.Media.sequence;
import static org.tsmill.testing.Payloads.NO_STAMP;
import static org.tsmill.testing.Payloads.filler;
import static org.tsmill.testing.Payloads.join;
import static org.tsmill.testing.Payloads.pes;
import static org.tsmill.testing.Payloads.stream;

import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.tsmill.BadInputException;
import org.tsmill.testing.Media;
import org.tsmill.testing.TsBuilder;

/** Starting at a packet. */
class LipSyncTest {
  private static final int DATA = 0x102;

  private static final int FRAME = 3600;

  private static TsBuilder tables() {
    return new TsBuilder().pat(1, PMT).pmt(PMT, 1, VIDEO, stream(0x02, VIDEO), stream(0x0F, AUDIO));
  }

  /**
   * AAC frames up to {@code count}, in PES packets whose borders fall anywhere, even in headers.
   */
  private static TsBuilder audio(TsBuilder ts, long origin, int count) {
    byte[] all = frames(0, count, Media::aac);
    for (int at = 0; at < all.length; at += 703) {
      long firstToStart = (at + 99L) / 100;
      long pts = origin + Math.round(firstToStart * 1024 * 90_000 / 44_100.0);
      ts.pes(AUDIO, pes(0xC0, pts, Arrays.copyOfRange(all, at, Math.min(all.length, at + 703))));
    }
    return ts;
  }

  /**
   * Pictures at 25 a second, one a packet. Every tenth is an I picture; only the first has a
   * header.
   */
  private static TsBuilder video(TsBuilder ts, long origin, int count) {
    for (int n = 0; n < count; n++) {
      byte[] header = n == 0 ? sequence(FPS_25) : new byte[0];
      ts.pes(
          VIDEO, 0, origin * 300 + n, pes(0xE0, origin + (long) FRAME * n, join(header, plain(n))));
    }
    return ts;
  }

  private static byte[] plain(int number) {
    return picture(number % 10 == 0 ? I : P, number, 60);
  }

  private static Demuxed from(long packet, TsBuilder ts) throws IOException {
    return Demuxed.of(ts, new Demultiplexer().fromPacket(packet).timestamps());
  }

  private static double offsetMillis(Demuxed result) {
    return result.stream(AUDIO).start().orElseThrow().offset().orElseThrow().toNanos() / 1e6;
  }

  /** Figures published for three clips of Dirac with 44.1 kHz AAC. Frames count from 0. */
  @ParameterizedTest
  @CsvSource({
    "24, 1, 1, 2, 4.7",
    "24, 100, 59, 106, 3.0",
    "24, 2000, 118, 212, 6.0",
    "24, 5000, 287, 515, -0.1",
    "24, 10000, 467, 838, -0.1",
    "23.976, 1, 1, 2, 4.7",
    "23.976, 100, 65, 117, 5.7",
    "23.976, 2000, 146, 262, -5.8",
    "23.976, 10000, 491, 882, 1.2",
    "23.976, 12000, 611, 1097, -11.5",
    "25, 1, 1, 2, 6.4",
    "25, 5000, 38, 65, -10.7",
    "25, 10000, 75, 129, -4.6",
    "25, 20000, 149, 257, 7.5",
    "25, 25000, 182, 314, 11.1"
  })
  void eachVideoFrameGetsThePublishedAudioFrameAndOffset(
      String fps, int packet, int videoFrame, int audioFrame, double millis) throws IOException {
    int rateCode = List.of("23.976", "24", "25").indexOf(fps) + FPS_23_976;
    double period = 90_000 / (rateCode == FPS_23_976 ? 24_000 / 1001.0 : Double.parseDouble(fps));
    TsBuilder ts = new TsBuilder();
    for (int n = 0; n <= videoFrame; n++) {
      byte[] data = join(sequence(rateCode), picture(n == 0 || n == videoFrame ? I : P, n, 60));
      ts.nulls(n == videoFrame ? Math.max(0, packet - ts.count()) : 0);
      ts.pes(VIDEO, pes(0xE0, Math.round(n * period), data));
    }
    Demuxed result = from(packet, audio(ts, 0, 1200));

    assertThat(result.file("0100.m2v"))
        .isEqualTo(join(sequence(rateCode), picture(I, videoFrame, 60)));
    assertThat(result.file("0101.aac")).isEqualTo(frames(audioFrame, 1200, Media::aac));
    assertThat(offsetMillis(result)).isCloseTo(millis, within(0.1));
  }

  @Test
  void videoStartsAtTheNextRandomAccessPointWithTheHeaderThatCameEarlier() throws IOException {
    TsBuilder ts = audio(video(tables(), 0, 30), 0, 60);

    assertThat(from(12, ts).file("0100.m2v"))
        .isEqualTo(join(sequence(FPS_25), frames(10, 30, LipSyncTest::plain)));
    assertThat(from(13, ts).stream(VIDEO).start().orElseThrow().packet()).isEqualTo(22);
    assertThat(from(13, ts).rows("0100.m2v")).startsWith("22,0,82,72000,,0", "23,82,60,75600,,0");
  }

  @Test
  void audioFrameMayLieBeforeTheFirstPacketWithItsHeaderAcrossTwoPesPackets() throws IOException {
    // Frame 7 has 3 bytes of its header in the first PES packet.
    TsBuilder ts = audio(tables(), 0, 60);
    int packet = ts.count();
    Demuxed result = from(packet, video(ts, 14_600, 5));

    assertThat(result.file("0101.aac")).isEqualTo(frames(7, 60, Media::aac));
    assertThat(result.rows("0101.aac")).startsWith("2,0,3,14629,,0", "6,3,703,16718,,0");
  }

  @Property(tries = 40, seed = "4")
  void offsetIsAtMostHalfAnAudioFrameAlsoAcrossTheWrap(
      @ForAll @IntRange(max = 92) int packet, @ForAll @IntRange(max = 400_000) int beforeWrap)
      throws IOException {
    long origin = (1L << 33) - 1 - beforeWrap;
    Demuxed result = from(packet, audio(video(tables(), origin, 100), origin - 1234, 200));
    double picture = 40.0 * (100 - result.stream(VIDEO).units());
    double sound = (200 - result.file("0101.aac").length / 100.0) * 1024 / 44.1 - 1234 / 90.0;

    assertThat(Math.abs(sound - picture)).isLessThanOrEqualTo(512 / 44.1 + 0.02);
    assertThat(offsetMillis(result)).isCloseTo(sound - picture, within(0.02));
  }

  /** The group is I B B P in the stream, and B B I P on the screen from frame 10 on. */
  @ParameterizedTest
  @CsvSource({"true, true, 17", "false, true, 21", "true, false, 17", "false, false, 21"})
  void audioFollowsTheFirstPictureThatIsShownWhetherOrNotThatHasAStamp(
      boolean closed, boolean stamped, int audioFrame) throws IOException {
    byte[] entry = join(sequence(FPS_25), closed ? CLOSED_GROUP : OPEN_GROUP, picture(I, 12, 60));
    byte[] leading = join(picture(B, 10, 60), picture(B, 11, 60));
    TsBuilder ts =
        video(tables(), 0, 10)
            .pes(VIDEO, pes(0xE0, stamped ? 12 * FRAME : NO_STAMP, entry))
            .pes(VIDEO, pes(0xE0, stamped ? 10 * FRAME : NO_STAMP, picture(B, 10, 60)))
            .pes(VIDEO, pes(0xE0, stamped ? 11 * FRAME : NO_STAMP, picture(B, 11, 60)))
            .pes(VIDEO, pes(0xE0, 13 * FRAME, plain(13)));
    Demuxed result = from(5, audio(ts, 0, 30));

    assertThat(result.file("0100.m2v"))
        .isEqualTo(join(entry, closed ? leading : new byte[0], plain(13)));
    assertThat(result.file("0101.aac")).isEqualTo(frames(audioFrame, 30, Media::aac));
  }

  @Test
  void joinedRecordingsWithTheSameStampsAreNotConfused() throws IOException {
    TsBuilder ts = audio(video(tables(), 0, 30), 0, 60);
    int joint = ts.count();
    audio(video(ts, 0, 30), 0, 60);

    assertThat(from(joint + 1, ts).file("0101.aac")).isEqualTo(frames(17, 60, Media::aac));
    assertThat(from(3, ts).file("0101.aac"))
        .isEqualTo(join(frames(17, 60, Media::aac), frames(0, 60, Media::aac)));
  }

  @Test
  void audioThatStartsLaterIsKeptWholeWithAWarning() throws IOException {
    Demuxed result = from(0, audio(video(tables(), 0, 30), 45_000, 20));

    assertThat(result.file("0101.aac")).isEqualTo(frames(0, 20, Media::aac));
    assertThat(offsetMillis(result)).isEqualTo(500.0);
    assertThat(result.report().warnings())
        .singleElement()
        .asString()
        .contains("0x0101 has no frame");
  }

  @Test
  void withNoVideoAudioStartsAtItsNextFrameAndDataAtItsNextPes() throws IOException {
    TsBuilder ts = new TsBuilder().pes(DATA, pes(0xBD, 0, filler(0, 9)));
    Demuxed result = from(2, audio(ts, 0, 20).pes(DATA, pes(0xBD, 0, filler(1, 9))));

    assertThat(result.file("0101.aac")).isEqualTo(frames(2, 20, Media::aac));
    assertThat(result.file("0102.bin")).isEqualTo(filler(1, 9));
  }

  @Test
  void packetWithNothingToStartFromIsRefused() {
    TsBuilder ts = video(tables(), 0, 30);

    assertThatThrownBy(() -> from(23, ts))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("no random access point from packet 23 on");
    assertThatThrownBy(() -> from(32, ts))
        .isInstanceOf(BadInputException.class)
        .hasMessage("in: has no packet 32; its last is 31");
  }
}
