package org.tsmill.es;

import static org.assertj.core.api.Assertions.assertThat;
import static org.tsmill.es.AudioFrames.ac3;
import static org.tsmill.es.AudioFrames.adts;
import static org.tsmill.es.AudioFrames.eac3;
import static org.tsmill.es.AudioFrames.id3v2;
import static org.tsmill.es.AudioFrames.loas;
import static org.tsmill.es.AudioFrames.mpeg;
import static org.tsmill.es.AudioFrames.muxConfig;
import static org.tsmill.es.AudioFrames.program;
import static org.tsmill.es.AudioFrames.times;
import static org.tsmill.testing.Payloads.filler;
import static org.tsmill.testing.Payloads.hex;
import static org.tsmill.testing.Payloads.join;

import java.io.IOException;
import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.tsmill.codec.AccessUnit;
import org.tsmill.codec.Codec;
import org.tsmill.codec.Format;
import org.tsmill.es.frame.Frame;
import org.tsmill.es.frame.Skip;

class AudioTest {
  private static final byte[] FIVE_FRAMES = times(5, adts());

  @Test
  void adtsHeaderSplitAcrossPesPacketsIsOneFrame() {
    assertThat(Framing.of(Codec.AAC_ADTS, FIVE_FRAMES, () -> 103).frames)
        .extracting(Frame::offset)
        .containsExactly(0L, 100L, 200L, 300L, 400L);
  }

  @Test
  void anAdtsFrameLastsAsLongAsItsRawBlocks() throws IOException {
    byte[] bytes = join(adts(3, 2, 4, filler(1, 50)), adts(), adts());

    assertThat(Reading.of(bytes).ptsIn(1920)).containsExactly(0, 4, 5);
  }

  @Test
  void channelConfiguration0TakesTheChannelsFromTheProgram() throws IOException {
    byte[] first = adts(3, 0, 1, program(new BitWriter().put(3, 5)).bytes());

    assertThat(Reading.of(join(first, adts(3, 0, 1, filler(1, 9)))).units())
        .extracting(AccessUnit::format)
        .containsOnly(new Format.Audio(Codec.AAC_ADTS, 48000, 5, true));
  }

  @Test
  void latmStartsAtItsFirstConfiguration() throws IOException {
    byte[] same = loas(new BitWriter().put(1, 1));
    // Two sub-frames of 960 samples, with SBR from 24 to 48 kHz.
    byte[] config = loas(muxConfig(2).put(5, 5).put(4, 6).put(4, 2).put(4, 3).put(5, 2).put(1, 1));
    Reading reading = Reading.of(join(same, config, same, same, config));

    assertThat(reading.format()).isEqualTo(new Format.Audio(Codec.AAC_LATM, 48000, 2, false));
    assertThat(reading.ptsIn(7200)).containsExactly(0, 1, 2, 3);
    assertThat(reading.randomAccessUnits()).containsExactly(0, 3);
    assertThat(reading.warnings())
        .containsExactly("in: skipped 34 bytes at byte 0: " + Skip.NO_HEADER);
  }

  @Test
  void latmOfVersion1WithAProgramIsRead() throws IOException {
    BitWriter bits = new BitWriter().put(3, 2).put(10, 0xFF).put(14, 1 << 13).put(10, 70);
    byte[] frame = loas(program(bits.put(5, 2).put(4, 3).put(4, 0).put(3, 0)));

    assertThat(Reading.of(times(3, frame)).format())
        .isEqualTo(new Format.Audio(Codec.AAC_LATM, 48000, 5, true));
  }

  @ParameterizedTest
  @CsvSource({
    "FFFF1400, 32, MP2, 48000, 720",
    "FFFF1600, 36, MP2, 48000, 720",
    "FFF71400, 64, MP2, 24000, 1440",
    "FFF51400, 48, MP2, 24000, 4320",
    "FFFB9800, 576, MP3, 32000, 3240",
    "FFE31800, 72, MP3, 8000, 6480"
  })
  void eachVersionAndLayerOfMpegAudioHasItsLengthAndDuration(
      String header, int length, Codec codec, int rate, int ticks) throws IOException {
    Reading reading = Reading.of(times(4, mpeg(header, length)));

    assertThat(reading.format()).isEqualTo(new Format.Audio(codec, rate, 2, false));
    assertThat(reading.ptsIn(ticks)).containsExactly(0, 1, 2, 3);
    assertThat(reading.warnings()).isEmpty();
  }

  @Test
  void anIndexFrameIsLeftOutOfAFileButNotOfPushedBytes() throws IOException {
    byte[] index = Arrays.copyOf(join(hex("FFFB9800"), new byte[32], hex("58696E67")), 576);
    byte[] sound = times(3, mpeg("FFFB9800", 576));

    assertThat(Reading.of(join(index, sound)).bytes()).isEqualTo(sound);
    assertThat(Reading.of(join(index, sound)).warnings())
        .singleElement()
        .asString()
        .contains("index frame");
    assertThat(Framing.of(Codec.MP3, join(index, sound)).frames).hasSize(4);
  }

  @Test
  void allSubstreamsOfEac3AreOneUnit() throws IOException {
    byte[] unit = join(eac3(false, 0, 1), eac3(true, 0, 1), eac3(false, 1, 1), eac3(true, 0, 1));
    Reading reading = Reading.of(join(eac3(true, 0, 1), times(4, unit)));

    assertThat(reading.units())
        .extracting(AccessUnit::data)
        .containsExactly(unit, unit, unit, unit);
    assertThat(reading.ptsIn(960)).containsExactly(0, 1, 2, 3);
    assertThat(reading.format()).isEqualTo(new Format.Audio(Codec.EAC3, 48000, 7, true));
  }

  @Test
  void anAc3CoreWithADependentSubstreamIsEac3() throws IOException {
    Reading reading = Reading.of(times(3, ac3(), eac3(true, 0, 3)));

    assertThat(reading.ptsIn(2880)).containsExactly(0, 1, 2);
    assertThat(reading.format()).isEqualTo(new Format.Audio(Codec.EAC3, 48000, 4, false));
  }

  @Test
  void tagsAreSkippedWhereverTheyLieAndWhateverTheyHold() throws IOException {
    byte[] ape = Arrays.copyOf(hex("4150455441474558 D0070000 28000000 00000000 000000A0"), 72);
    byte[] id3v1 = Arrays.copyOf(hex("544147"), 128);
    byte[] cover = id3v2(times(60_000, adts()));
    Reading reading = Reading.of(join(cover, FIVE_FRAMES, id3v2(FIVE_FRAMES), adts(), ape, id3v1));

    assertThat(reading.bytes()).isEqualTo(times(6, adts()));
    assertThat(reading.warnings())
        .containsExactly(
            "in: skipped 6000010 bytes at byte 0: a metadata tag",
            "in: skipped 510 bytes at byte 6000510: a metadata tag",
            "in: skipped 200 bytes at byte 6001120: a metadata tag");
  }

  @Test
  void cutFramesAndJunkCostOnlyThemselves() throws IOException {
    byte[] head = Arrays.copyOf(adts(), 40);
    byte[] tail = Arrays.copyOfRange(adts(), 70, 100);
    Reading reading =
        Reading.of(join(tail, FIVE_FRAMES, head, FIVE_FRAMES, new byte[7], FIVE_FRAMES, head));

    assertThat(reading.bytes()).isEqualTo(times(3, FIVE_FRAMES));
    assertThat(reading.warnings())
        .containsExactly(
            "in: skipped 30 bytes at byte 0: junk or a cut frame",
            "in: skipped 40 bytes at byte 530: junk or a cut frame",
            "in: skipped 7 bytes at byte 1070: junk or a cut frame",
            "in: skipped 40 bytes at byte 1577: junk or a cut frame");
  }

  @Test
  void aShortStreamIsFoundBehindMuchJunk() throws IOException {
    byte[] junk = new byte[300_000];
    new Random(1).nextBytes(junk);

    assertThat(Reading.of(join(junk, FIVE_FRAMES)).bytes()).isEqualTo(FIVE_FRAMES);
  }

  @Test
  void manyFaultsFoldIntoATotal() throws IOException {
    assertThat(Reading.of(times(1000, FIVE_FRAMES, new byte[3])).warnings())
        .hasSize(6)
        .endsWith("in: in all, skipped 3000 bytes in 1000 places, and found 0 damaged headers");
  }

  @Test
  void silenceWithSyncBytes192ApartIsNoTransportStream() throws IOException {
    byte[] frame = mpeg("FFFD4400", 192);
    System.arraycopy(hex("47010010"), 0, frame, 4, 4);

    assertThat(Reading.of(times(30, frame)).units()).hasSize(30);
  }
}
