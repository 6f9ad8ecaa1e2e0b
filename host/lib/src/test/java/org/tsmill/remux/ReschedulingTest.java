package org.tsmill.remux;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.tsmill.testing.Broadcast.AUDIO;
import static org.tsmill.testing.Broadcast.PMT;
import static org.tsmill.testing.Broadcast.VIDEO;
import static org.tsmill.testing.Payloads.descriptor;
import static org.tsmill.testing.Payloads.filler;
import static org.tsmill.testing.Payloads.hex;
import static org.tsmill.testing.Payloads.join;
import static org.tsmill.testing.Payloads.pes;
import static org.tsmill.testing.Payloads.pmt;
import static org.tsmill.testing.Payloads.stream;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.LongSummaryStatistics;
import java.util.function.IntPredicate;
import java.util.function.IntToLongFunction;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.tsmill.BadInputException;
import org.tsmill.analyze.Indicator;
import org.tsmill.device.Capabilities;
import org.tsmill.io.Source;
import org.tsmill.mux.Mux;
import org.tsmill.mux.Program;
import org.tsmill.mux.Synthetic;
import org.tsmill.reference.ReferenceDevice;
import org.tsmill.testing.Media;
import org.tsmill.testing.Payloads;
import org.tsmill.testing.Tool;
import org.tsmill.testing.TsBuilder;
import org.tsmill.ts.Clock;

class ReschedulingTest {
  private static final int SUBTITLES = 0x102;
  private static final int CUES = 0x103;
  private static final byte[] SUBTITLING = descriptor(0x59, hex("656e67 10 0001 0002"));
  private static final byte[] COMPONENT_TAG = descriptor(0x52, hex("07"));
  private static final Synthetic PICTURES =
      Synthetic.video(Media.FPS_25, Integer.MAX_VALUE, i -> i % 12 == 0 ? 20_000 : 2000);
  private static final Synthetic SOUND = Synthetic.audio(Media.KHZ_48, Integer.MAX_VALUE, i -> 300);

  @TempDir Path folder;

  /**
   * A careless multiplex: 15 audio frames in one burst every 8 pictures, which overflows TB and B.
   */
  private static final class Careless {
    final TsBuilder ts = new TsBuilder();
    long stamp;
    int pictures;
    IntPredicate hasSound = picture -> true;
    IntPredicate hasPicture = picture -> true;
    IntToLongFunction ptsError = picture -> 0;
    IntPredicate hasStamp = picture -> true;

    Careless(long firstStamp) {
      stamp = firstStamp;
    }

    Careless run(int count) {
      for (int end = pictures + count; pictures < end; pictures++, stamp += 3600) {
        if (pictures % 8 == 0) {
          byte[] video = stream(2, VIDEO, descriptor(0x02, hex("1a485f")), COMPONENT_TAG);
          ts.pat(1, PMT)
              .pmt(
                  PMT,
                  1,
                  VIDEO,
                  video,
                  stream(0x0F, AUDIO),
                  stream(6, SUBTITLES, SUBTITLING),
                  stream(0x86, CUES));
        }
        long pts =
            hasStamp.test(pictures)
                ? stamp + 3600 + ptsError.applyAsLong(pictures)
                : Payloads.NO_STAMP;
        long dts = hasStamp.test(pictures) ? stamp : Payloads.NO_STAMP;
        long pcr = Clock.STAMP.wrap(stamp - 45_000) * 300;
        if (hasPicture.test(pictures)) {
          ts.pes(VIDEO, 0, pcr, pes(0xE0, pts, dts, PICTURES.frame().apply(pictures)));
        } else {
          ts.pcr(VIDEO, pcr);
        }
        if (pictures % 8 == 0 && hasSound.test(pictures)) {
          int first = pictures / 8 * 15;
          ts.pes(
              AUDIO,
              pes(
                  0xC0,
                  stamp + 3600,
                  join(
                      IntStream.range(first, first + 15)
                          .mapToObj(SOUND.frame())
                          .toArray(byte[][]::new))));
        }
        if (pictures % 40 == 20) {
          ts.pes(SUBTITLES, pes(0xBD, stamp + 3600, filler(pictures, 3000))).sections(CUES, cue(0));
        }
      }
      return this;
    }
  }

  private static byte[] cue(long adjustment) {
    return Payloads.shortSection(
        0xFC, hex("00 %010x 00 fff001 00 0000".formatted(adjustment)), true);
  }

  private static List<Long> evenly(long first, int count) {
    return LongStream.range(0, count).mapToObj(i -> Clock.STAMP.wrap(first + 3600 * i)).toList();
  }

  private static Remux at(long rate, Remux remux) {
    return rate == 0 ? remux : remux.rate(rate);
  }

  @ParameterizedTest
  @CsvSource({"0, -80", "0, 2500", "2000000, -2500", "2000000, 120"})
  void shiftedAudioKeepsItsBytesAndTheBuffersAreLegal(long rate, long millis) throws IOException {
    long first = (1L << 33) - 200_000;
    byte[] input = new Careless(first).run(200).ts.bytes();
    assertThat(Remuxed.by(Remuxed.of(input)).faults())
        .extracting(fault -> fault.indicator())
        .contains(Indicator.BUFFER_ERROR);

    Remuxed out = Remuxed.by(at(rate, Remuxed.of(input).shiftAudio(Duration.ofMillis(millis))));

    assertThat(out.faults()).isEmpty();
    assertThat(out.warnings).isEmpty();
    assertThat(out.stamps(VIDEO)).isEqualTo(evenly(first + 3600, 200));
    assertThat(out.stamps(AUDIO))
        .containsSubsequence(
            Remuxed.stamps(input, AUDIO).stream()
                .map(pts -> Clock.STAMP.wrap(pts + 90 * millis))
                .toList());
    for (int pid : List.of(VIDEO, AUDIO)) {
      assertThat(Remuxed.data(out.bytes, pid)).isEqualTo(Remuxed.data(input, pid));
    }
    for (int pid : List.of(SUBTITLES, CUES)) {
      assertThat(Remuxed.contents(out.bytes, pid)).isEqualTo(Remuxed.contents(input, pid));
    }
    for (Seen subtitle : out.on(SUBTITLES).stream().filter(Seen::starts).toList()) {
      Seen pcr =
          out.on(VIDEO).stream()
              .filter(packet -> packet.hasPcr() && packet.index() > subtitle.index())
              .findFirst()
              .orElseThrow();
      assertThat(Clock.STAMP.difference(subtitle.pts(), pcr.pcr() / 300))
          .as("its lead")
          .isBetween(41_000L, 49_000L);
    }
  }

  @Test
  void picturesWithoutStampsGetThem() throws IOException {
    Careless input = new Careless(90_000);
    input.hasStamp = picture -> picture % 10 == 3;

    Remuxed out = Remuxed.by(Remuxed.of(input.run(64).ts.bytes()).reschedule());

    assertThat(out.stamps(VIDEO)).isEqualTo(evenly(93_600, 64));
  }

  @ParameterizedTest
  @ValueSource(longs = {-2, -100, 100})
  void timeRunsOnAcrossAJumpInEveryStream(long seconds) throws IOException {
    Careless input = new Careless(10_000_000).run(80);
    input.stamp += seconds * 90_000;

    Remuxed out = Remuxed.by(Remuxed.of(input.run(80).ts.bytes()).reschedule().rate(2_000_000));

    // The first new picture is decoded once the last old one has been shown.
    long resumes = 10_003_600 + 81 * 3600;
    assertThat(out.stamps(VIDEO).subList(0, 80)).isEqualTo(evenly(10_003_600, 80));
    assertThat(out.stamps(VIDEO).subList(80, 160)).isEqualTo(evenly(resumes, 80));
    assertThat(out.stamps(AUDIO)).contains(resumes).isSorted();
    assertThat(out.stamps(SUBTITLES))
        .containsExactly(10_075_600L, 10_219_600L, resumes + 72_000, resumes + 216_000);
    assertThat(out.sections(CUES))
        .containsExactly(
            HexFormat.of().formatHex(cue(0)),
            HexFormat.of().formatHex(cue(Clock.STAMP.wrap(3600 - seconds * 90_000))));
    assertThat(out.report.clockJumps()).isEqualTo(1);
    assertThat(out.faults()).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(longs = {-90_000_000, -90_000, 200_000, 90_000_000})
  void aSingleWrongStampIsMended(long error) throws IOException {
    Careless input = new Careless(100_000_000).run(33);
    input.stamp += error;
    input.run(1).stamp -= error;

    Remuxed out = Remuxed.by(Remuxed.of(input.run(62).ts.bytes()).reschedule());

    assertThat(out.stamps(VIDEO)).isEqualTo(evenly(100_003_600, 96));
    assertThat(out.report.clockJumps()).isZero();
  }

  @ParameterizedTest
  @ValueSource(longs = {0, 2_000_000})
  void theOthersGoOnWhileAStreamPauses(long rate) throws IOException {
    Careless careless = new Careless(90_000);
    careless.hasSound = picture -> (picture >= 200 && picture < 240) || picture >= 960;
    byte[] input = careless.run(1000).ts.bytes();
    ByteArrayInputStream unread = new ByteArrayInputStream(input);
    LongSummaryStatistics ahead = new LongSummaryStatistics();
    OutputStream output =
        new ByteArrayOutputStream() {
          private long video;

          @Override
          public synchronized void write(byte[] bytes, int offset, int length) {
            ahead.accept(input.length - unread.available() - 188 * video);
            video +=
                Seen.in(Arrays.copyOfRange(bytes, offset, offset + length)).stream()
                    .filter(packet -> packet.pid() == VIDEO)
                    .count();
          }
        };

    at(rate, new Remux(List.of(Source.of("in", unread))).reschedule())
        .run(new ReferenceDevice(Capabilities.FULL), output);
    Remuxed out = Remuxed.by(at(rate, Remuxed.of(input).reschedule()));

    assertThat(ahead.getMax()).as("bytes read ahead, of 40 s").isLessThan(input.length / 4);
    assertThat(Remuxed.data(out.bytes, AUDIO)).isEqualTo(Remuxed.data(input, AUDIO));
    assertThat(out.faults()).allMatch(fault -> fault.indicator() == Indicator.PTS_ERROR);
  }

  @ParameterizedTest
  @ValueSource(ints = {33, 95})
  void aWrongPtsBesideARightDtsIsMended(int wrong) throws IOException {
    Careless input = new Careless(90_000);
    input.ptsError = picture -> picture == wrong ? 1 << 20 : 0;

    Remuxed out = Remuxed.by(Remuxed.of(input.run(96).ts.bytes()).reschedule());

    assertThat(out.stamps(VIDEO)).isEqualTo(evenly(93_600, 96));
  }

  @ParameterizedTest
  @ValueSource(ints = {14, 16, 20})
  void lipSyncHoldsAcrossAJumpThatIsShorterThanTheStepsOfTheAudio(int picturesBack)
      throws IOException {
    Careless input = new Careless(900_000).run(80);
    input.stamp -= picturesBack * 3600L;

    Remuxed out = Remuxed.by(Remuxed.of(input.run(81).ts.bytes()).reschedule());

    // The last picture starts a burst of audio.
    assertThat(out.stamps(AUDIO)).contains(out.stamps(VIDEO).get(160)).isSorted();
    assertThat(out.stamps(AUDIO).stream().mapToLong(pts -> pts).max().orElseThrow())
        .isCloseTo(out.stamps(VIDEO).get(160), within(28_800L));
    assertThat(out.warnings).isEmpty();
  }

  @Test
  void videoGoesOnAfterAPauseWithoutWaitingForASequenceHeader() throws IOException {
    Careless careless = new Careless(90_000);
    careless.hasPicture = picture -> picture < 30 || picture > 160;
    byte[] input = careless.run(200).ts.bytes();

    Remuxed out = Remuxed.by(Remuxed.of(input).reschedule());

    assertThat(out.stamps(VIDEO)).isEqualTo(Remuxed.stamps(input, VIDEO));
    assertThat(Remuxed.data(out.bytes, VIDEO)).isEqualTo(Remuxed.data(input, VIDEO));
  }

  @ParameterizedTest
  @CsvSource({"libx265, hevc", "libx264, h264", "mpeg1video, mpeg1video", "vc2, dirac"})
  void anyVideoCanBeTranscoded(String encoder, String container) throws IOException {
    Path raw = folder.resolve("raw");
    Tool.ffmpeg(
        "-f lavfi -i testsrc2=size=160x128:duration=1 -c:v " + encoder + " -f " + container + " {}",
        raw);
    ByteArrayOutputStream input = new ByteArrayOutputStream();
    new Mux(List.of(new Program(List.of(Source.of(raw)))))
        .run(new ReferenceDevice(Capabilities.FULL), input);

    Remuxed out =
        Remuxed.by(
            Remuxed.of(input.toByteArray()).transcodeToH264(List.of("-preset", "ultrafast")));

    assertThat(out.stamps(VIDEO))
        .hasSize(25)
        .containsExactlyInAnyOrderElementsOf(Remuxed.stamps(input.toByteArray(), VIDEO));
    assertThat(out.warnings).isEmpty();
  }

  private Path encoded(String options) throws IOException {
    Path video = folder.resolve("new.h264");
    Tool.ffmpeg(
        "-f lavfi -i testsrc2=size=320x240:rate=30 -c:v libx264 -preset veryfast -level 3 "
            + options
            + " {}",
        video);
    return video;
  }

  @Test
  void newVideoTakesTheOldTimesEvenAcrossAGapAndGetsItsOwnPmtEntry() throws IOException {
    Careless careless = new Careless(90_000).run(40);
    careless.stamp += 4321;
    byte[] input = careless.run(40).ts.bytes();

    Remuxed out =
        Remuxed.by(
            Remuxed.of(input).replaceVideo(Source.of(encoded("-frames:v 80 -bf 3 -b_strategy 0"))));

    assertThat(out.stamps(VIDEO))
        .isNotEqualTo(Remuxed.stamps(input, VIDEO))
        .containsExactlyInAnyOrderElementsOf(Remuxed.stamps(input, VIDEO));
    assertThat(out.sections(PMT))
        .containsExactly(
            HexFormat.of()
                .formatHex(
                    pmt(
                        1,
                        1,
                        VIDEO,
                        new byte[0],
                        stream(0x1B, VIDEO, COMPONENT_TAG),
                        stream(0x0F, AUDIO),
                        stream(6, SUBTITLES, SUBTITLING),
                        stream(0x86, CUES))));
    assertThat(out.report.streams().get(0).kind()).isEqualTo("H.264");
    assertThat(out.faults()).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 79, 81, 200})
  void anotherPictureCountIsRefusedWithBothCounts(int count) throws IOException {
    Remux remux =
        Remuxed.of(new Careless(0).run(80).ts.bytes())
            .replaceVideo(Source.of(encoded("-frames:v " + count)));

    assertThatThrownBy(() -> Remuxed.by(remux))
        .isInstanceOf(BadInputException.class)
        .hasMessageContainingAll(
            "new.h264 has " + count + " picture", ", but the video in in0 has 80");
  }

  @Test
  void transcodingKeepsEveryTimeThoughPicturesAreDamaged() throws IOException {
    Path clip = folder.resolve("in.ts");
    Tool.ffmpeg(
        "-f lavfi -i testsrc2=size=320x240:rate=30000/1001:duration=3 -f lavfi -i sine=duration=3 -bf 2 -flags +ilme {}",
        clip);
    byte[] input = Files.readAllBytes(clip);
    List<Seen> video =
        Seen.in(input).stream()
            .filter(packet -> packet.pid() == VIDEO && !packet.starts())
            .toList();
    for (int i = 100; i < video.size(); i += 90) {
      input[(int) video.get(i).index() * 188 + 1] |= (byte) 0x80;
    }

    Remuxed out =
        Remuxed.by(Remuxed.of(input).transcodeToH264(List.of("-preset", "veryfast")).rate(600_000));

    assertThat(out.stamps(VIDEO))
        .hasSize(90)
        .containsExactlyInAnyOrderElementsOf(Remuxed.stamps(input, VIDEO));
    assertThat(Remuxed.data(out.bytes, AUDIO)).isEqualTo(Remuxed.data(input, AUDIO));
    assertThat(out.warnings).isEmpty();
    assertThat(out.faults()).isEmpty();
    assertThatThrownBy(
            () -> Remuxed.by(Remuxed.of(input).transcodeToH264(List.of("-no-such-flag", "1"))))
        .hasMessageContainingAll("ffmpeg failed", "no-such-flag");
  }

  @Test
  void theLowestRateIsFoundAndALowerOneIsRefused() throws IOException {
    List<Source> input =
        List.of(
            Source.of(Files.write(folder.resolve("in.ts"), new Careless(0).run(400).ts.bytes())));

    Remuxed out = Remuxed.by(new Remux(input).reschedule().lowestRate());

    long lowest = out.report.rate().orElseThrow();
    assertThat(out.faults()).isEmpty();
    assertThatThrownBy(() -> Remuxed.by(new Remux(input).reschedule().rate(lowest * 9 / 10)))
        .hasMessageMatching(".*this content needs " + lowest / 100_000 + "\\d{5} bit/s.*");
  }

  @Test
  void aChangedPmtIsFollowedAtItsTime() throws IOException {
    Careless careless = new Careless(90_000).run(97);
    careless.ts.pmt(PMT, 1, VIDEO, stream(2, VIDEO), stream(0x0F, AUDIO), stream(3, 0x104));

    Remuxed out = Remuxed.by(Remuxed.of(careless.run(100).ts.bytes()).reschedule().rate(2_000_000));

    assertThat(out.sections(PMT))
        .extracting(section -> section.substring(10, 12))
        .as("version bytes")
        .containsExactly("c1", "c3", "c5");
    assertThat(out.warnings).singleElement().asString().contains("PID 0x0104: is MPEG audio from");
  }

  @Test
  void whatCannotBeEditedIsRefusedOrToldOf() throws IOException {
    TsBuilder scrambled = new Careless(0).run(40).ts;
    scrambled.packetsOf(AUDIO).forEach(scrambled::scramble);
    Source sound = Synthetic.audio(Media.KHZ_48, 50, i -> 300);
    byte[] input = new Careless(0).run(8).ts.bytes();

    assertThat(
            Remuxed.contents(Remuxed.by(Remuxed.of(scrambled.bytes()).reschedule()).bytes, AUDIO))
        .isEqualTo(Remuxed.contents(scrambled.bytes(), AUDIO));
    assertThatThrownBy(
            () -> Remuxed.by(Remuxed.of(scrambled.bytes()).shiftAudio(Duration.ofMillis(1))))
        .hasMessageContaining("has no audio that is in the clear");
    assertThatThrownBy(() -> Remuxed.by(Remuxed.of(input).replaceVideo(sound)))
        .hasMessageContaining("is AAC, not video");
    assertThatThrownBy(
            () -> Remuxed.by(Remuxed.of(input).drop(0, VIDEO).transcodeToH264(List.of())))
        .hasMessageContaining("has no video");
    assertThatThrownBy(() -> Remuxed.by(Remuxed.of(input).shiftAudio(Duration.ofSeconds(11))))
        .hasMessageContaining("at most 10 s");
  }
}
