package org.tsmill.verify;

import java.io.IOException;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalLong;
import org.tsmill.BadInputException;
import org.tsmill.device.Capabilities;
import org.tsmill.device.Device;
import org.tsmill.device.Engine.Kind;
import org.tsmill.device.wire.Simulator;
import org.tsmill.device.wire.SlowDevice;
import org.tsmill.verify.cases.BiasedRandom;
import org.tsmill.verify.cases.Case;
import org.tsmill.verify.cases.CaseReader;
import org.tsmill.verify.cases.FailureReporter;
import org.tsmill.verify.coverage.EngineCoverage;
import org.tsmill.verify.lockstep.EngineUnderTest;
import org.tsmill.verify.lockstep.Finding;
import org.tsmill.verify.stimulus.DirectedDemux;
import org.tsmill.verify.stimulus.DirectedPacketizer;
import org.tsmill.verify.stimulus.ParityCases;
import org.tsmill.verify.stimulus.RandomCases;

/** Makes the checks of some of a device's engines, and measures what they cover when they run. */
final class Checks {
  /** A check that is not run, such as of a file in a folder that has turned out to be of no use. */
  static final class Unusable extends IOException {
    private static final long serialVersionUID = 1;

    Unusable(String reason) {
      super(reason);
    }
  }

  private final Device device;
  private final List<Kind> kinds;
  private final FailureReporter reporter;
  private final Map<Kind, EngineCoverage> coverage = new EnumMap<>(Kind.class);

  Checks(Device device, List<Kind> kinds, FailureReporter reporter) {
    this.device = device;
    this.kinds = kinds;
    this.reporter = reporter;
  }

  /** On a simulator, each runs a second time with stalls. */
  List<Check> directed(long seed) {
    Capabilities capabilities = device.capabilities();
    BiasedRandom random = new BiasedRandom(seed);
    List<Check> checks = new ArrayList<>();
    for (Kind kind : kinds) {
      Map<String, Case> cases =
          kind == Kind.PACKETIZER
              ? directedPacketizer()
              : DirectedDemux.cases(capabilities.demuxSlots());
      cases.forEach(
          (name, steady) -> {
            boolean longest = name.equals(DirectedPacketizer.CLOCK_WRAP);
            if (longest && device instanceof SlowDevice) {
              checks.add(new Check(kind, name, () -> skip(name)));
              return;
            }
            checks.add(new Check(kind, name, () -> run(steady)));
            Case stalled = steady.withStalls(OptionalLong.of(random.below(Integer.MAX_VALUE)));
            if (device instanceof Simulator && !longest) {
              checks.add(new Check(kind, name + ", with stalls", () -> run(stalled)));
            }
          });
    }
    return checks;
  }

  private Map<String, Case> directedPacketizer() {
    Map<String, Case> cases = DirectedPacketizer.cases(device.capabilities().packetizerStreams());
    if (device.hasParityEncoder()) {
      cases.putAll(ParityCases.directed(cases));
    }
    return cases;
  }

  private static void skip(String name) throws Unusable {
    throw new Unusable("'" + name + "': its 25 MB would take minutes on this device");
  }

  /** The engines take turns. */
  Check random(long seed, long index) {
    Kind kind = kinds.get((int) (index % kinds.size()));
    return new Check(
        kind,
        "random case " + index + " of seed " + seed,
        "random cases",
        () -> run(randomCase(kind, seed, index)));
  }

  private Case randomCase(Kind kind, long seed, long index) {
    Case plain = RandomCases.make(kind, device.capabilities(), seed, index);
    return kind == Kind.PACKETIZER && device.hasParityEncoder()
        ? ParityCases.sometimes(plain, new BiasedRandom(new BiasedRandom(~seed).word() + index))
        : plain;
  }

  /** A damaged case is refused here, before anything runs. */
  List<Check> of(UserFile file) throws IOException {
    String name = file.path().toString();
    List<Check> checks =
        switch (file.content()) {
          case SAVED_CASE -> {
            Kind kind = CaseReader.read(file.path()).kind();
            yield List.of(new Check(kind, name, () -> run(CaseReader.read(file.path()))));
          }
          case TRANSPORT_STREAM ->
              List.of(
                  new Check(Kind.DEMUX, name, () -> run(file, file::demultiplex)),
                  new Check(Kind.PACKETIZER, name, () -> run(file, file::forward)));
          case ELEMENTARY_STREAM ->
              List.of(new Check(Kind.PACKETIZER, name, () -> run(file, file::multiplex)));
        };
    return checks.stream().filter(check -> kinds.contains(check.kind())).toList();
  }

  /** Of the engines that have run. */
  List<RegressionReport.Coverage> coverage() {
    List<RegressionReport.Coverage> rows = new ArrayList<>();
    coverage.forEach((kind, engine) -> rows.addAll(engine.rows(kind, device instanceof Simulator)));
    return rows;
  }

  private void run(Case checked) throws IOException {
    EngineCoverage observer = coverageOf(checked.kind());
    observer.begin(checked);
    EngineUnderTest tested = EngineUnderTest.of(device, checked.kind());
    Optional<Finding> finding = checked.run(tested, observer);
    if (finding.isPresent()) {
      throw new MismatchException(reporter.explain(checked, true, finding.get()));
    }
  }

  private interface FileJob {
    void run(Device device) throws IOException;
  }

  private void run(UserFile file, FileJob job) throws IOException {
    try {
      job.run(new VerifiedDevice(device, reporter, this::coverageOf));
    } catch (BadInputException e) {
      throw file.named() ? e : new Unusable(String.valueOf(e.getMessage()));
    }
  }

  private EngineCoverage coverageOf(Kind kind) {
    return Objects.requireNonNull(
        coverage.computeIfAbsent(kind, absent -> EngineCoverage.of(kind, device)));
  }
}
