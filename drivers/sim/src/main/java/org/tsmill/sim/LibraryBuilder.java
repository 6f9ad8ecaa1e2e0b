package org.tsmill.sim;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;
import org.tsmill.device.Engine.Kind;

/** Finds or builds the shared library of a core that has just one engine. */
final class LibraryBuilder {
  static final String TOP_FILE = "tsmill_core.sv";

  private static final List<String> VERILATE =
      words(
          "--cc --top-module tsmill_core --prefix Vcore --Mdir model -O3 --assert --no-timing"
              + " --x-assign fast --x-initial unique -Wno-fatal -Wno-lint -Wno-style");
  private static final List<String> COMPILE =
      words("-std=c++17 -fPIC -w -fno-semantic-interposition -include sim/hooks.h");
  // The result needs only libc and libm.
  private static final List<String> LINK =
      words(
          "-O3 -fno-finite-loops -shared -pthread -static-libstdc++ -static-libgcc -Wl,--gc-sections"
              + " -Wl,--version-script=sim/exports.map -Wl,-z,defs");

  private final Installation installation;
  private final Settings settings;
  private final Kind kind;
  private final Path rtl;
  private final Sources sources = new Sources();

  LibraryBuilder(Installation installation, Settings settings, Kind kind) throws IOException {
    this.installation = installation;
    this.settings = settings;
    this.kind = kind;
    rtl = settings.rtl() != null ? settings.rtl() : installation.rtl();
    String otherEngine = kind == Kind.PACKETIZER ? "demux/" : "packetizer/";
    sources.add("rtl", rtl, name -> name.matches(".*\\.s?vh?") && !name.startsWith(otherEngine));
    sources.add("sim", installation.harness(), name -> name.matches("[^/]*\\.(h|cpp|map)"));
  }

  Path library() throws IOException {
    String engine = kind.name().toLowerCase(Locale.ROOT);
    String hash = sources.hash(join(VERILATE, parameters(), COMPILE, LINK, platform()));
    String name = engine + "-width" + settings.width() + "-" + hash + ".so";
    // Threads take turns, so none repeats another's build. Processes may, which only costs time.
    synchronized (LibraryBuilder.class) {
      Optional<Path> cached = installation.cached(name);
      if (cached.isPresent()) {
        return cached.get();
      }
      try (BuildFolder folder = new BuildFolder(installation.newBuildFolder(), rtl)) {
        System.err.println(
            "tsmill: building the simulator's " + engine + " for " + settings.name());
        sources.copyTo(folder.path());
        verilate(folder);
        compile(folder, name);
        return folder.publish(name);
      }
    }
  }

  private List<String> parameters() {
    boolean packetizer = kind == Kind.PACKETIZER;
    return List.of(
        "-GWIDTH=" + settings.width(),
        "-GPACKETIZER_STREAMS=" + (packetizer ? settings.capabilities().packetizerStreams() : 0),
        "-GDEMUX_SLOTS=" + (packetizer ? 0 : settings.capabilities().demuxSlots()));
  }

  /**
   * Modules and includes are found by file name, so files that the core does not use are not read.
   */
  private void verilate(BuildFolder folder) throws IOException {
    List<String> folders =
        sources
            .names()
            .filter(name -> name.startsWith("rtl/"))
            .map(name -> "-I" + Path.of(name).getParent())
            .distinct()
            .toList();
    List<String> command = List.of(installation.verilator(), "rtl/" + TOP_FILE);
    folder.run(join(command, VERILATE, parameters(), folders));
  }

  /** The model and the harness are one unit, so the headers are read once and calls are inlined. */
  private void compile(BuildFolder folder, String name) throws IOException {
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
    List<String> options =
        List.of(
            "-Imodel",
            "-DTSMILL_WIDTH=" + settings.width(),
            "-DTSMILL_PACKETIZER=" + (kind == Kind.PACKETIZER ? 1 : 0),
            unit(folder, "library.cpp", files),
            runtime(folder, compiler).toString(),
            "-o",
            name);
    folder.run(join(compiler, options, LINK));
  }

  /**
   * Verilator's runtime takes longer to compile than a model, so all libraries share one object.
   */
  private Path runtime(BuildFolder folder, List<String> compiler) throws IOException {
    List<String> versions =
        List.of(
            folder.run(List.of(installation.verilator(), "--version")),
            folder.run(List.of(installation.compiler(), "--version")),
            Files.readString(folder.path().resolve("sim/hooks.h")));
    String name = "runtime-" + new Sources().hash(join(compiler, versions, platform())) + ".o";
    Optional<Path> cached = installation.cached(name);
    if (cached.isPresent()) {
      return cached.get();
    }
    String unit = unit(folder, "runtime.cpp", List.of("verilated.cpp", "verilated_threads.cpp"));
    folder.run(join(compiler, List.of("-O1", "-c", unit, "-o", name)));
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
