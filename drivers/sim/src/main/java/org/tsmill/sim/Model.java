package org.tsmill.sim;

import com.sun.jna.NativeLibrary;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/**
 * A top level around the core, with the C++ that drives its pins. The C++ knows it as {@code Vtop},
 * and offers functions named {@code tsmill_sim_*}.
 *
 * @param title what the user is told is being built
 * @param top the file of the top level, absolute or relative to hdl/. Its name, up to the first dot
 *     and with _ for -, is the module's
 * @param harness the folder under sim/ that holds its library.cpp
 * @param optimize the C++ compiler's level
 */
public record Model(
    String title, Path top, Map<String, Integer> parameters, String harness, int optimize) {
  /** Finds or builds the shared library, and loads it. */
  public NativeLibrary load() throws IOException {
    return Libraries.load(library());
  }

  Path library() throws IOException {
    Installation installation = Installation.find();
    Path file = top.isAbsolute() ? top : installation.home().resolve("hdl/" + top);
    String module = String.valueOf(top.getFileName()).replaceAll("\\..*", "").replace('-', '_');
    Sources sources = new Sources();
    sources.add("rtl", installation.rtl(), name -> name.matches(Sources.VERILOG));
    sources.add("top/top.sv", file);
    sources.add("sim", installation.harness(), name -> name.matches(".*\\.(h|cpp|map)"));
    List<String> verilate =
        new ArrayList<>(List.of("top/top.sv", "--top-module", module, "--prefix", "Vtop"));
    new TreeMap<>(parameters).forEach((name, value) -> verilate.add("-G" + name + "=" + value));
    BuildRecipe recipe =
        new BuildRecipe(
            harness,
            sources,
            verilate,
            "sim/" + harness + "/library.cpp",
            List.of("-O" + optimize),
            List.of(),
            false);
    return recipe.library(installation, title, file);
  }
}
