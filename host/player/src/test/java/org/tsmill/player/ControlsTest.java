package org.tsmill.player;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.tsmill.player.Studio.seconds;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.tsmill.io.Source;
import org.tsmill.player.control.PlaybackControl;
import org.tsmill.player.control.Status;
import org.tsmill.testing.RawPackets;
import org.tsmill.testing.Transmission;
import org.tsmill.ts.Packet;

class ControlsTest {
  private static final String TWO_TRACKS =
      Clips.MPEG2_MP2 + " -map 0 -metadata:s:a:0 language=eng -metadata:s:a:1 language=deu";
  private static final String TWO_PROGRAMS =
      Clips.MPEG2_MP2
          + " -map 0:0 -map 0:1 -map 0:0 -map 0:2 -s:v:1 48x48"
          + " -program program_num=1:st=0:st=1 -program program_num=2:st=2:st=3";

  /** Unpadded, seconds of these tiny pictures would share one pack and its one stamp. */
  private static final String PADDED_VOB =
      Clips.MPEG2_MP2 + " -b:v 400k -minrate 400k -maxrate 400k -bufsize 300k";

  private final Studio studio = new Studio();

  @TempDir Path folder;

  private void assertPosition(PlaybackControl deck, double seconds) {
    assertThat(deck.position() / 1e9).isCloseTo(seconds, within(0.3));
    assertThat((studio.eye.last().pts() - deck.contents().origin()) / 1e9)
        .isCloseTo(seconds, within(0.35));
  }

  private double lastPitch() {
    return studio.ear.pitches.get(studio.ear.pitches.size() - 1);
  }

  @ParameterizedTest
  @CsvSource({
    "mpegts, " + Clips.H264_AAC,
    "mpegts, " + Clips.MPEG2_MP2 + " -output_ts_offset 95430",
    "mpegts, -c:v libx264 -g 9999 -sc_threshold 0 -c:a mp2",
    "vob, " + PADDED_VOB,
    "mp4, " + Clips.H264_AAC,
    "avi, -c:v mpeg4 -c:a pcm_s16le",
  })
  void lipSyncReturnsAfterEachSeek(String format, String codecs) throws IOException {
    PlayReport report =
        studio.play(
            Clips.of(30, format, codecs),
            deck -> {
              studio.watchInSync(3, 2);
              for (double position : new double[] {21.7, 3.3, 14.9, 0, 12.61, 24}) {
                assertThat(deck.seekTo(seconds(position))).isTrue();
                studio.watchInSync(4, 2);
                assertPosition(deck, position + 3.9);
              }
            });

    assertThat(report.video().dropped() + report.audio().dropped()).isZero();
    studio.printOffsets("seeks in " + format);
  }

  @Test
  void aFarSeekReadsLittleAndSkipsNoJump() throws IOException {
    Path part = Clips.ts(120, Clips.MPEG2_MP2 + " -muxrate 3M");
    Path later = Clips.ts(120, Clips.MPEG2_MP2 + " -muxrate 3M -output_ts_offset 200");
    Path file = Files.write(folder.resolve("long"), RawPackets.join(part, later));

    PlayReport report =
        studio.play(
            file,
            deck -> {
              studio.watch(1);
              assertThat(Status.lengthOf(deck) / 1e9).isCloseTo(240, within(5.0));
              deck.seekTo(seconds(235));
              studio.watchInSync(4, 3);
              assertPosition(deck, 238.9);
            });

    assertThat(studio.scheduler.now() / 1e9).isCloseTo(1 + 5.1, within(0.3));
    assertThat(report.counters().orElseThrow().packets())
        .isLessThan(Files.size(file) / Packet.SIZE / 3);
  }

  @ParameterizedTest
  @ValueSource(strings = {"mpegts", "vob", "mp4"})
  void aSeekPastTheEndPlaysTheLastSecond(String format) throws IOException {
    Path clip = Clips.of(30, format, format.equals("mp4") ? Clips.H264_AAC : Clips.MPEG2_MP2);

    PlayReport report =
        studio.play(Player.of(Source.of(clip)).start(Duration.ofHours(1)), deck -> {});

    assertThat(report.video().presented()).isBetween(20L, 32L);
  }

  @Test
  void startAndDurationPickAStretch() throws IOException {
    Player player = Player.of(Source.of(Clips.ts(30, Clips.H264_AAC)));

    PlayReport report =
        studio.play(
            player.start(Duration.ofSeconds(11)).duration(Duration.ofSeconds(5)), deck -> {});

    assertThat(report.video().presented()).isBetween(124L, 126L);
    assertThat(studio.eye.shown.get(0).pts() / 1e9).isCloseTo(1.4 + 11, within(0.1));
    studio.assertLipSync(4);
  }

  @Test
  void aPauseHoldsAllAndASeekInItShowsThePicture() throws IOException {
    PlayReport report =
        studio.play(
            Clips.ts(30, Clips.H264_AAC),
            deck -> {
              studio.watch(3);
              deck.togglePause();
              studio.watch(0.2);
              int shown = studio.eye.shown.size();
              int beeps = studio.ear.beeps.size();
              studio.watch(20);
              assertThat(studio.eye.shown).hasSize(shown);
              assertThat(studio.ear.beeps).hasSize(beeps);
              assertThat(studio.eye.status).startsWith("0:02 / 0:").contains("paused");
              deck.togglePause();
              studio.watchInSync(5, 4);
              assertPosition(deck, 7.9);
              deck.togglePause();
              deck.seekBy(seconds(10));
              studio.watch(3);
              assertPosition(deck, 17.9);
              deck.togglePause();
              studio.watchInSync(5, 4);
              deck.stop();
            });

    assertThat(report.video().dropped() + report.audio().dropped() + report.rebufferings())
        .isZero();
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.25, 0.5, 1.5, 2, 4})
  void anotherSpeedKeepsThePitchAndLipSyncReturns(double speed) throws IOException {
    PlayReport report =
        studio.play(
            Clips.ts(30, Clips.MPEG2_MP2),
            deck -> {
              deck.setSpeed(speed);
              studio.watch(10 / speed);
              assertThat(deck.position() / 1e9).isCloseTo(10 - 0.15 * speed, within(0.1));
              // Slow play stretches the error too.
              long bound = Math.round(Studio.LIP_SYNC / Math.min(1, speed));
              assertThat(studio.offsets(0, Long.MAX_VALUE))
                  .hasSize(8)
                  .allSatisfy(offset -> assertThat(offset).isBetween(-bound, bound));
              deck.setSpeed(1);
              studio.watchInSync(5, 3);
              deck.stop();
            });

    assertThat(studio.ear.pitches)
        .hasSizeGreaterThan(8)
        .allSatisfy(pitch -> assertThat(pitch).isCloseTo(1000, within(15.0)));
    assertThat(report.video().dropped()).isZero();
  }

  @Test
  void aScanShowsPicturesInItsDirectionWithoutSound() throws IOException {
    studio.play(
        Player.of(Source.of(Clips.ts(30, Clips.MPEG2_MP2))).start(Duration.ofSeconds(20)),
        deck -> {
          studio.watch(1);
          deck.rewind();
          deck.rewind();
          studio.watch(0.2);
          studio.eye.shown.clear();
          studio.ear.beeps.clear();
          studio.watch(3);
          assertThat(studio.eye.status).contains("-4x");
          assertThat(studio.eye.shown)
              .hasSizeGreaterThan(15)
              .extracting(each -> -each.pts())
              .isSorted();
          assertThat(deck.position() / 1e9).isCloseTo(21 - 4 * 3.2, within(0.8));
          assertThat(studio.ear.beeps).isEmpty();
          studio.watch(2.5);
          assertThat(deck.speed()).as("at the start it plays on").isEqualTo(1);
          studio.watchInSync(4, 3);
          deck.setSpeed(8);
          studio.watch(1);
          deck.setSpeed(1);
          studio.watchInSync(5, 3);
          assertThat(deck.position() / 1e9).isCloseTo(4.3 + 8 + 5, within(1.2));
          deck.setSpeed(64);
        });

    assertThat(studio.eye.last().pts() / 1e9).isCloseTo(31.4, within(0.1));
  }

  @ParameterizedTest
  @ValueSource(strings = {"mpegts", "matroska"})
  void audioTracksAreChosenByLanguageAndByKey(String format) throws IOException {
    studio.play(
        Player.of(Source.of(Clips.of(30, format, TWO_TRACKS))).language("deu"),
        deck -> {
          studio.watchInSync(4, 3);
          assertThat(lastPitch()).isCloseTo(2000, within(30.0));
          assertThat(deck.nextAudio()).isTrue();
          studio.watchInSync(4, 3);
          assertThat(lastPitch()).isCloseTo(1000, within(15.0));
          assertPosition(deck, 7.8);
          assertThat(deck.nextProgram()).isFalse();
          deck.stop();
        });

    assertThat(studio.notices).last().asString().endsWith("(eng)");
  }

  @Test
  void anAudioTrackThatIsNotThereGetsAWarning() throws IOException {
    studio.play(
        Player.of(Source.of(Clips.ts(30, TWO_TRACKS)))
            .language("fra")
            .duration(Duration.ofSeconds(1)),
        deck -> {});

    assertThat(studio.warnings)
        .singleElement()
        .asString()
        .contains("no such audio track", "(eng)", "(deu)");
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void programsAreChosenByNumberAndByKey(boolean live) throws IOException {
    Path clip = Clips.ts(30, TWO_PROGRAMS);
    Source source =
        live ? studio.live(new Transmission(Files.readAllBytes(clip), 0, 0)) : Source.of(clip);

    studio.play(
        Player.of(source).program(2),
        deck -> {
          for (int program : new int[] {2, 1, 2}) {
            studio.watch(2);
            studio.watchInSync(5, 4);
            assertThat(studio.eye.last().width()).isEqualTo(program == 2 ? 48 : 32);
            assertThat(lastPitch()).isCloseTo(1000 * program, within(30.0));
            assertThat(deck.nextProgram()).isTrue();
          }
          deck.stop();
        });

    assertThat(studio.eye.last().pts() / 1e9).isCloseTo(22, within(1.2));
  }

  @Test
  void aPipeSeeksOnlyForward() throws IOException {
    try (InputStream pipe = Files.newInputStream(Clips.ts(30, Clips.H264_AAC))) {
      studio.play(
          Player.of(Source.of("pipe", pipe)),
          deck -> {
            studio.watch(2);
            assertThat(deck.seekBy(seconds(-1))).isFalse();
            assertThat(deck.rewind()).isFalse();
            assertThat(deck.seekBy(seconds(15))).isTrue();
            studio.watchInSync(5, 3);
            assertPosition(deck, 21.8);
          });
    }
  }

  @ParameterizedTest
  @CsvSource({
    "h264, -an -c:v libx264 -r 50",
    "hevc, -an -s 64x64 -x265-params log-level=none",
    "adts, -vn",
    "mp2, -vn"
  })
  void anElementaryStreamPlaysAndSeeks(String format, String options) throws IOException {
    PlayReport report =
        studio.play(
            Clips.of(30, format, options),
            deck -> {
              for (double position : new double[] {20, 5, 0}) {
                studio.watch(1);
                deck.seekTo(seconds(position));
              }
            });

    assertThat(studio.scheduler.now() / 1e9).isCloseTo(33.1, within(0.2));
    assertThat(studio.eye.flashes().size() + studio.ear.beeps.size())
        .isEqualTo((3 + 24) * (format.equals("h264") ? 2 : 1));
    assertThat(report.video().dropped() + report.audio().dropped()).isZero();
  }

  @Test
  void joinedProgramStreamsAreOneTimeLineToSeekIn() throws IOException {
    Path part = Clips.of(30, "vob", PADDED_VOB);

    studio.play(
        Files.write(folder.resolve("joined"), RawPackets.join(part, part, part)),
        deck -> {
          for (double position : new double[] {70, 0, 41, 12, 83}) {
            deck.seekTo(seconds(position));
            studio.watchInSync(4, 2);
            assertPosition(deck, position + 3.8);
          }
        });

    assertThat(studio.scheduler.now() / 1e9).isCloseTo(20 + 3.1, within(0.3));
  }

  @ParameterizedTest
  @CsvSource({"mpegts, -an", "mpegts, -c:a aac", "mp4, -c:a aac"})
  void slidesKeepTheirTimesAndASeekShowsTheOneThatIsUp(String format, String audio)
      throws IOException {
    PlayReport report =
        studio.play(
            Clips.of(40, format, "-vf fps=1/8 -max_interleave_delta 0 -c:v libx264 " + audio),
            deck -> {
              studio.watch(25);
              long first = studio.eye.shown.get(0).pts();
              assertThat(studio.eye.shown)
                  .extracting(
                      shown -> Math.round((shown.at() - studio.eye.shown.get(0).at()) / 1e8))
                  .containsExactly(0L, 80L, 160L, 240L);
              deck.togglePause();
              deck.seekBy(seconds(-13));
              studio.watch(1);
              assertThat((studio.eye.last().pts() - first) / 1e9).isCloseTo(8, within(0.01));
              deck.togglePause();
            });

    assertThat(report.video().presented()).isEqualTo(4 + 3);
    assertThat(report.video().dropped() + report.audio().dropped()).isZero();
  }

  @Test
  void aRadioProgramTakesThePictureAway() throws IOException {
    studio.play(
        Clips.ts(
            5,
            Clips.MPEG2_MP2
                + " -map 0 -program program_num=1:st=0:st=1 -program program_num=2:st=2"),
        deck -> {
          studio.watch(1);
          deck.nextProgram();
        });

    assertThat(studio.eye.last().width()).isZero();
    assertThat(lastPitch()).isCloseTo(2000, within(30.0));
  }

  @Test
  void aSeekPastTheDurationEndsPlayback() throws IOException {
    PlayReport report =
        studio.play(
            Player.of(Source.of(Clips.ts(30, Clips.H264_AAC))).duration(Duration.ofSeconds(8)),
            deck -> {
              studio.watch(1);
              deck.seekBy(seconds(10));
            });

    assertThat(report.video().dropped()).isZero();
    assertThat(studio.scheduler.now()).isLessThan(seconds(1.2));
  }

  @Test
  void onAPipeAnotherAudioTrackComesWithinSeconds() throws IOException {
    try (InputStream pipe = Files.newInputStream(Clips.ts(30, TWO_TRACKS + " -muxrate 2M"))) {
      studio.play(
          Player.of(Source.of("pipe", pipe)),
          deck -> {
            studio.watch(2.8);
            deck.nextAudio();
            studio.watchInSync(3.2, 2);
            assertThat(lastPitch()).isCloseTo(2000, within(30.0));
            deck.stop();
          });
    }
  }
}
