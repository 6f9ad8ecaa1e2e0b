package org.tsmill.analyze;

import static org.tsmill.io.support.Printable.counted;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.tsmill.FrameRate;
import org.tsmill.analyze.findings.FineTime;
import org.tsmill.analyze.pass.Analysis;
import org.tsmill.analyze.pass.PidState;
import org.tsmill.analyze.pass.ProgramState;
import org.tsmill.codec.Format;
import org.tsmill.page.Figures;
import org.tsmill.page.Series;
import org.tsmill.si.Pmt;
import org.tsmill.ts.Pid;

/** The phrases that the terminal's summary and the page share. They are plain text. */
final class Descriptions {
  private final Analysis analysis;

  Descriptions(Analysis analysis) {
    this.analysis = analysis;
  }

  String overview() {
    long packets = analysis.packets();
    String size = counted(packets, "packet") + " of " + analysis.intake.packetSize + " bytes";
    return !analysis.time.isKnown()
        ? size + ", " + analysis.whyNoTime()
        : size
            + ", "
            + Figures.clock(Duration.ofNanos(FineTime.nanos(analysis.duration())))
            + ", "
            + rate(packets)
            + (analysis.hasConstantRate() ? " constant" : " on average");
  }

  String title(ProgramState program) {
    return "Program "
        + program.number
        + analysis
            .lineup
            .service(program)
            .map(
                s ->
                    " \"" + s.name() + "\"" + (s.provider().isEmpty() ? "" : " by " + s.provider()))
            .orElse("");
  }

  String tables(ProgramState program) {
    return "PMT "
        + Pid.text(program.pmtPid)
        + (program.pmt == null
            ? " not seen"
            : program.hasPcr() ? ", PCR " + Pid.text(program.pcrPid()) : ", no PCR")
        + (program.pmt != null && !program.current ? ", left the PAT" : "");
  }

  String stream(Pmt.Stream stream) {
    PidState pid = analysis.pids.get(stream.pid());
    List<String> words = new ArrayList<>(List.of(pid.content()));
    if (pid.format instanceof Format.Video video) {
      words.add(video.profileAndLevel());
      words.add(video.width() + "x" + video.height());
      if (video.frameRate() != null) {
        words.add(decimal(video.frameRate()) + " fps");
      }
    } else if (pid.format instanceof Format.Audio audio) {
      words.add(BigDecimal.valueOf(audio.sampleRate(), 3).stripTrailingZeros().toPlainString());
      words.add("kHz " + audio.channels() + (audio.lowFrequencyChannel() ? ".1" : ".0"));
    }
    stream.language().ifPresent(words::add);
    if (pid.isScrambled()) {
      words.add("(scrambled)");
    }
    words.removeIf(String::isEmpty);
    return String.join(" ", words);
  }

  /** The mean bit rate, or just the count where there is no time. */
  String rate(long packets) {
    if (packets == 0) {
      return "no packets";
    }
    return analysis.time.isKnown()
        ? Figures.rate(analysis.bitRate(packets))
        : counted(packets, "packet");
  }

  /** The least and the most that its time stamps are ahead of the clock; empty if not known. */
  static String lead(PidState pid) {
    if (pid.track == null || !pid.track.isMedia() || pid.track.stamps.leads.isEmpty()) {
      return "";
    }
    Series leads = pid.track.stamps.leads;
    return leads.least() / FineTime.MILLISECOND
        + " to "
        + leads.most() / FineTime.MILLISECOND
        + " ms";
  }

  private static String decimal(FrameRate rate) {
    return BigDecimal.valueOf(rate.numerator())
        .divide(BigDecimal.valueOf(rate.denominator()), 3, RoundingMode.HALF_UP)
        .stripTrailingZeros()
        .toPlainString();
  }
}
