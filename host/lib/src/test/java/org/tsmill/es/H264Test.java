package org.tsmill.es;

import static org.assertj.core.api.Assertions.assertThat;
import static org.tsmill.testing.Payloads.filler;
import static org.tsmill.testing.Payloads.hex;
import static org.tsmill.testing.Payloads.join;

import java.io.IOException;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.tsmill.codec.Codec;
import org.tsmill.codec.Format;
import org.tsmill.codec.VideoBuffers;
import org.tsmill.es.frame.Frame;
import org.tsmill.es.frame.Skip;

class H264Test {
  private static final int FRAME = 3600;
  private static final int FIELD = 1800;
  private static final byte[] DELIMITER = hex("00000001 09F0");

  private final H264Builder stream = new H264Builder();

  private Reading read() throws IOException {
    return Reading.of(stream.bytes());
  }

  @Test
  void orderCountsThatSkipAndWrapGiveOrderOnly() throws IOException {
    stream.parameterSets().pictures("D0 P30 B9 b2 b29 P40 b31 P6 b62");

    assertThat(read().ptsIn(FRAME)).containsExactly(0, 4, 2, 1, 3, 6, 5, 8, 7);
    assertThat(read().dtsIn(FRAME)).containsExactly(-2, -1, 0, 1, 2, 3, 4, 5, 6);
  }

  @Test
  void orderType1FollowsItsCycleAcrossTheFrameNumberWrap() throws IOException {
    stream.orderType = 1;
    stream.parameterSets().pictures("D0" + " P0 b0 b2".repeat(20));

    assertThat(read().ptsIn(FRAME))
        .containsExactly(
            IntStream.range(0, 61).map(i -> i == 0 ? 0 : i % 3 == 1 ? i + 2 : i - 1).toArray());
  }

  @Test
  void orderType2IsShownAsDecoded() throws IOException {
    stream.orderType = 2;
    stream.parameterSets().pictures("D0" + " P0 p0".repeat(20));

    assertThat(read().ptsIn(FRAME)).isEqualTo(IntStream.range(0, 41).toArray());
    assertThat(read().dtsIn(FRAME)).isEqualTo(read().ptsIn(FRAME));
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void memoryOperation5RestartsTheCounts(boolean weighted) throws IOException {
    stream.weighted = weighted;
    stream.parameterSets().pictures("D0 P8 b4").with(b -> b.resets = true).pictures("P12 P4 b2");

    assertThat(read().ptsIn(FRAME)).containsExactly(0, 2, 1, 3, 5, 4);
  }

  @Test
  void eachFieldIsAUnitAndPairsStayTogether() throws IOException {
    stream.interlaced = true;
    stream.parameterSets().pictures("D0^ P1_ P8^ P9_ b2 b4^ b5_ P10^ P12");

    assertThat(read().ptsIn(FIELD)).containsExactly(0, 1, 6, 7, 2, 4, 5, 8, 9);
    assertThat(read().dtsIn(FIELD)).containsExactly(-2, -1, 0, 1, 2, 4, 5, 6, 8);
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void picStructSetsHowLongAPictureLasts(boolean hrd) throws IOException {
    stream.hrd = hrd;
    stream.parameterSets().picStruct(5).pictures("D0").picStruct(6).pictures("P4");
    stream.picStruct(4).pictures("b2").picStruct(7).pictures("P6").picStruct(8).pictures("P8 P10");

    assertThat(read().ptsIn(FIELD)).containsExactly(0, 5, 3, 8, 12, 18);
  }

  @Test
  void slicesMakeOnePictureAndAMissingDelimiterIsInserted() throws IOException {
    stream.slices = 3;
    byte[] first = stream.raw(new byte[3]).parameterSets().pictures("D0").raw(new byte[5]).bytes();
    stream.raw(DELIMITER).pictures("P2").raw(hex("00000001 0A"));

    assertThat(read().bytes()).isEqualTo(join(DELIMITER, stream.bytes()));
    assertThat(read().units()).hasSize(2);
    assertThat(read().units().get(0).data()).isEqualTo(join(DELIMITER, first));
    assertThat(read().warnings()).isEmpty();
  }

  @Test
  void picturesWithTheSameHeaderAreToldApart() throws IOException {
    stream.parameterSets().pictures("D0 D0 D0");

    assertThat(read().ptsIn(FRAME)).containsExactly(0, 1, 2);
  }

  @Test
  void withNoIdrARecoveryPointOrAnIPictureGivesAccess() throws IOException {
    stream.parameterSets().pictures("P2 I6 b4 P8").recoveryPoint().pictures("I14 b10 b12 P16 I18");

    assertThat(read().randomAccessUnits()).containsExactly(1, 4);
    assertThat(Framing.of(Codec.H264, stream.bytes()).leadingFrames()).containsExactly(2, 5, 6);
  }

  @Test
  void picturesBeforeTheFirstParameterSetsAreSkippedAndReported() throws IOException {
    int cut = stream.pictures("P2 P4").bytes().length;
    stream.parameterSets().pictures("D0 P2");

    assertThat(read().units()).hasSize(2);
    assertThat(read().warnings())
        .containsExactly("in: skipped " + cut + " bytes at byte 0: " + Skip.NO_HEADER);
  }

  @Test
  void aStartFarFromTheFirstParameterSetsIsFound() throws IOException {
    byte[] picture = join(new H264Builder().pictures("P2").bytes(), filler(1, 100_000));
    stream.raw(AudioFrames.times(60, picture)).parameterSets().pictures("D0 P2");

    assertThat(read().units()).hasSize(2);
  }

  @Test
  void aPictureWithADamagedHeaderKeepsItsBytesAndItsTime() throws IOException {
    int at = stream.parameterSets().pictures("D0 P2").bytes().length;
    stream.raw(hex("00000001 41 C0 08 FF FF")).pictures("P6");

    assertThat(read().ptsIn(FRAME)).containsExactly(0, 1, 2, 3);
    assertThat(read().warnings()).containsExactly("in: damaged or cut data at byte " + at);
  }

  @Test
  void parameterSetsGoBehindTheDelimiterOfALaterEntry() {
    byte[] sets = new H264Builder().parameterSets().bytes();
    byte[] picture = new H264Builder().pictures("D0").bytes();
    byte[] first = join(sets, picture);
    List<Frame> frames = Framing.of(Codec.H264, join(first, DELIMITER, picture)).frames;

    assertThat(frames.get(0).standalone(first)).isEqualTo(first);
    assertThat(frames.get(1).standalone(join(DELIMITER, picture)))
        .isEqualTo(join(DELIMITER, first));
  }

  @Test
  void buffersFollowTheLevelOrTheLastScheduleOfTheHrd() throws IOException {
    stream.parameterSets().pictures("D0");
    stream.with(b -> b.hrd = true).parameterSets().pictures("D0");
    stream.with(b -> b.level = 33).parameterSets().pictures("D0");

    assertThat(read().units())
        .extracting(unit -> ((Format.Video) unit.format()).buffers())
        .containsExactly(
            new VideoBuffers(18_000_000, 8000, 12_000_000, 1_500_000, 0, false),
            new VideoBuffers(7_680_000, 1_108_000, 12_000_000, 400_000, 6_400_000, false),
            null);
  }

  @Test
  void repeatedParameterSetsLeaveTheFormatObjectAlone() throws IOException {
    Reading reading =
        Reading.of(AudioFrames.times(2, stream.parameterSets().pictures("D0").bytes()));

    assertThat(reading.units().get(1).format()).isSameAs(reading.format());
  }
}
