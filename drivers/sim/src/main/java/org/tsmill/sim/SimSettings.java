package org.tsmill.sim;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.Map;
import java.util.OptionalLong;
import org.jspecify.annotations.Nullable;
import org.tsmill.BadInputException;
import org.tsmill.device.Capabilities;
import org.tsmill.device.DeviceSpec;

/**
 * The options of a {@code --device sim} value.
 *
 * @param hasParityEncoder false only for a copy of the Verilog whose core lacks that parameter
 * @param stalls the seed of the stalls and the initial state
 * @param rtl the user's copy of hdl/rtl; null for the installed one
 * @param optimize the C++ compiler's level
 * @param coverage the folder for line coverage; null for none
 */
record SimSettings(
    int width,
    Capabilities capabilities,
    boolean hasParityEncoder,
    OptionalLong stalls,
    @Nullable Path rtl,
    int optimize,
    @Nullable Path coverage) {
  private static final int MAX_COUNT = 8192;

  static SimSettings of(DeviceSpec spec) throws BadInputException {
    spec.requireNoAddress();
    spec.requireOptionsAmong("width", "streams", "slots", "stalls", "rtl", "optimize", "coverage");
    Map<String, String> options = spec.options();
    String width = options.getOrDefault("width", "8");
    if (!width.matches("[148]")) {
      throw refused("width", width, "1, 4 or 8");
    }
    String optimize = options.getOrDefault("optimize", "3");
    if (!optimize.matches("[0-3]")) {
      throw refused("optimize", optimize, "0, 1, 2 or 3");
    }
    String coverage = options.get("coverage");
    String stalls = options.get("stalls");
    String copy = options.get("rtl");
    Path rtl = copy == null ? null : rtlFolder(copy);
    return new SimSettings(
        Integer.parseInt(width),
        new Capabilities(count(options, "streams"), count(options, "slots")),
        rtl == null || offersParityEncoder(rtl.resolve(LibraryBuilder.TOP_FILE)),
        stalls == null ? OptionalLong.empty() : OptionalLong.of(seed(stalls)),
        rtl,
        Integer.parseInt(optimize),
        coverage == null ? null : folder("coverage", coverage));
  }

  /** The {@code --device} value that gives these settings. */
  String name() {
    int streams = capabilities.packetizerStreams();
    int slots = capabilities.demuxSlots();
    return "sim,width="
        + width
        + (streams == MAX_COUNT ? "" : ",streams=" + streams)
        + (slots == MAX_COUNT ? "" : ",slots=" + slots)
        + (stalls.isEmpty() ? "" : ",stalls=" + stalls.getAsLong())
        + (rtl == null ? "" : ",rtl=" + rtl)
        + (optimize == 3 ? "" : ",optimize=" + optimize)
        + (coverage == null ? "" : ",coverage=" + coverage);
  }

  private static int count(Map<String, String> options, String option) throws BadInputException {
    String text = options.getOrDefault(option, Integer.toString(MAX_COUNT));
    int count = text.matches("[0-9]{1,4}") ? Integer.parseInt(text) : 0;
    if (count < 2 || count > MAX_COUNT || Integer.bitCount(count) != 1) {
      throw refused(option, text, "a power of two from 2 to " + MAX_COUNT);
    }
    return count;
  }

  private static long seed(String text) throws BadInputException {
    try {
      return Long.parseLong(text);
    } catch (NumberFormatException e) {
      throw refused("stalls", text, "a seed, a whole number of 64 bits");
    }
  }

  private static Path rtlFolder(String text) throws BadInputException {
    Path folder = folder("rtl", text);
    if (!Files.isRegularFile(folder.resolve(LibraryBuilder.TOP_FILE))) {
      throw refused("rtl", text, "a copy of hdl/rtl, with " + LibraryBuilder.TOP_FILE + " in it");
    }
    return folder;
  }

  private static boolean offersParityEncoder(Path core) throws BadInputException {
    try {
      return Files.readString(core, ISO_8859_1).contains("PARITY_ENCODER");
    } catch (IOException e) {
      throw new BadInputException("device sim: " + core + " cannot be read");
    }
  }

  private static Path folder(String option, String text) throws BadInputException {
    if (text.isEmpty()) {
      throw refused(option, text, "a folder's name");
    }
    try {
      // A shell leaves a tilde alone in the middle of a word.
      return Path.of(
          text.startsWith("~/") ? System.getProperty("user.home") + text.substring(1) : text);
    } catch (InvalidPathException e) {
      throw refused(option, text, "a folder's name");
    }
  }

  private static BadInputException refused(String option, String value, String wanted) {
    return new BadInputException(
        "device sim: " + option + " must be " + wanted + ", not '" + value + "'");
  }
}
