package org.tsmill.verify;

import java.io.IOException;
import java.io.OutputStream;
import java.util.Locale;
import java.util.OptionalLong;
import org.tsmill.device.Capabilities;
import org.tsmill.device.Device;
import org.tsmill.device.Engine.Kind;
import org.tsmill.device.wire.Simulator;

/** The engine under test, and the way to start it. */
record Subject(Kind kind, Capabilities capabilities, Simulator.Starter starter) {
  static Subject of(Device device, Kind kind) {
    return new Subject(
        kind,
        device.capabilities(),
        (output, stalls) ->
            device instanceof Simulator simulator
                ? simulator.start(kind, output, stalls)
                : device.start(kind, output));
  }

  /** Throws if the engine does not even start. That is no fault of a case. */
  void requireWorking() throws IOException {
    starter.start(OutputStream.nullOutputStream(), OptionalLong.empty()).close();
  }

  static String nameOf(Kind kind) {
    return kind.name().toLowerCase(Locale.ROOT);
  }
}
