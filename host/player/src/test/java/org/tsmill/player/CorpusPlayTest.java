package org.tsmill.player;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.TestFactory;
import org.tsmill.BadInputException;
import org.tsmill.player.control.PlaybackControl;
import org.tsmill.player.demux.Track;
import org.tsmill.testing.Corpus;
import org.tsmill.testing.Tool;

/** Every file of the corpus, held against what ffprobe decodes of the streams that were played. */
@Tag("slow")
class CorpusPlayTest {
  /** ffprobe counts one AC-3 frame in it, of which the capture holds under a half. */
  private static final String ONLY_A_FRAGMENT = "dvb-11-programs-scrambled.ts";

  @TestFactory
  Stream<DynamicTest> eachClearDecodableFilePlays() throws IOException {
    return Stream.concat(Corpus.filesIn("ts").stream(), Corpus.filesIn("containers").stream())
        .map(file -> DynamicTest.dynamicTest(file.getFileName().toString(), () -> check(file)));
  }

  private static void check(Path file) throws IOException {
    Studio studio = new Studio();
    if (file.endsWith(ONLY_A_FRAGMENT) || frames(file, "v") + frames(file, "a") == 0) {
      assertThatThrownBy(() -> studio.play(file)).isInstanceOf(BadInputException.class);
      return;
    }
    boolean transport = file.getParent().endsWith("ts");
    PlaybackControl[] played = new PlaybackControl[1];

    PlayReport report = studio.play(file, deck -> played[0] = deck);

    assertThat(report.counters().isPresent()).as("went through our demux").isEqualTo(transport);
    assertThat(report.video().presented() + report.audio().presented()).isPositive();
    for (Track track : played[0].contents().menu().playing()) {
      PlayReport.Frames frames = track.video() ? report.video() : report.audio();
      long expected = frames(file, (transport ? "i:" : "") + track.id());
      // ffprobe also counts a frame that the end has cut; and one file gives two the same stamp.
      assertThat(frames.presented()).as(track.toString()).isGreaterThanOrEqualTo(expected - 1);
      assertThat(frames.dropped()).as(track.toString()).isLessThanOrEqualTo(track.video() ? 0 : 1);
    }
  }

  /** The most that one of these streams has. */
  private static long frames(Path file, String streams) throws IOException {
    String command =
        "ffprobe -v quiet -select_streams {} -count_frames -show_entries stream=nb_read_frames -of default=nw=1:nk=1 {}";
    return Tool.run(command, streams, file)
        .out()
        .lines()
        .filter(line -> line.matches("\\d+"))
        .mapToLong(Long::parseLong)
        .max()
        .orElse(0);
  }
}
