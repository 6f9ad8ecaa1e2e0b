package org.tsmill.player;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.tsmill.player.Studio.seconds;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.tsmill.BadInputException;
import org.tsmill.device.Device;
import org.tsmill.device.DeviceSpec;
import org.tsmill.io.Source;
import org.tsmill.mux.Mux;
import org.tsmill.mux.Program;
import org.tsmill.player.base.AudioFrame;
import org.tsmill.player.base.Nanos;
import org.tsmill.testing.Loopback;
import org.tsmill.testing.RawPackets;
import org.tsmill.testing.Tool;
import org.tsmill.testing.Transmission;
import org.tsmill.ts.Packet;

class FilePlayTest {
  private final Studio studio = new Studio();

  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource({
    "mpegts, " + Clips.H264_AAC,
    "mpegts, " + Clips.MPEG2_MP2,
    "mpegts, -c:v libx265 -x265-params log-level=none -s 64x64 -c:a eac3 -ar 44100",
    "mpegts, -c:v mpeg4 -bf 2 -c:a libopus",
    "mpegts, -mpegts_m2ts_mode 1 " + Clips.H264_AAC,
    "vob, " + Clips.MPEG2_MP2,
    "mp4, " + Clips.H264_AAC,
    "matroska, -c:v libx264 -c:a flac -ar 96000 -ac 6",
    "avi, -c:v mpeg4 -c:a pcm_s16le",
  })
  void everyPictureIsShownInSync(String format, String codecs) throws IOException {
    PlayReport report = studio.play(Clips.of(5, format, codecs));

    assertThat(report.video().presented()).isEqualTo(125);
    assertThat(report.video().dropped() + report.audio().dropped()).isZero();
    assertThat(report.counters().isPresent()).isEqualTo(format.equals("mpegts"));
    assertThat(studio.warnings).isEmpty();
    studio.assertLipSync(4);
  }

  @ParameterizedTest
  @ValueSource(ints = {-5000, 5000})
  void picturesFollowASoundCardThatIsOff(int ppm) throws IOException {
    studio.ear = new Ear(studio.scheduler, ppm);

    PlayReport report = studio.play(Clips.ts(30, Clips.MPEG2_MP2));

    studio.assertLipSync(24);
    assertThat(studio.offsets(seconds(15), Long.MAX_VALUE))
        .as("the card's coarse position costs little")
        .allSatisfy(offset -> assertThat(Math.abs(offset)).isLessThan(5 * Nanos.MILLI));
    assertThat(report.soundCardPpm().orElseThrow()).isCloseTo(ppm, within(100.0));
  }

  @Test
  void diracWithAacFromOurMuxPlays() throws IOException {
    Path video = Clips.of(5, "dirac", "-an -s 64x64 -c:v vc2");
    Path audio = Clips.of(5, "adts", "-vn");
    Path muxed = folder.resolve("dirac.ts");
    try (Device device = DeviceSpec.parse("ref").open();
        OutputStream out = Files.newOutputStream(muxed)) {
      new Mux(List.of(new Program(List.of(Source.of(video), Source.of(audio))))).run(device, out);
    }

    PlayReport report = studio.play(muxed);

    assertThat(report.video().presented()).isEqualTo(125);
    assertThat(studio.notices).singleElement().asString().contains("Dirac", "AAC");
    // Raw ADTS cannot say that the encoder put 1024 samples in front.
    assertThat(studio.offsets(0, Long.MAX_VALUE))
        .hasSize(4)
        .allSatisfy(
            offset ->
                assertThat(offset + AudioFrame.timeOf(1024))
                    .isBetween(-Studio.LIP_SYNC, Studio.LIP_SYNC));
  }

  @Test
  void wrapsAndJumpsBecomeOneTimeLine() throws IOException {
    Path wraps = Clips.ts(5, Clips.MPEG2_MP2 + " -output_ts_offset 95440");
    Path plain = Clips.ts(5, Clips.MPEG2_MP2);
    Path other = Clips.ts(5, Clips.H264_AAC + " -s 48x48 -mpegts_start_pid 0x200");

    PlayReport report =
        studio.play(
            Files.write(folder.resolve("joined"), RawPackets.join(wraps, plain, plain, other)));

    assertThat(report.video().presented()).isEqualTo(500);
    assertThat(studio.eye.shown).extracting(Eye.Shown::pts).isSorted();
    assertThat(studio.longestFreeze()).isLessThan(seconds(0.2));
    assertThat(studio.eye.last().width()).isEqualTo(48);
    assertThat(studio.notices).hasSize(2).last().asString().contains("0x0200 H.264, 0x0201 AAC");
    studio.assertLipSync(16);
  }

  @ParameterizedTest
  @CsvSource({
    "0x100, 0, 1, 0, 24",
    "0x101, 0, 1, 24, 0",
    "0x101, 0.2, 0.8, 24, 9",
    "0x100, 0.2, 0.8, 9, 24"
  })
  void anEmptyPidHoldsNothingUp(int pid, double from, double to, int flashes, int beeps)
      throws IOException {
    byte[] bytes =
        RawPackets.blank(Files.readAllBytes(Clips.ts(30, Clips.MPEG2_MP2)), pid, from, to);

    PlayReport report = studio.play(Files.write(folder.resolve("gap"), bytes));

    assertThat(studio.eye.flashes().size()).isCloseTo(flashes, within(1));
    assertThat(studio.ear.beeps.size()).isCloseTo(beeps, within(1));
    assertThat(report.rebufferings()).isZero();
    assertThat(studio.scheduler.now()).isBetween(seconds(30), seconds(31));
    if (from > 0) {
      studio.assertLipSync(seconds(25), Long.MAX_VALUE, 4);
    }
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.3, 0.8, 1})
  void nothingIsLostWhenTablesComeLateOrNever(double until) throws IOException {
    byte[] bytes = Files.readAllBytes(Clips.ts(5, Clips.H264_AAC));
    RawPackets.blank(RawPackets.blank(bytes, 0, 0, until), 0x1000, 0, until);

    assertThat(studio.play(Files.write(folder.resolve("bare"), bytes)).video().presented())
        .isEqualTo(125);
    studio.assertLipSync(4);
    assertThat(studio.notices.get(studio.notices.size() - 1).contains("program 1"))
        .isEqualTo(until < 1);
  }

  @Test
  void aDamagedStampDoesNotCutShortTheWaitForTables() throws IOException {
    byte[] bytes = RawPackets.blank(Files.readAllBytes(Clips.ts(5, Clips.H264_AAC)), 0, 0, 0.2);
    int at =
        IntStream.iterate(0, i -> i + Packet.SIZE)
            .filter(i -> RawPackets.hasPcr(bytes, i))
            .skip(1)
            .findFirst()
            .orElseThrow();
    bytes[at + 6] = 0x10;

    studio.play(Files.write(folder.resolve("damaged"), bytes));

    assertThat(studio.notices).singleElement().asString().contains("program 1");
    studio.assertLipSync(4);
  }

  @Test
  void aPipeThatRunsDryIsWaitedFor() throws IOException {
    Transmission sender = new Transmission(Files.readAllBytes(Clips.ts(30, Clips.MPEG2_MP2)), 0, 0);
    sender.delay = time -> time > seconds(10) ? seconds(5) : 0;

    PlayReport report = studio.play(Source.of("pipe", studio.live(sender).open()));

    assertThat(report.rebufferings()).isEqualTo(1);
    assertThat(report.video().presented()).isEqualTo(750);
    studio.assertLipSync(24);
  }

  @Test
  void aSlowScreenDropsPicturesAndKeepsTime() throws IOException {
    studio.eye.cost = 60 * Nanos.MILLI;

    PlayReport.Frames video = studio.play(Clips.ts(30, Clips.MPEG2_MP2)).video();

    assertThat(video.presented() + video.dropped()).isEqualTo(750);
    assertThat(video.dropped())
        .isBetween(240L, 260L)
        .isEqualTo(video.timings().get(Timing.EXTREMELY_LATE));
    assertThat(video.timings().get(Timing.LATE)).isPositive();
    assertThat(studio.longestFreeze()).isLessThan(seconds(0.1));
    assertThat(studio.scheduler.now()).isLessThan(seconds(31));
  }

  @Test
  void aSlowDecoderSkipsAheadAndKeepsTime() throws IOException {
    SimulatedScheduler scheduler = new SimulatedScheduler(seconds(100));
    scheduler.tolls.put("video-decoder", 30 * Nanos.MILLI);
    Studio slow = new Studio(scheduler);

    PlayReport report = slow.play(Clips.ts(30, Clips.MPEG2_MP2));

    assertThat(report.video().presented()).isGreaterThan(50);
    assertThat(slow.longestFreeze())
        .as("two groups of pictures, and a little")
        .isLessThan(seconds(1.2));
    assertThat(scheduler.now()).isLessThan(seconds(33));
  }

  @Test
  void audioThatLiesFarBehindItsVideoIsFound() throws IOException {
    byte[] clip = Files.readAllBytes(Clips.ts(30, Clips.MPEG2_MP2 + " -muxrate 400k"));
    ByteArrayOutputStream skewed = new ByteArrayOutputStream();
    for (int at = 0; at < 2 * clip.length; at += Packet.SIZE) {
      int audioAt = at / Packet.SIZE / 2 * Packet.SIZE;
      if (at < clip.length && RawPackets.pid(clip, at) != 0x101) {
        skewed.write(clip, at, Packet.SIZE);
      }
      if (at / Packet.SIZE % 2 == 1 && RawPackets.pid(clip, audioAt) == 0x101) {
        skewed.write(clip, audioAt, Packet.SIZE);
      }
    }

    PlayReport report = studio.play(Files.write(folder.resolve("skewed"), skewed.toByteArray()));

    assertThat(report.audio().dropped()).isZero();
    studio.assertLipSync(24);
  }

  @Test
  void junkBetweenPacketsDoesNotHideATransportStreamFromOurDemux() throws IOException {
    ByteArrayOutputStream dirty = new ByteArrayOutputStream();
    for (byte[] run :
        Loopback.cut(Files.readAllBytes(Clips.ts(5, Clips.MPEG2_MP2)), 5 * Packet.SIZE)) {
      dirty.write(new byte[dirty.size() % 41 + 1]);
      dirty.write(run);
    }

    PlayReport report = studio.play(Files.write(folder.resolve("dirty"), dirty.toByteArray()));

    assertThat(report.counters()).isPresent();
    studio.assertLipSync(4);
  }

  @Test
  void thresholdsDecideWhatIsHeldShownOrDropped() throws IOException {
    Path clip = Clips.ts(5, Clips.MPEG2_MP2);
    Duration second = Duration.ofSeconds(1);
    Thresholds impatient = new Thresholds(Duration.ofMillis(20), Duration.ZERO, second);
    Thresholds lax = new Thresholds(second, Duration.ofMillis(50), second);

    PlayReport.Frames held = studio.play(clip).video();
    PlayReport.Frames dropped =
        new Studio().play(Player.of(Source.of(clip)).thresholds(impatient), deck -> {}).video();
    PlayReport.Frames shown =
        new Studio().play(Player.of(Source.of(clip)).thresholds(lax), deck -> {}).video();

    assertThat(held.timings()).containsEntry(Timing.EARLY, 125L);
    assertThat(dropped.dropped())
        .isGreaterThan(100)
        .isEqualTo(dropped.timings().get(Timing.EXTREMELY_EARLY));
    assertThat(shown.timings().get(Timing.PUNCTUAL)).isGreaterThan(50);
  }

  @Test
  void theTraceHasARowForEachFrameWithTheStreamsOwnStamps() throws IOException {
    Path clip = Clips.ts(5, Clips.H264_AAC);
    ByteArrayOutputStream csv = new ByteArrayOutputStream();

    studio.play(Player.of(Source.of(clip)).trace(csv), deck -> {});

    List<String> lines = csv.toString(UTF_8).lines().toList();
    assertThat(lines.get(0)).isEqualTo("stream,pts_s,clock_s,action");
    for (String stream : List.of("video", "audio")) {
      List<String[]> rows =
          lines.stream()
              .filter(line -> line.startsWith(stream))
              .map(line -> line.split(",", -1))
              .toList();
      List<Double> stamps =
          Tool.output(
                  "ffprobe -v error -select_streams {} -show_entries frame=pts_time -of default=nw=1:nk=1 {}",
                  stream.charAt(0),
                  clip)
              .lines()
              .map(Double::valueOf)
              .toList();
      assertThat(rows).hasSameSizeAs(stamps);
      for (int i = 0; i < rows.size(); i++) {
        assertThat(Double.valueOf(rows.get(i)[1])).isCloseTo(stamps.get(i), within(1e-4));
        assertThat(Double.valueOf(rows.get(i)[2])).isCloseTo(stamps.get(i), within(0.007));
        assertThat(rows.get(i)[3]).isEqualTo("presented");
      }
    }
  }

  @Test
  void whatCannotBePlayedIsRefusedWithTheCause() throws IOException {
    byte[] noise = new byte[100_000];
    new Random(1).nextBytes(noise);
    byte[] clip = Files.readAllBytes(Clips.ts(5, Clips.MPEG2_MP2));
    byte[] scrambled = clip.clone();
    for (int at = 0; at < scrambled.length; at += Packet.SIZE) {
      scrambled[at + 3] |= (byte) (RawPackets.pid(scrambled, at) >> 8 == 1 ? 0x80 : 0);
    }
    String playlist = "#EXTM3U\n#EXT-X-TARGETDURATION:5\n#EXTINF:5,\nclip.ts\n";

    assertRefused(new byte[0], "is empty");
    assertRefused(noise, "is not a transport stream");
    assertRefused(scrambled, "is scrambled");
    assertRefused(
        RawPackets.blank(RawPackets.blank(clip.clone(), 0x100, 0, 1), 0x101, 0, 1),
        "has no video or audio");
    assertRefused("ffconcat version 1.0\nfile clip.ts\n".getBytes(UTF_8), "is a playlist");
    assertRefused(playlist.getBytes(UTF_8), "is a playlist");
    assertRefused(
        Arrays.copyOf(Files.readAllBytes(Clips.of(5, "mp4", Clips.H264_AAC)), 5000),
        "cannot be read as");
    Player absent = Player.of(Source.of(Files.write(folder.resolve("clip"), clip))).program(7);
    assertThatThrownBy(() -> studio.play(absent, deck -> {}))
        .hasMessageContaining("has no program 7; it has 1");
  }

  private void assertRefused(byte[] bytes, String cause) throws IOException {
    Path file = Files.write(folder.resolve("bad"), bytes);
    assertThatThrownBy(() -> new Studio().play(file))
        .isInstanceOf(BadInputException.class)
        .hasMessageStartingWith(file + ": ")
        .hasMessageContaining(cause);
  }

  @Test
  void anMp4WithItsIndexAtTheEndIsRefusedFromAPipe() throws IOException {
    try (InputStream pipe = Files.newInputStream(Clips.of(30, "mp4", Clips.H264_AAC))) {
      assertThatThrownBy(() -> studio.play(Source.of("pipe", pipe)))
          .hasMessageContaining("plays only from a file");
    }
  }
}
