package org.tsmill.analyze;

import static org.tsmill.io.support.Printable.counted;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import org.tsmill.analyze.findings.FineTime;
import org.tsmill.analyze.pass.Analysis;
import org.tsmill.analyze.pass.PacketChecks;
import org.tsmill.analyze.pass.PidState;
import org.tsmill.analyze.pass.ProgramLineup;
import org.tsmill.device.Engine;
import org.tsmill.io.Reception;
import org.tsmill.io.Source;
import org.tsmill.read.pes.CodecRuns;
import org.tsmill.ts.Pid;

/** The result of an analysis, in three forms. */
public final class Report {
  final String name;
  final Analysis analysis;
  final Optional<Reception> reception;

  /** Whether the input is over. */
  final boolean complete;

  private final Engine.Counters counters;
  private final List<Fault> faults;
  private final List<Verdict> verdicts;

  Report(Source source, Analysis analysis, Engine.Counters counters, boolean complete) {
    name = source.name();
    reception = source.reception();
    this.complete = complete;
    this.analysis = analysis;
    this.counters = counters;
    faults = analysis.findings.faults();
    Coverage coverage = new Coverage(analysis);
    verdicts = Arrays.stream(Indicator.values()).map(i -> coverage.verdict(i, faults)).toList();
  }

  /** In the order of the indicators, then by PID. Empty for a clean stream. */
  public List<Fault> faults() {
    return faults;
  }

  /** One for each indicator, in their order. */
  public List<Verdict> verdicts() {
    return verdicts;
  }

  public Verdict verdict(Indicator indicator) {
    return verdicts.stream().filter(v -> v.indicator() == indicator).findFirst().orElseThrow();
  }

  /** In the order of their numbers. One that has left the PAT is still there. */
  public List<ProgramSummary> programs() {
    return analysis.lineup.programs().stream()
        .map(program -> new ProgramSummary(program, analysis))
        .toList();
  }

  /** How long the stream lasts by its PCRs; empty if they tell no time. */
  public Optional<Duration> duration() {
    return analysis.time.isKnown()
        ? Optional.of(Duration.ofNanos(FineTime.nanos(analysis.duration())))
        : Optional.empty();
  }

  /** The mean over that time, in bit/s of 188-byte packets. */
  public OptionalLong bitRate() {
    return analysis.bitRateIfKnown(analysis.packets());
  }

  /** Whether the PCRs show a constant rate. */
  public boolean hasConstantRate() {
    return analysis.hasConstantRate();
  }

  /** The device's own counts. */
  public Engine.Counters counters() {
    return counters;
  }

  /** A summary that fits a screen, and is safe to print on a terminal. */
  public String text() {
    return new TextForm(this).toString();
  }

  /** Writes UTF-8, and leaves {@code output} open. */
  public void writeJson(OutputStream output) throws IOException {
    JsonForm.write(this, output, false);
  }

  /** The same on one line, with the key {@code final}: whether the input is over. */
  public void writeJsonLine(OutputStream output) throws IOException {
    JsonForm.write(this, output, true);
  }

  /** Writes one self-contained page, and leaves {@code output} open. */
  public void writeHtml(OutputStream output) throws IOException {
    output.write(new HtmlForm(this).toString().getBytes(StandardCharsets.UTF_8));
  }

  long faultCount() {
    return faults.stream().mapToLong(Fault::count).sum();
  }

  /** The verdict in a few words. With no faults, it says how much that rests on. */
  String headline() {
    long unchecked = verdicts().stream().filter(verdict -> verdict.count().isEmpty()).count();
    if (faultCount() > 0) {
      return counted(faultCount(), "fault");
    }
    return unchecked == 0
        ? "No faults"
        : "No faults, but " + unchecked + " of " + verdicts().size() + " indicators not checked";
  }

  /** What is worth knowing, but raises no indicator. */
  List<String> notes() {
    List<String> notes = new ArrayList<>();
    PacketChecks intake = analysis.intake;
    // An M2TS packet starts 4 bytes before its sync byte.
    if (intake.leadingBytes > (intake.packetSize == 192 ? 4 : 0)) {
      notes.add(counted(intake.leadingBytes, "byte") + " before the first packet");
    }
    if (intake.trailingBytes > 0) {
      notes.add(counted(intake.trailingBytes, "byte") + " after the last packet");
    }
    if (analysis.lineup.overfull) {
      notes.add(
          "tables were left out: the limits are "
              + ProgramLineup.MAX_PROGRAMS
              + " programs, "
              + ProgramLineup.MAX_TRACKS
              + " streams and 1024 bytes a section");
    }
    for (PidState pid : analysis.pidsWithPackets()) {
      if (pid.finder != null
          && pid.finder.isMislabelled()
          && pid.listed != null
          && pid.format != null) {
        notes.add(
            Pid.text(pid.number)
                + " "
                + CodecRuns.describeMismatch(pid.listed, pid.format.codec()));
      }
      if (pid.malformed > 0) {
        notes.add(
            Pid.text(pid.number)
                + " has "
                + counted(pid.malformed, "malformed header")
                + " or section"
                + (pid.malformed == 1 ? "" : "s"));
      }
    }
    return notes;
  }
}
