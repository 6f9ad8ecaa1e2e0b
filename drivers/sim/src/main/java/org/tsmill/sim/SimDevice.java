package org.tsmill.sim;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.EnumMap;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.tsmill.device.Capabilities;
import org.tsmill.device.Device;
import org.tsmill.device.DeviceException;
import org.tsmill.device.Engine;
import org.tsmill.device.Engine.Kind;
import org.tsmill.device.wire.Contract.Identity;
import org.tsmill.device.wire.Contract.Register;

/** Each engine that is started gets a core of its own, built without the other engine. */
final class SimDevice implements Device {
  private final Settings settings;
  private final Installation installation;
  private final int patienceSeconds;
  private final Map<Kind, Path> libraries = new EnumMap<>(Kind.class);
  private final Set<Engine> running = ConcurrentHashMap.newKeySet();

  SimDevice(Settings settings, Installation installation, int patienceSeconds) {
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
  public Engine start(Kind kind, OutputStream output) throws IOException {
    String label = "the " + kind.name().toLowerCase(Locale.ROOT) + " of " + name();
    Simulation simulation =
        new Simulation(label, library(kind), settings.stalls(), patienceSeconds);
    try {
      checkIdentity(label, kind, simulation);
    } catch (IOException e) {
      simulation.close();
      throw e;
    }
    Engine engine = new SimEngine(kind, simulation, output, running::remove);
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
  private synchronized Path library(Kind kind) throws IOException {
    Path library = libraries.get(kind);
    if (library == null) {
      library = new LibraryBuilder(installation, settings, kind).library();
      libraries.put(kind, library);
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
      kind == Kind.PACKETIZER
          ? new Expected(
              "PACKETIZER_STREAMS", Register.PACKETIZER_STREAMS, counts.packetizerStreams())
          : new Expected("DEMUX_SLOTS", Register.DEMUX_SLOTS, counts.demuxSlots())
    };
    for (Expected expected : identity) {
      int value = simulation.readRegisters(expected.address())[0];
      if (value != expected.value()) {
        throw new DeviceException(
            "%s is not the core that this host needs: register %s reads 0x%X, not 0x%X; use the Verilog of this release"
                .formatted(label, expected.register(), value, expected.value()));
      }
    }
  }
}
