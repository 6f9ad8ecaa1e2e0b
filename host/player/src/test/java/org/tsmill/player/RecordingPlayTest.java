package org.tsmill.player;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.tsmill.player.Studio.seconds;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.tsmill.BadInputException;
import org.tsmill.io.Source;
import org.tsmill.player.control.Status;
import org.tsmill.player.input.Medium;
import org.tsmill.player.input.PlayerInput;

class RecordingPlayTest {
  private static final String CLIP = Clips.MPEG2_MP2 + " -muxrate 376k" + Clips.TIGHT;
  private static final int BYTES_A_SECOND = 47_000;

  private final Studio studio = new Studio();

  @TempDir Path folder;

  private static byte[] part(double from, double to) throws IOException {
    byte[] clip = Files.readAllBytes(Clips.ts(30, CLIP));
    return Arrays.copyOfRange(clip, (int) (from * BYTES_A_SECOND), (int) (to * BYTES_A_SECOND));
  }

  private Player recordingOf(byte[]... segments) throws IOException {
    for (int i = 0; i < segments.length; i++) {
      Files.write(folder.resolve("000" + (i + 1) + ".ts"), segments[i]);
    }
    String segment = "{\"start\": \"2030-01-01T00:00:00Z\", \"end\": null}";
    Files.writeString(
        folder.resolve("tsmill.json"),
        """
        {"version": 1, "state": "incomplete", "reason": "a gap", "source": "udp://@:1234", "name": "",
         "programs": [], "pids": [], "repeat": null, "start": "2030-01-01T00:00Z", "duration": null,
         "keep": null, "timeout": null, "done_until": null, "series": null,
         "ended": "2030-01-01T00:01:00Z", "segments": [SEGMENTS]}
        """
            .replace("SEGMENTS", String.join(",", Collections.nCopies(segments.length, segment))));
    return Player.ofRecording(folder);
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.4, 3, 13})
  void segmentsPlayAsOneTimeLineWithNoGap(double gap) throws IOException {
    Player player = recordingOf(part(0, 8.001), new byte[0], part(8 + gap, 16 + gap));

    PlayReport report = studio.play(player, deck -> {});

    assertThat(studio.eye.shown).extracting(Eye.Shown::pts).isSorted();
    assertThat(studio.eye.last().pts() - studio.eye.shown.get(0).pts())
        .isBetween(seconds(15.7), seconds(16.1));
    assertThat(studio.longestFreeze())
        .as("at most until the next I picture")
        .isLessThan(seconds(0.7));
    assertThat(report.rebufferings() + report.video().undecodable()).isZero();
    studio.assertLipSync(11);
  }

  @Test
  void seeksCrossSegmentsBothWays() throws IOException {
    studio.play(
        recordingOf(part(20, 30), part(0, 10), part(12, 22)),
        deck -> {
          studio.watch(1);
          for (double position : new double[] {24, 3, 13, 21}) {
            deck.seekTo(seconds(position));
            studio.watchInSync(5, 3);
            assertThat((studio.eye.last().pts() - deck.contents().origin()) / 1e9)
                .isCloseTo(position + 4.9, within(0.2));
          }
          assertThat(Status.lengthOf(deck) / 1e9).isCloseTo(30, within(0.5));
        });

    assertThat(studio.scheduler.now() / 1e9).isCloseTo(21 + 4.1, within(0.5));
  }

  @Test
  void oneThatIsBeingWrittenIsFollowedToItsEnd() throws IOException {
    List<Source> segments = new ArrayList<>();
    AtomicBoolean growing = new AtomicBoolean(true);
    Player player =
        new Player(
            new PlayerInput.Bytes(
                "growing", () -> new Medium.Parts(List.copyOf(segments), growing.get())));

    PlayReport report =
        studio.play(
            player,
            deck -> {
              for (int from : new int[] {0, 15}) {
                studio.watch(4);
                Path file = Files.createFile(folder.resolve(from + ".ts"));
                segments.add(Source.of(file));
                for (int tenth = 0; tenth < 100; tenth++) {
                  Files.write(
                      file,
                      part(from + tenth / 10.0, from + (tenth + 1) / 10.0),
                      StandardOpenOption.APPEND);
                  studio.watch(0.1);
                  if (from == 0 && tenth == 50) {
                    assertThat(deck.position() / 1e9).as("it keeps up").isBetween(3.0, 4.5);
                    deck.seekBy(seconds(600));
                  }
                }
              }
              growing.set(false);
            });

    assertThat(report.rebufferings()).as("when the source was lost").isEqualTo(1);
    assertThat(studio.eye.last().pts() - studio.eye.shown.get(0).pts())
        .isBetween(seconds(19.7), seconds(20.1));
    studio.assertLipSync(14);
  }

  @Test
  void aFolderThatHoldsNoRecordingIsRefused() throws IOException {
    assertThatThrownBy(() -> studio.play(Player.ofRecording(folder), deck -> {}))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("no recording");
    Player empty = recordingOf();
    assertThatThrownBy(() -> studio.play(empty, deck -> {}))
        .hasMessageContaining("holds nothing: a gap");
  }
}
