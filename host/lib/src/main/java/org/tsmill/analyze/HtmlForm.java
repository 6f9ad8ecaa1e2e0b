package org.tsmill.analyze;

import static org.tsmill.io.support.Printable.counted;

import java.io.IOException;
import org.tsmill.analyze.buffers.CheckedStream;
import org.tsmill.analyze.buffers.Gauge;
import org.tsmill.analyze.clock.PcrChecks;
import org.tsmill.analyze.clock.ProgramClock;
import org.tsmill.analyze.findings.FineTime;
import org.tsmill.analyze.pass.Analysis;
import org.tsmill.analyze.pass.Cue;
import org.tsmill.analyze.pass.PidState;
import org.tsmill.analyze.pass.ProgramState;
import org.tsmill.analyze.pass.SectionChecks;
import org.tsmill.page.Figures;
import org.tsmill.page.Html;
import org.tsmill.page.Plot;
import org.tsmill.page.Plot.Scale;
import org.tsmill.si.Pmt;
import org.tsmill.ts.Pid;

/** The report as one page, with no script and nothing to fetch. */
final class HtmlForm {
  /** With more programs than this, their plots start folded. */
  private static final int MAX_UNFOLDED = 2;

  private static final Scale TIMES = new Scale(FineTime::nanos, Figures::nanos);

  private final Report report;
  private final Analysis analysis;
  private final Descriptions words;
  private final Html html = new Html();

  HtmlForm(Report report) throws IOException {
    this.report = report;
    analysis = report.analysis;
    words = new Descriptions(analysis);
    head();
    html.add("<div class='columns'><section>");
    indicators();
    html.add("</section><section>");
    programs();
    bitRate();
    html.add("</section></div>");
    faults();
    cues();
    analysis.lineup.programs().forEach(this::plots);
    pids();
    html.add("</main></body></html>");
  }

  private void head() throws IOException {
    html.head(report.name + " - tsmill analyze");
    long count = report.faultCount();
    html.add("</head><body><main><header><div><h1>{}</h1>", report.name);
    html.add("<p class='dim'>{}</p></div>", words.overview());
    html.add(
        "<p id='verdict' class='{}'>{}</p></header>",
        count == 0 ? "good" : "bad",
        report.headline());
  }

  private void indicators() {
    html.add("<h2>ETSI TR 101 290</h2><table id='indicators'>");
    for (Verdict verdict : report.verdicts()) {
      Indicator indicator = verdict.indicator();
      long count = verdict.count().orElse(-1);
      html.add("<tr><td class='dim'>{}</td><td>{}", indicator.number(), indicator);
      if (!verdict.remark().isEmpty()) {
        html.add("<small>{}</small>", verdict.remark());
      }
      html.add(
          "</td><td class='figure'><span id='{}' class='pill {}'>{}</span></td></tr>",
          indicator.key(),
          count < 0 ? "dim" : count == 0 ? "good" : "bad",
          count < 0 ? "not checked" : count);
    }
    html.add("</table>");
  }

  private void programs() {
    html.add("<h2>Programs</h2><div id='programs'>");
    if (analysis.lineup.programs().isEmpty()) {
      html.add("<p class='dim'>There is no PAT or PMT.</p>");
    }
    for (ProgramState program : analysis.lineup.programs()) {
      html.add("<details{}>", isUnfolded() ? " open" : "");
      html.add("<summary><b>{}</b>", words.title(program));
      html.add("<span class='dim'>{}</span></summary><table>", words.tables(program));
      for (Pmt.Stream stream : program.streams()) {
        PidState pid = analysis.pids.get(stream.pid());
        String lead = Descriptions.lead(pid);
        html.add("<tr><td class='pid'>{}</td><td>{}", Pid.text(pid.number), words.stream(stream));
        if (!lead.isEmpty()) {
          html.add("<small>leads the clock by {}</small>", lead);
        }
        html.add("</td><td class='figure'>{}</td></tr>", words.rate(pid.packets));
      }
      html.add("</table></details>");
    }
    html.add("</div>");
    report.notes().forEach(note -> html.add("<p class='dim'>Note: {}.</p>", note));
  }

  private void bitRate() {
    plot("Bit rate", Scale.RATE)
        .band(analysis.replay.usedRates)
        .band(analysis.replay.totalRates)
        .drawOn(html, "all packets (grey), and without null packets", false);
  }

  private void faults() {
    if (report.faults().isEmpty()) {
      return;
    }
    html.add("<h2>Faults</h2><table id='faults'><tr><th>Indicator</th><th>PID</th><th>Fault</th>");
    html.add("<th class='figure'>Count</th><th class='figure'>Worst</th>");
    html.add("<th>First</th><th>Last</th></tr>");
    for (Fault fault : report.faults()) {
      html.add(
          "<tr><td>{}</td><td class='pid'>{}</td><td>{}</td><td class='figure bad'>{}</td>"
              + "<td class='figure'>{}</td><td>{}</td><td>{}</td></tr>",
          fault.indicator().number(),
          fault.pid().isPresent() ? Pid.text(fault.pid().getAsInt()) : "",
          fault.description(),
          fault.count(),
          fault.sizeText(),
          fault.first(),
          fault.count() > 1 ? fault.last() : "");
    }
    html.add("</table>");
  }

  private void cues() {
    SectionChecks tables = analysis.tables;
    if (tables.cues.isEmpty()) {
      return;
    }
    html.add("<details><summary><h2>{}</h2>", counted(tables.cueCount, "SCTE-35 cue"));
    html.add("</summary><table id='cues'>");
    for (Cue.Sent sent : tables.cues) {
      html.add(
          "<tr><td class='pid'>{}</td><td>{}</td><td>{}</td></tr>",
          Pid.text(sent.pid()),
          sent.place(),
          sent.cue());
    }
    html.add("</table></details>");
  }

  private void plots(ProgramState program) {
    if (program.pmt == null || !analysis.time.isKnown()) {
      return;
    }
    html.add("<details{}>", isUnfolded() ? " open" : "");
    html.add("<summary><h2>{}: clock and buffers</h2></summary>", words.title(program));
    for (Pmt.Stream stream : program.streams()) {
      PidState pid = analysis.pids.get(stream.pid());
      if (pid.track != null && pid.owner == program && pid.track.hasPlots()) {
        html.add("<h3>{} {}</h3><div class='plots'>", Pid.text(pid.number), words.stream(stream));
        streamPlots(pid, pid.track);
        html.add("</div>");
      }
    }
    html.add("<h3>PCR and tables</h3><div class='plots'>");
    ProgramClock clock = analysis.pids.get(program.pcrPid()).clock;
    if (clock != null) {
      pcrPlots(clock.checks);
    }
    program.gauges().forEach(this::bufferPlot);
    html.add("</div><h3>Bit rates</h3><div class='plots'>");
    for (Pmt.Stream stream : program.streams()) {
      PidState pid = analysis.pids.get(stream.pid());
      if (pid.track != null && pid.owner == program) {
        plot(Pid.text(pid.number), Scale.RATE)
            .band(pid.track.rates)
            .drawOn(html, "mean " + words.rate(pid.packets), false);
      }
    }
    html.add("</div></details>");
  }

  private void pcrPlots(PcrChecks pcrs) {
    long limit = analysis.settings.pcrInterval();
    long longest = pcrs.intervals.most();
    plot("PCR interval", TIMES)
        .band(pcrs.intervals)
        .limit(limit)
        .drawOn(html, "at most " + FineTime.text(longest), pcrs.isTooLong(longest));
    if (pcrs.hasPlottedErrors()) {
      plot("PCR error", TIMES)
          .band(pcrs.errors)
          .limit(FineTime.PCR_TOLERANCE)
          .limit(-FineTime.PCR_TOLERANCE)
          .drawOn(html, "at most " + FineTime.text(pcrs.worstError()), pcrs.inaccurate > 0);
    }
  }

  private void streamPlots(PidState pid, CheckedStream track) {
    track.gauges().forEach(this::bufferPlot);
    if (track.isMedia()) {
      plot("Lead over the clock", TIMES)
          .band(track.stamps.leads)
          .drawOn(html, Descriptions.lead(pid), track.stamps.leads.least() < 0);
    }
  }

  private void bufferPlot(Gauge gauge) {
    long peak = gauge.levels.most();
    plot(gauge.name + " fullness", Scale.BYTES)
        .band(gauge.levels)
        .limit(gauge.size)
        .drawOn(html, Figures.bytes(peak) + " of " + Figures.bytes(gauge.size), peak > gauge.size);
  }

  private void pids() {
    html.add("<h2>PIDs</h2><table id='pids'><tr><th>PID</th><th>Content</th>");
    html.add("<th class='figure'>Packets</th><th class='figure'>Bit rate</th><th>Share</th></tr>");
    for (PidState pid : analysis.pidsWithPackets()) {
      html.add(
          "<tr><td class='pid'>{}</td><td>{}</td><td class='figure'>{}</td>"
              + "<td class='figure'>{}</td><td class='share'><i style='width:{}%'></i></td></tr>",
          Pid.text(pid.number),
          pid.content() + (pid.isScrambled() ? " (scrambled)" : ""),
          pid.packets,
          analysis.time.isKnown() ? words.rate(pid.packets) : "",
          100 * pid.packets / analysis.packets());
    }
    html.add("</table>");
  }

  private boolean isUnfolded() {
    return analysis.lineup.programs().size() <= MAX_UNFOLDED;
  }

  private Plot plot(String title, Scale scale) {
    return new Plot(title, scale, analysis.time.now());
  }

  @Override
  public String toString() {
    return html.toString();
  }
}
