package org.tsmill.sim;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.tsmill.device.Engine.Kind;
import org.tsmill.io.support.Printable;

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

  private static final List<String> VERILATE =
      words(
          "--cc --top-module tsmill_core --prefix Vcore --Mdir model -O3 --assert --no-timing"
              + " --x-assign fast --x-initial unique -Wno-fatal -Wno-lint -Wno-style");
  private static final List<String> COMPILE =
      words("-std=c++17 -fPIC -w -fno-semantic-interposition -include sim/hooks.h");
  // The result needs only libc and libm.
  private static final List<String> LINK =
      words(
          "-fno-finite-loops -shared -pthread -static-libstdc++ -static-libgcc -Wl,--gc-sections"
              + " -Wl,--version-script=sim/exports.map -Wl,-z,defs");

  private final Installation installation;
  private final Settings settings;
  private final Kind kind;
  private final Path rtl;
  private final Sources sources = new Sources();

  /** Reads the sources, so all of its libraries are of the same Verilog. */
  LibraryBuilder(Installation installation, Settings settings, Kind kind) throws IOException {
    this.installation = installation;
    this.settings = settings;
    this.kind = kind;
    rtl = settings.rtl() != null ? settings.rtl() : installation.rtl();
    String otherEngine = kind == Kind.PACKETIZER ? "demux/" : "packetizer/";
    sources.add("rtl", rtl, name -> name.matches(".*\\.s?vh?") && !name.startsWith(otherEngine));
    sources.add("sim", installation.harness(), name -> name.matches("[^/]*\\.(h|cpp|map)"));
  }

  Path library(Instrument instrument) throws IOException {
    String engine = kind.name().toLowerCase(Locale.ROOT);
    String hash =
        sources.hash(
            join(
                VERILATE,
                instrument.flags,
                parameters(),
                COMPILE,
                options(instrument),
                LINK,
                platform()));
    String name = engine + "-width" + settings.width() + "-" + hash + ".so";
    // Threads take turns, so none repeats another's build. Processes may, which only costs time.
    synchronized (LibraryBuilder.class) {
      Optional<Path> cached = installation.cached(name);
      if (cached.isPresent()) {
        return cached.get();
      }
      try (BuildFolder folder = new BuildFolder(installation.newBuildFolder(), rtl)) {
        System.err.println(
            "tsmill: building the simulator's "
                + engine
                + " for "
                + Printable.of(settings.name())
                + (instrument == Instrument.WAVEFORM ? ", with waveforms" : ""));
        sources.copyTo(folder.path());
        verilate(folder, instrument);
        compile(folder, instrument, name);
        Path library = folder.publish(name);
        Cache.prune(Objects.requireNonNull(library.getParent()));
        return library;
      }
    }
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
        "-DTSMILL_TRACE=" + (instrument == Instrument.WAVEFORM ? 1 : 0),
        "-DTSMILL_COVERAGE=" + (instrument == Instrument.COVERAGE ? 1 : 0));
  }

  private List<String> parameters() {
    boolean packetizer = kind == Kind.PACKETIZER;
    return List.of(
        "-GWIDTH=" + settings.width(),
        "-GPACKETIZER_STREAMS=" + (packetizer ? count() : 0),
        "-GDEMUX_SLOTS=" + (packetizer ? 0 : count()));
  }

  /**
   * Modules and includes are found by file name, so files that the core does not use are not read.
   */
  private void verilate(BuildFolder folder, Instrument instrument) throws IOException {
    List<String> folders =
        sources
            .names()
            .filter(name -> name.startsWith("rtl/"))
            .map(name -> "-I" + Path.of(name).getParent())
            .distinct()
            .toList();
    List<String> command = List.of(installation.verilator(), "rtl/" + TOP_FILE);
    folder.run(join(command, VERILATE, instrument.flags, parameters(), folders));
  }

  /** The model and the harness are one unit, so the headers are read once and calls are inlined. */
  private void compile(BuildFolder folder, Instrument instrument, String name) throws IOException {
    String root =
        folder.run(List.of(installation.verilator(), "--getenv", "VERILATOR_ROOT")).strip();
    List<String> compiler =
        join(
            List.of(
                installation.compiler(), "-I" + root + "/include", "-I" + root + "/include/vltstd"),
            COMPILE);
    List<String> files = new ArrayList<>(List.of("sim/library.cpp", "sim/hooks.cpp"));
    try (Stream<Path> model = Files.list(folder.path().resolve("model"))) {
      model
          .map(file -> "model/" + file.getFileName())
          .filter(file -> file.endsWith(".cpp"))
          .sorted()
          .forEach(files::add);
    }
    List<String> inputs = new ArrayList<>(List.of("-Imodel", unit(folder, "library.cpp", files)));
    inputs.add(
        runtime(folder, compiler, "-O1", List.of("verilated.cpp", "verilated_threads.cpp"))
            .toString());
    if (instrument != Instrument.NONE) {
      inputs.add(runtime(folder, compiler, "-O0", instrument.runtime).toString());
    }
    folder.run(join(compiler, options(instrument), inputs, LINK, List.of("-o", name)));
  }

  /**
   * Verilator's runtime takes longer to compile than a model, so all libraries share one object.
   */
  private Path runtime(BuildFolder folder, List<String> compiler, String level, List<String> files)
      throws IOException {
    List<String> versions =
        List.of(
            folder.run(List.of(installation.verilator(), "--version")),
            folder.run(List.of(installation.compiler(), "--version")),
            Files.readString(folder.path().resolve("sim/hooks.h")));
    String name =
        "runtime-" + new Sources().hash(join(compiler, versions, files, platform())) + ".o";
    Optional<Path> cached = installation.cached(name);
    if (cached.isPresent()) {
      return cached.get();
    }
    String unit = unit(folder, "runtime.cpp", files);
    folder.run(join(compiler, List.of(level, "-c", unit, "-o", name)));
    return folder.publish(name);
  }

  private static String unit(BuildFolder folder, String name, List<String> files)
      throws IOException {
    Files.write(
        folder.path().resolve(name), files.stream().map(f -> "#include \"" + f + "\"").toList());
    return name;
  }

  private static List<String> platform() {
    return List.of(System.getProperty("os.name"), System.getProperty("os.arch"));
  }

  private static List<String> words(String text) {
    return List.of(text.split(" ", -1));
  }

  @SafeVarargs
  private static List<String> join(List<String>... lists) {
    List<String> joined = new ArrayList<>();
    for (List<String> list : lists) {
      joined.addAll(list);
    }
    return joined;
  }
}
