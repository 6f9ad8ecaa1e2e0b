package org.tsmill.es;

import static org.assertj.core.api.Assertions.assertThat;
import static org.tsmill.es.DiracBuilder.HIGH_QUALITY;
import static org.tsmill.es.DiracBuilder.INTER;
import static org.tsmill.es.DiracBuilder.INTRA;
import static org.tsmill.testing.Payloads.filler;
import static org.tsmill.testing.Payloads.hex;
import static org.tsmill.testing.Payloads.join;

import java.io.IOException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.tsmill.codec.Codec;
import org.tsmill.es.frame.Frame;
import org.tsmill.es.frame.Skip;

class DiracTest {
  private final DiracBuilder stream = new DiracBuilder();

  @Test
  void pictureNumbersGiveTheOrderAcrossTheirWrapAndARestart() throws IOException {
    stream.sequence(2, false).pictures(INTRA, 0xFFFFFFFEL).pictures(INTER, 1, 0xFFFFFFFFL, 0);
    stream.unit(0x10, new byte[0]).sequence(2, false).pictures(INTRA, 0).pictures(INTER, 2, 1);
    Reading reading = Reading.of(stream.bytes());

    assertThat(reading.ptsIn(3600)).containsExactly(0, 3, 1, 2, 4, 6, 5);
    assertThat(reading.dtsIn(3600)).containsExactly(-1, 0, 1, 2, 3, 4, 5);
    assertThat(reading.randomAccessUnits()).containsExactly(0, 4);
    assertThat(reading.units().get(3).data()).endsWith(hex("42424344 10 00000000 00000039"));
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void theFragmentsOfAFieldAreOneUnit(boolean openEnded) throws IOException {
    stream.openEnded = openEnded;
    Reading reading =
        Reading.of(stream.sequence(3, true).fragments(0).fragments(1).fragments(2).bytes());

    assertThat(reading.ptsIn(1800)).containsExactly(0, 1, 2);
    assertThat(reading.dtsIn(1800)).containsExactly(0, 1, 2);
    assertThat(reading.bytes()).isEqualTo(stream.bytes());
    assertThat(reading.warnings()).isEmpty();
  }

  @Test
  void beforeVersion3TheFragmentCodeIsAWholePicture() throws IOException {
    assertThat(Reading.of(stream.sequence(2, false).pictures(0xCC, 0, 1).bytes()).units())
        .hasSize(2);
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void codedDataThatImitatesAHeaderIsNotOne(boolean openEnded) throws IOException {
    stream.openEnded = openEnded;
    byte[] imitation = hex("00000000 42424344 E8 00000020 00000007 00000009");
    stream.sequence(2, false).unit(HIGH_QUALITY, imitation).pictures(HIGH_QUALITY, 1);

    assertThat(Reading.of(stream.bytes()).units()).hasSize(2);
  }

  @Test
  void junkBetweenPicturesIsSkipped() throws IOException {
    byte[] first = stream.sequence(2, false).pictures(HIGH_QUALITY, 0).bytes();
    byte[] second = new DiracBuilder().pictures(HIGH_QUALITY, 1).bytes();
    Reading reading = Reading.of(join(first, filler(1, 9000), second));

    assertThat(reading.bytes()).isEqualTo(join(first, second));
    assertThat(reading.warnings())
        .containsExactly("in: skipped 9000 bytes at byte " + first.length + ": " + Skip.JUNK);
  }

  @Test
  void aLaterPictureGetsTheSequenceHeader() {
    byte[] header = stream.sequence(2, false).bytes();
    Frame second =
        Framing.of(Codec.DIRAC, stream.pictures(HIGH_QUALITY, 0, 1).bytes()).frames.get(1);

    assertThat(second.randomAccess()).isTrue();
    assertThat(second.standalone(hex("AB"))).isEqualTo(join(header, hex("AB")));
  }
}
