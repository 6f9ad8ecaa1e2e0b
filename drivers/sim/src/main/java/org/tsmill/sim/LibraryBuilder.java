package org.tsmill.sim;

import static org.tsmill.sim.BuildRecipe.join;
import static org.tsmill.sim.BuildRecipe.words;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import org.tsmill.device.Capabilities;
import org.tsmill.device.Engine.Kind;

/** Finds or builds the shared library of a core that has just one engine. */
final class LibraryBuilder {
  static final String TOP_FILE = "tsmill_core.sv";

  /** What a library records besides. */
  enum Instrument {
    NONE(List.of(), List.of()),
    WAVEFORM(words("--trace --trace-structs --timescale 1ns/1ns"), List.of("verilated_vcd_c.cpp")),
    // Verilator 5.006 loses or misplaces counts when it optimises.
    COVERAGE(words("--coverage-line -O0"), List.of("verilated_cov.cpp"));
    @SuppressWarnings("ImmutableEnumChecker") // Both lists are unmodifiable
    private final List<String> flags, runtime;

    Instrument(List<String> flags, List<String> runtime) {
      this.flags = flags;
      this.runtime = runtime;
    }
  }

  private final Installation installation;
  private final SimSettings settings;
  private final Kind kind;
  private final Path rtl;
  private final Sources sources = new Sources();

  /** Reads the sources, so all of its libraries are of the same Verilog. */
  LibraryBuilder(Installation installation, SimSettings settings, Kind kind) throws IOException {
    this.installation = installation;
    this.settings = settings;
    this.kind = kind;
    rtl = settings.rtl() != null ? settings.rtl() : installation.rtl();
    String unused =
        "(" + (kind == Kind.PACKETIZER ? "demux" : "packetizer|parity") + "|link|dma)/.*";
    sources.add("rtl", rtl, name -> name.matches(Sources.VERILOG) && !name.matches(unused));
    sources.add("sim", installation.harness(), name -> name.matches("[^/]*\\.(h|cpp|map)"));
  }

  Path library(Instrument instrument) throws IOException {
    String title =
        "the simulator's "
            + engine()
            + " for "
            + settings.name()
            + (instrument == Instrument.WAVEFORM ? ", with waveforms" : "");
    return recipe(instrument).library(installation, title, rtl);
  }

  boolean isBuilt() {
    return installation.cached(recipe(Instrument.NONE).name()).isPresent();
  }

  private BuildRecipe recipe(Instrument instrument) {
    List<String> top = words("rtl/" + TOP_FILE + " --top-module tsmill_core --prefix Vcore");
    return new BuildRecipe(
        engine() + "-width" + settings.width(),
        sources,
        join(top, instrument.flags, parameters()),
        "sim/library.cpp",
        options(instrument),
        instrument.runtime,
        instrument == Instrument.NONE && isUsual());
  }

  /** Training doubles a build's time, so it is for the core that long jobs run on. */
  private boolean isUsual() {
    return settings.width() == 8
        && settings.optimize() == 3
        && settings.rtl() == null
        && count() == Capabilities.FULL.demuxSlots();
  }

  private String engine() {
    return kind.name().toLowerCase(Locale.ROOT);
  }

  private int count() {
    return kind == Kind.PACKETIZER
        ? settings.capabilities().packetizerStreams()
        : settings.capabilities().demuxSlots();
  }

  /** A waveform is of a short case, so its build counts for more than its speed. */
  private List<String> options(Instrument instrument) {
    return List.of(
        "-O" + (instrument == Instrument.WAVEFORM ? 0 : settings.optimize()),
        "-DTSMILL_WIDTH=" + settings.width(),
        "-DTSMILL_PACKETIZER=" + (kind == Kind.PACKETIZER ? 1 : 0),
        "-DTSMILL_COUNT=" + count(),
        "-DTSMILL_PARITY=" + (settings.hasParityEncoder() ? 1 : 0),
        "-DTSMILL_TRACE=" + (instrument == Instrument.WAVEFORM ? 1 : 0),
        "-DTSMILL_COVERAGE=" + (instrument == Instrument.COVERAGE ? 1 : 0));
  }

  private List<String> parameters() {
    boolean packetizer = kind == Kind.PACKETIZER;
    List<String> sizes =
        List.of(
            "-GWIDTH=" + settings.width(),
            "-GPACKETIZER_STREAMS=" + (packetizer ? count() : 0),
            "-GDEMUX_SLOTS=" + (packetizer ? 0 : count()));
    return settings.hasParityEncoder() ? join(sizes, List.of("-GPARITY_ENCODER=1")) : sizes;
  }
}
