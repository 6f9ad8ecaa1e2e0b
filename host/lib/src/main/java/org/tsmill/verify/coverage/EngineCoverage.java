package org.tsmill.verify.coverage;

import java.util.ArrayList;
import java.util.List;
import org.tsmill.device.Capabilities;
import org.tsmill.device.Device;
import org.tsmill.device.Engine.Kind;
import org.tsmill.verify.RegressionReport;
import org.tsmill.verify.cases.Case;
import org.tsmill.verify.cases.Step;
import org.tsmill.verify.lockstep.EngineUnderTest;
import org.tsmill.verify.lockstep.Lockstep;

/** One engine's functional coverage, measured from its commands and the reference's output. */
public abstract class EngineCoverage implements Lockstep.Observer {
  private final List<Bins> rows = new ArrayList<>();
  private final Bins conditions =
      new Bins(
          "conditions",
          "stalls",
          "drain",
          "reset by pin",
          "reset by register",
          "reset in mid-command");

  public static EngineCoverage of(Kind kind, Device device) {
    Capabilities capabilities = device.capabilities();
    return kind == Kind.PACKETIZER
        ? new PacketizerCoverage(capabilities.packetizerStreams(), device.hasParityEncoder())
        : new DemuxCoverage(capabilities.demuxSlots());
  }

  /** Notes the conditions under which a case runs. */
  public final void begin(Case started) {
    conditions.hitIf(started.stalls().isPresent(), "stalls");
    for (Step step : started.steps()) {
      conditions.hitIf(step.type() == Step.Type.DRAIN, "drain");
      conditions.hitIf(step.type() == Step.Type.RESET_PIN, "reset by pin");
      conditions.hitIf(step.type() == Step.Type.RESET_REGISTER, "reset by register");
      conditions.hitIf(step.isReset() && step.bytes().length > 0, "reset in mid-command");
    }
  }

  /** Only a simulator meets the conditions. */
  public final List<RegressionReport.Coverage> rows(Kind kind, boolean simulated) {
    List<Bins> shown = new ArrayList<>(rows);
    if (simulated) {
      shown.add(conditions);
    }
    return shown.stream().map(bins -> bins.row(EngineUnderTest.nameOf(kind))).toList();
  }

  final Bins row(Bins bins) {
    rows.add(bins);
    return bins;
  }
}
