package org.tsmill.es;

import static org.assertj.core.api.Assertions.assertThat;
import static org.tsmill.testing.Payloads.join;

import java.io.IOException;
import org.junit.jupiter.api.Test;
import org.tsmill.codec.Codec;
import org.tsmill.codec.Format;
import org.tsmill.codec.VideoBuffers;
import org.tsmill.es.frame.Frame;

class MpegVideoTest {
  private final MpegVideoBuilder stream = new MpegVideoBuilder();

  @Test
  void softPulldownIsDecodedAsThePictureBeforeIsShown() throws IOException {
    Reading reading = Reading.of(stream.sequence().pictures("Itr Pt B Br Ptr").bytes());

    assertThat(reading.ptsIn(1800)).containsExactly(0, 8, 3, 5, 10);
    assertThat(reading.dtsIn(1800)).containsExactly(-2, 0, 3, 5, 8);
  }

  @Test
  void aProgressiveSequenceRepeatsWholeFrames() throws IOException {
    stream.sequence(6, 0x44, true, false).pictures("Itr Pr P P");

    assertThat(Reading.of(stream.bytes()).ptsIn(1800)).containsExactly(0, 3, 5, 6);
  }

  @Test
  void eachFieldIsAUnitAndOnlyTheFirstGivesAccess() throws IOException {
    Reading reading = Reading.of(stream.sequence().pictures("I^ I_ P_ P^ B^ B_ B").bytes());

    assertThat(reading.ptsIn(1800)).containsExactly(0, 1, 6, 7, 2, 3, 4);
    assertThat(reading.dtsIn(1800)).containsExactly(-2, -1, 0, 1, 2, 3, 4);
    assertThat(reading.randomAccessUnits()).containsExactly(0);
  }

  @Test
  void lowDelayIsShownAsDecoded() throws IOException {
    stream.sequence(3, 0x48, false, true).pictures("I P P");

    assertThat(Reading.of(stream.bytes()).dtsIn(3600)).containsExactly(0, 1, 2);
  }

  @Test
  void theFirstBPicturesOfAnOpenGroupAreLeading() {
    stream.sequence().group(true).pictures("I B P B").group(false).pictures("I B B P B");

    assertThat(Framing.of(Codec.MPEG2_VIDEO, stream.bytes()).leadingFrames()).containsExactly(5, 6);
  }

  @Test
  void anEntryGetsTheSequenceHeaderThatItLacks() {
    byte[] header = stream.sequence().bytes();
    byte[] group = new MpegVideoBuilder().group(true).pictures("I").bytes();
    Frame second = Framing.of(Codec.MPEG2_VIDEO, join(header, group, group)).frames.get(1);

    assertThat(second.standalone(group)).isEqualTo(join(header, group));
  }

  @Test
  void theLastPictureHasItsOwnUnitWithTheEndCode() throws IOException {
    byte[] last =
        new MpegVideoBuilder().pictures("P").unit(0xB7, new BitWriter().put(24, 0)).bytes();
    byte[] bytes = join(new byte[5], stream.sequence().pictures("I").bytes(), new byte[2], last);
    Reading reading = Reading.of(bytes);

    assertThat(reading.units().get(1).data()).isEqualTo(last);
    assertThat(reading.bytes()).isEqualTo(bytes);
  }

  @Test
  void buffersFollowTheLevel() throws IOException {
    stream.sequence().pictures("I").sequence(3, 0x44, false, true).pictures("I");
    stream.sequence(3, 0x4F, false, false).pictures("I");

    assertThat(Reading.of(stream.bytes()).units())
        .extracting(unit -> ((Format.Video) unit.format()).buffers())
        .containsExactly(
            new VideoBuffers(18_000_000, 34_576, 15_000_000, 204_800, 6_000_000, false),
            new VideoBuffers(96_000_000, 53_333, 6_300_000, 204_800, 6_000_000, true),
            null);
  }
}
