package org.tsmill.verify.cases;

import static org.tsmill.io.support.Printable.counted;
import static org.tsmill.verify.lockstep.Finding.row;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.tsmill.device.Device;
import org.tsmill.device.Engine;
import org.tsmill.device.wire.Simulator;
import org.tsmill.io.support.OutputFile;
import org.tsmill.io.support.Printable;
import org.tsmill.reference.ReferenceDevice;
import org.tsmill.verify.lockstep.EngineUnderTest;
import org.tsmill.verify.lockstep.Finding;

/** Turns a finding into a report: it shrinks the case, saves it and has a waveform made. */
public final class FailureReporter {
  private static final int STEPS_SHOWN = 12;

  private final Device device;
  private final @Nullable Path folder;
  private final Set<String> explained = new HashSet<>();

  /** With no folder, a report only decodes the finding. */
  public FailureReporter(Device device, @Nullable Path folder) {
    this.device = device;
    this.folder = folder;
  }

  /**
   * The report. Its first line stands alone.
   *
   * @param whole whether the case is all that the engine was given
   */
  public String explain(Case failed, boolean whole, Finding finding) throws IOException {
    EngineUnderTest tested = EngineUnderTest.of(device, failed.kind());
    tested.requireWorking();
    String engine = EngineUnderTest.nameOf(failed.kind());
    List<String> lines = new ArrayList<>();
    lines.add("mismatch in the " + engine + " of " + device.name() + ": " + finding.line());
    if (folder == null) {
      lines.addAll(finding.rows());
    } else if (!explained.add(engine + finding.symptom())) {
      lines.add("An earlier report has a case with this symptom.");
    } else {
      lines.addAll(investigate(tested, failed, whole, finding, folder));
    }
    return lines.stream().map(Printable::of).collect(Collectors.joining("\n"));
  }

  private List<String> investigate(
      EngineUnderTest tested, Case failed, boolean whole, Finding finding, Path into)
      throws IOException {
    List<String> lines = new ArrayList<>();
    Optional<Finding> again = failed.run(tested);
    if (again.isEmpty()) {
      lines.addAll(finding.rows());
      if (whole) {
        lines.add(
            "The same commands passed a second time, so the fault depends on more than them, and the case is not shrunk.");
        lines.addAll(save(failed, Optional.empty(), into));
      } else {
        lines.add(
            "The fault does not recur from the engine's settings and its last "
                + (CommandHistory.CAPACITY >> 20)
                + " MiB of commands, so no case is saved. To see it again, run the same job again.");
      }
      return lines;
    }
    Shrinker shrinker = new Shrinker(tested, failed, again.get());
    Case small = shrinker.shrink();
    lines.add(
        (shrinker.gaveUp() ? "Shrunk, until time ran out, to " : "Shrunk to ")
            + counted(packets(small), "packet")
            + (small.stalls().isPresent() ? ", under stalls and a random initial state:" : ":"));
    small.steps().stream()
        .limit(STEPS_SHOWN)
        .forEach(step -> lines.add("    " + CaseFile.describe(small.kind(), step)));
    if (small.steps().size() > STEPS_SHOWN) {
      lines.add("    and " + (small.steps().size() - STEPS_SHOWN) + " more");
    }
    lines.addAll(shrinker.finding().rows());
    lines.addAll(save(small, Optional.of(shrinker.finding()), into));
    return lines;
  }

  /** A file that cannot be written must not cost the user the rest of the report. */
  private List<String> save(Case saved, Optional<Finding> finding, Path into) {
    Path file;
    try {
      file =
          CaseFile.save(
              saved,
              into,
              "Found on " + device.name() + finding.map(found -> ": " + found.line()).orElse(""));
    } catch (IOException e) {
      return List.of(row("case", "not saved: " + e.getMessage()));
    }
    List<String> rows = new ArrayList<>(List.of(row("case", file.toString())));
    if (device instanceof Simulator simulator && finding.isPresent()) {
      try {
        rows.add(row("waveform", trace(simulator, saved, finding.get(), file)));
      } catch (IOException e) {
        rows.add(row("waveform", "not made: " + e.getMessage()));
      }
    }
    String name = file.toString().startsWith("-") ? "./" + file : file.toString();
    rows.add(
        row(
            "replay",
            "tsmill regress --device "
                + Printable.shellWord(device.name())
                + " "
                + Printable.shellWord(name)));
    return rows;
  }

  private String trace(Simulator simulator, Case traced, Finding finding, Path caseFile)
      throws IOException {
    String name = caseFile.getFileName().toString();
    Path path = caseFile.resolveSibling(name.replace(CaseFile.SUFFIX, ".vcd"));
    List<Finding> seen = new ArrayList<>();
    Simulator.Experiment experiment =
        starter ->
            traced
                .run(
                    new EngineUnderTest(
                        traced.kind(), device.capabilities(), device.hasParityEncoder(), starter))
                .ifPresent(seen::add);
    try (OutputFile file = OutputFile.create(path, List.of())) {
      long time = simulator.trace(traced.kind(), experiment, finding.outputByte(), file);
      file.commit();
      // A build with waveforms draws its random initial state in another order.
      boolean shown = seen.stream().anyMatch(other -> other.place().equals(finding.place()));
      return path
          + (shown
              ? ", at " + time + " ns"
              : ", which misses the fault: it depends on the initial state");
    }
  }

  private long packets(Case counted) throws IOException {
    Device reference = new ReferenceDevice(device.capabilities());
    Engine engine = reference.start(counted.kind(), OutputStream.nullOutputStream());
    long packets = 0;
    for (Step step : counted.steps()) {
      if (step.isReset()) {
        packets += engine.drain().packets();
        engine = reference.start(counted.kind(), OutputStream.nullOutputStream());
      } else {
        engine.write(step.bytes(), 0, step.bytes().length);
      }
    }
    return packets + engine.drain().packets();
  }
}
