package org.tsmill.sim;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.HexFormat;
import org.tsmill.device.Device;
import org.tsmill.device.DeviceSpec;
import org.tsmill.device.Engine;

/** What an engine made of some commands. */
record EngineRun(String outputInHex, Engine.Counters counters) {
  static EngineRun of(String device, Engine.Kind kind, byte[] commands) throws IOException {
    ByteArrayOutputStream output = new ByteArrayOutputStream();
    try (Device opened = DeviceSpec.parse(device).open();
        Engine engine = opened.start(kind, output)) {
      engine.write(commands, 0, commands.length);
      Engine.Counters counters = engine.drain();
      return new EngineRun(HexFormat.of().formatHex(output.toByteArray()), counters);
    }
  }
}
