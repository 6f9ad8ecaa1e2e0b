package org.tsmill.sim;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.OptionalLong;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.tsmill.device.Capabilities;
import org.tsmill.device.DeviceException;
import org.tsmill.device.Engine;
import org.tsmill.device.Engine.Kind;
import org.tsmill.device.wire.Contract.Identity;
import org.tsmill.device.wire.Contract.Register;
import org.tsmill.device.wire.Simulator;
import org.tsmill.device.wire.WholeUnits;
import org.tsmill.io.support.OutputFile;
import org.tsmill.sim.LibraryBuilder.Instrument;

/** Each engine that is started gets a core of its own, built without the other engine. */
final class SimDevice implements Simulator {
  /** At width 1 the demux reads 1024 cycles ahead, and the waveform should show that input. */
  private static final int CYCLES_BEFORE = 4096;

  private static final int CYCLES_AFTER = 256;
  private static final int NANOSECONDS_A_CYCLE = 10;

  private record Build(Kind kind, Instrument instrument) {}

  private final SimSettings settings;
  private final Installation installation;
  private final int patienceSeconds;
  private final Map<Kind, LibraryBuilder> builders = new EnumMap<>(Kind.class);
  private final Map<Build, Path> libraries = new HashMap<>();
  private final Set<Engine> running = ConcurrentHashMap.newKeySet();

  SimDevice(SimSettings settings, Installation installation, int patienceSeconds) {
    this.settings = settings;
    this.installation = installation;
    this.patienceSeconds = patienceSeconds;
  }

  @Override
  public String name() {
    return settings.name();
  }

  /** What the core is built with. Starting an engine checks that its registers say the same. */
  @Override
  public Capabilities capabilities() {
    return settings.capabilities();
  }

  @Override
  public boolean hasParityEncoder() {
    return settings.hasParityEncoder();
  }

  @Override
  public Engine start(Kind kind, OutputStream output) throws IOException {
    return start(kind, output, OptionalLong.empty());
  }

  @Override
  public Bench start(Kind kind, OutputStream output, OptionalLong stalls) throws IOException {
    Path folder = settings.coverage();
    if (folder == null) {
      return start(new Build(kind, Instrument.NONE), output, stalls, null);
    }
    OutputFile.createFolder(folder);
    SimRecording coverage =
        new SimRecording(Files.createTempFile(folder, "lines-", ".dat"), 0, 0, -1);
    return start(new Build(kind, Instrument.COVERAGE), output, stalls, coverage);
  }

  /** The first run finds the cycle, and the second records those around it. */
  @Override
  public long trace(Kind kind, Experiment experiment, long outputByte, OutputStream waveform)
      throws IOException {
    Build build = new Build(kind, Instrument.WAVEFORM);
    library(build);
    Path file = Files.createTempFile("tsmill-", ".vcd");
    try {
      SimRecording search = new SimRecording(file, 0, 0, outputByte);
      experiment.run((output, stalls) -> start(build, output, stalls, search));
      long cycle = search.focus();
      SimRecording window =
          new SimRecording(
              file, Math.max(0, cycle - CYCLES_BEFORE), cycle + CYCLES_AFTER, outputByte);
      experiment.run((output, stalls) -> start(build, output, stalls, window));
      Files.copy(file, waveform);
      return cycle * NANOSECONDS_A_CYCLE;
    } finally {
      Files.delete(file);
    }
  }

  private Bench start(
      Build build, OutputStream output, OptionalLong stalls, @Nullable SimRecording recording)
      throws IOException {
    Kind kind = build.kind();
    String label = "the " + kind.name().toLowerCase(Locale.ROOT) + " of " + name();
    OptionalLong seed = stalls.isPresent() ? stalls : settings.stalls();
    Simulation simulation = new Simulation(label, library(build), seed, recording, patienceSeconds);
    try {
      checkIdentity(label, kind, simulation);
    } catch (IOException e) {
      simulation.close();
      throw e;
    }
    WholeUnits units = new WholeUnits(kind, hasParityEncoder(), output);
    Bench engine = new SimEngine(kind, settings.width(), simulation, units, running::remove);
    running.add(engine);
    return engine;
  }

  @Override
  public void close() throws IOException {
    for (Engine engine : running) {
      engine.close();
    }
  }

  /** The sources are read once, so all runs on one open device are of the same Verilog. */
  private synchronized Path library(Build build) throws IOException {
    Path library = libraries.get(build);
    if (library == null) {
      LibraryBuilder builder = builders.get(build.kind());
      if (builder == null) {
        builder = new LibraryBuilder(installation, settings, build.kind());
        builders.put(build.kind(), builder);
      }
      library = builder.library(build.instrument());
      libraries.put(build, library);
    }
    return library;
  }

  private void checkIdentity(String label, Kind kind, Simulation simulation) throws IOException {
    record Expected(String register, int address, int value) {}
    Capabilities counts = capabilities();
    Expected[] identity = {
      new Expected("ID", Register.ID, Identity.MAGIC),
      new Expected("VERSION", Register.VERSION, Identity.VERSION),
      new Expected("WIDTH", Register.WIDTH, settings.width()),
      new Expected(
          "PACKETIZER_STREAMS",
          Register.PACKETIZER_STREAMS,
          kind == Kind.PACKETIZER ? counts.packetizerStreams() : 0),
      new Expected(
          "DEMUX_SLOTS", Register.DEMUX_SLOTS, kind == Kind.DEMUX ? counts.demuxSlots() : 0),
      new Expected(
          "PARITY_ENCODER",
          Register.PARITY_ENCODER,
          kind == Kind.PACKETIZER && hasParityEncoder() ? 1 : 0)
    };
    int[] values =
        simulation.readRegisters(Stream.of(identity).mapToInt(Expected::address).toArray());
    for (int i = 0; i < identity.length; i++) {
      Expected expected = identity[i];
      int value = values[i];
      if (value != expected.value()) {
        throw new DeviceException(
            "%s is not the core that this host needs: register %s reads 0x%X, not 0x%X; use the Verilog of this release"
                .formatted(label, expected.register(), value, expected.value()));
      }
    }
  }
}
