package org.tsmill.sim;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.tsmill.device.DeviceException;
import org.tsmill.io.support.Printable;

/**
 * What one shared library is made of, and the way to make it.
 *
 * @param stem how the library's file name starts
 * @param verilate Verilator's arguments: the top file and module, parameters and flags
 * @param harness the C++ file, among the sources, that drives the model
 * @param compile the compiler's level and definitions
 * @param runtime the files of Verilator's runtime that it needs beyond the usual
 * @param trained whether it is compiled twice, with a run of sim/training.cpp in between
 */
record BuildRecipe(
    String stem,
    Sources sources,
    List<String> verilate,
    String harness,
    List<String> compile,
    List<String> runtime,
    boolean trained) {
  private static final List<String> VERILATE =
      words(
          "--cc --Mdir model -O3 --assert --no-timing --x-assign fast --x-initial unique"
              + " -Wno-fatal -Wno-lint -Wno-style");
  // Vector stores of a model's signals stall the narrow loads that follow them.
  private static final List<String> COMPILE =
      words(
          "-std=c++17 -fPIC -w -fno-semantic-interposition -fno-finite-loops -fno-tree-vectorize"
              + " -include sim/hooks.h");
  // The result needs only libc and libm.
  private static final List<String> LINK =
      words(
          "-shared -pthread -static-libstdc++ -static-libgcc -Wl,--gc-sections"
              + " -Wl,--version-script=sim/exports.map -Wl,-z,defs");

  /** The library's file name. */
  String name() {
    List<String> settings =
        join(
            VERILATE,
            verilate,
            List.of(harness),
            COMPILE,
            compile,
            LINK,
            platform(),
            List.of("trained=" + trained));
    return stem + "-" + sources.hash(settings) + ".so";
  }

  /**
   * Finds the library, or builds it and says so.
   *
   * @param title what the user is told is being built
   * @param verilog where errors say that the Verilog is
   */
  Path library(Installation installation, String title, Path verilog) throws IOException {
    String name = name();
    // Threads take turns, so none repeats another's build. Processes may, which only costs time.
    synchronized (BuildRecipe.class) {
      Optional<Path> cached = installation.cached(name);
      if (cached.isPresent()) {
        return cached.get();
      }
      List<String> missing = installation.missingTools();
      if (!missing.isEmpty()) {
        throw new DeviceException(
            "%s must be built first, and the PATH has no %s; %s"
                .formatted(title, String.join(" and no ", missing), Installation.REMEDY));
      }
      try (BuildFolder folder = new BuildFolder(installation.newBuildFolder(), verilog)) {
        System.err.println("tsmill: building " + Printable.of(title));
        sources.copyTo(folder.path());
        folder.run(join(List.of(installation.verilator()), VERILATE, verilate, includes()));
        compile(installation, folder, name);
        Path library = folder.publish(name);
        Cache.prune(Objects.requireNonNull(library.getParent()));
        return library;
      }
    }
  }

  /** Modules and includes are found by file name, so files that the top does not use are unread. */
  private List<String> includes() {
    return sources
        .names()
        .filter(name -> !name.startsWith("sim/"))
        .map(name -> "-I" + Path.of(name).getParent())
        .distinct()
        .toList();
  }

  /** The model and the harness are one unit, so the headers are read once and calls are inlined. */
  private void compile(Installation installation, BuildFolder folder, String name)
      throws IOException {
    String root =
        folder.run(List.of(installation.verilator(), "--getenv", "VERILATOR_ROOT")).strip();
    List<String> compiler =
        join(
            List.of(
                installation.compiler(), "-I" + root + "/include", "-I" + root + "/include/vltstd"),
            COMPILE);
    List<String> files = new ArrayList<>(List.of(harness, "sim/hooks.cpp"));
    try (Stream<Path> model = Files.list(folder.path().resolve("model"))) {
      model
          .map(file -> "model/" + file.getFileName())
          .filter(file -> file.endsWith(".cpp"))
          .sorted()
          .forEach(files::add);
    }
    List<String> usual = List.of("verilated.cpp", "verilated_threads.cpp");
    List<String> objects = new ArrayList<>(List.of("library.o"));
    objects.add(runtimeObject(installation, folder, compiler, "-O1", usual));
    if (!runtime.isEmpty()) {
      objects.add(runtimeObject(installation, folder, compiler, "-O0", runtime));
    }
    List<String> library =
        join(compiler, compile, List.of("-Imodel", "-c", unit(folder, "library.cpp", files)));
    if (trained) {
      folder.run(join(library, List.of("-fprofile-generate")));
      folder.run(
          join(compiler, compile, objects, words("sim/training.cpp -pthread -lgcov -o training")));
      folder.run(List.of(folder.path().resolve("training").toString()));
    }
    folder.run(
        join(library, trained ? words("-fprofile-use -fprofile-partial-training") : List.of()));
    folder.run(join(compiler, objects, LINK, List.of("-o", name)));
  }

  /**
   * Verilator's runtime takes longer to compile than a model, so all libraries share one object.
   */
  private static String runtimeObject(
      Installation installation,
      BuildFolder folder,
      List<String> compiler,
      String level,
      List<String> files)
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
      return cached.get().toString();
    }
    String unit = unit(folder, "runtime.cpp", files);
    folder.run(join(compiler, List.of(level, "-c", unit, "-o", name)));
    return folder.publish(name).toString();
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

  static List<String> words(String text) {
    return List.of(text.split(" ", -1));
  }

  @SafeVarargs
  static List<String> join(List<String>... lists) {
    List<String> joined = new ArrayList<>();
    for (List<String> list : lists) {
      joined.addAll(list);
    }
    return joined;
  }
}
