package org.tsmill.verify.lockstep;

import java.io.IOException;
import java.io.OutputStream;
import java.util.Locale;
import java.util.OptionalLong;
import org.tsmill.device.Capabilities;
import org.tsmill.device.Device;
import org.tsmill.device.Engine;
import org.tsmill.device.Engine.Kind;
import org.tsmill.device.wire.Simulator;
import org.tsmill.reference.ReferenceDevice;

/** The engine under test, and the way to start it. */
public record EngineUnderTest(
    Kind kind, Capabilities capabilities, boolean hasParityEncoder, Simulator.Starter starter) {
  public static EngineUnderTest of(Device device, Kind kind) {
    return new EngineUnderTest(
        kind,
        device.capabilities(),
        device.hasParityEncoder(),
        (output, stalls) ->
            device instanceof Simulator simulator
                ? simulator.start(kind, output, stalls)
                : device.start(kind, output));
  }

  /** Starts the reference for this engine. */
  Engine reference(OutputStream output) {
    return new ReferenceDevice(capabilities, hasParityEncoder).start(kind, output);
  }

  /** Throws if the engine does not even start. That is no fault of a case. */
  public void requireWorking() throws IOException {
    starter.start(OutputStream.nullOutputStream(), OptionalLong.empty()).close();
  }

  public static String nameOf(Kind kind) {
    return kind.name().toLowerCase(Locale.ROOT);
  }
}
