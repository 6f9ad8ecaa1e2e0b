package org.tsmill.sim;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.tsmill.device.DeviceSpec;
import org.tsmill.device.Engine.Kind;
import org.tsmill.sim.LibraryBuilder.Instrument;

/** Builds the libraries that the archive holds, so that an installed copy needs no compiler. */
final class Prebuild {
  private Prebuild() {}

  /** Takes an empty folder to copy them to. */
  public static void main(String[] arguments) throws IOException {
    Installation installation = Installation.find();
    List<Path> libraries = new ArrayList<>();
    for (String device : List.of("sim,width=8", "sim,width=4", "sim,width=1")) {
      SimSettings settings = SimSettings.of(DeviceSpec.parse(device));
      for (Kind kind : Kind.values()) {
        libraries.add(new LibraryBuilder(installation, settings, kind).library(Instrument.NONE));
      }
    }
    libraries.add(Objects.requireNonNull(VirtualBoard.BOARDS.get("hx8k")).library());
    for (Path library : libraries) {
      Files.copy(library, Path.of(arguments[0]).resolve(library.getFileName()));
    }
  }
}
