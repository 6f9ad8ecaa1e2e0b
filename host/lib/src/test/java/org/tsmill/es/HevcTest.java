package org.tsmill.es;

import static org.assertj.core.api.Assertions.assertThat;
import static org.tsmill.es.HevcBuilder.CRA;
import static org.tsmill.es.HevcBuilder.IDR;
import static org.tsmill.es.HevcBuilder.RADL_N;
import static org.tsmill.es.HevcBuilder.RASL_N;
import static org.tsmill.es.HevcBuilder.TRAIL_N;
import static org.tsmill.es.HevcBuilder.TRAIL_R;
import static org.tsmill.testing.Payloads.hex;

import java.io.IOException;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.tsmill.FrameRate;
import org.tsmill.codec.AccessUnit;
import org.tsmill.codec.Codec;
import org.tsmill.codec.Format;
import org.tsmill.codec.VideoBuffers;

class HevcTest {
  private static final int FRAME = 3000;

  private final HevcBuilder stream = new HevcBuilder(true, false);

  @Test
  void theFormatIsReadPastSubLayersScalingListsAndReferenceSets() throws IOException {
    VideoBuffers buffers =
        new VideoBuffers(7_040_000, 2_364_666, 22_000_000, 400_000, 6_400_000, false);

    assertThat(Reading.of(stream.pictures(IDR, 0).bytes()).format())
        .isEqualTo(
            new Format.Video(
                Codec.HEVC, 1920, 1080, new FrameRate(30, 1), "Main@4.1", buffers, false));
  }

  @Test
  void withNoVuiTheRateComesFromTheVps() throws IOException {
    byte[] bytes = new HevcBuilder(false, false).pictures(IDR, 0).pictures(TRAIL_R, 1).bytes();

    assertThat(Reading.of(bytes).pts()).containsExactly(0L, 1800L);
  }

  @Test
  void aFieldLastsOneClockTick() throws IOException {
    Reading reading =
        Reading.of(new HevcBuilder(true, true).pictures(IDR, 0).pictures(TRAIL_R, 1).bytes());

    assertThat(reading.ptsIn(FRAME)).containsExactly(0, 1);
    assertThat(((Format.Video) reading.format()).frameRate()).isEqualTo(new FrameRate(15, 1));
  }

  @Test
  void countsThatSkipWrapByThePicturesOfTheLowestSubLayer() throws IOException {
    stream.pictures(IDR, 0).pictures(TRAIL_R, 7).pictures(TRAIL_N, 1);
    stream.pictures(TRAIL_R, 14).pictures(TRAIL_N, 8).pictures(TRAIL_R, 21).pictures(TRAIL_N, 17);
    Reading reading = Reading.of(stream.bytes());

    assertThat(reading.ptsIn(FRAME)).containsExactly(0, 2, 1, 4, 3, 6, 5);
    assertThat(reading.dtsIn(FRAME)).containsExactly(-2, -1, 0, 1, 2, 3, 4);
  }

  @Test
  void onlyRaslPicturesAreLeading() throws IOException {
    stream.pictures(CRA, 4).pictures(RASL_N, 2).pictures(RADL_N, 3).pictures(TRAIL_R, 5);
    stream.raw(hex("00000001 4801")).pictures(CRA, 1).pictures(RASL_N, 0);

    assertThat(Framing.of(Codec.HEVC, stream.bytes()).leadingFrames()).containsExactly(1, 5);
    assertThat(Reading.of(stream.bytes()).randomAccessUnits()).containsExactly(0, 4);
    assertThat(Reading.of(stream.bytes()).ptsIn(FRAME)).containsExactly(2, 0, 1, 3, 5, 4);
  }

  @Test
  void anInsertedDelimiterHasThePicturesTemporalId() throws IOException {
    List<AccessUnit> units =
        Reading.of(stream.pictures(IDR, 0).pictures(TRAIL_N, 1).bytes()).units();

    assertThat(units.get(0).data()).startsWith(hex("00000001 460150 00000001 40"));
    assertThat(units.get(1).data()).startsWith(hex("00000001 460250 00000001 00"));
  }
}
