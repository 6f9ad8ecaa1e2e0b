package org.tsmill.cli.jobs;

import static org.tsmill.cli.shell.Wording.counted;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.OptionalDouble;
import java.util.stream.Collectors;
import org.tsmill.player.PlayReport;

/** The lines that end a run of {@code tsmill play}. */
final class PlaySummary {
  private PlaySummary() {}

  static List<String> of(PlayReport report) {
    List<String> lines = new ArrayList<>();
    add(lines, "video", report.video());
    add(lines, "audio", report.audio());
    if (report.senderPpm().isPresent() || report.rebufferings() > 0) {
      lines.add(
          counted(report.rebufferings(), "rebuffering")
              + drift("sender", report.senderPpm())
              + drift("sound card", report.soundCardPpm()));
    }
    return lines;
  }

  private static void add(List<String> lines, String stream, PlayReport.Frames frames) {
    if (frames.presented() + frames.dropped() + frames.undecodable() == 0) {
      return;
    }
    String timings =
        frames.timings().entrySet().stream()
            .filter(count -> count.getValue() > 0)
            .map(
                count ->
                    count.getValue()
                        + " "
                        + count.getKey().name().toLowerCase(Locale.ROOT).replace('_', ' '))
            .collect(Collectors.joining(", "));
    lines.add(
        stream
            + ": "
            + frames.presented()
            + " presented, "
            + frames.dropped()
            + " dropped ("
            + timings
            + ")"
            + (frames.undecodable() == 0
                ? ""
                : "; " + frames.undecodable() + " could not be decoded"));
  }

  private static String drift(String clock, OptionalDouble ppm) {
    return ppm.isEmpty()
        ? ""
        : String.format(
            Locale.ROOT,
            "; the %s's clock ran %+.0f ppm from the system's",
            clock,
            ppm.getAsDouble());
  }
}
