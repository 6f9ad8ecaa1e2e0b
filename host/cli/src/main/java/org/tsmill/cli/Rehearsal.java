package org.tsmill.cli;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.HexFormat;
import java.util.List;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.tsmill.cli.shell.ExitStatus;
import org.tsmill.cli.shell.Terminal;
import org.tsmill.mux.Mux;

/** Loads the classes and links the lambdas that the launcher's class data archive is to hold. */
final class Rehearsal {
  // Four black pictures of 16 by 16, B pictures among them.
  private static final String H264 =
      "000000016764000aacd95ec044000003000400000300c83c4896580000000168ebe3cb22c000000165888400"
          + "33fffef6ecbe053614c8c100000001419a236c42bffec000000001419e4178857fc48100000001019e626a42"
          + "bfc480";
  private static final String MPEG2 =
      "000001b301001013ffffe018000001b5148a00010000000001b80008004000000100000ffff8000001b58fff"
          + "f341800000010113f87d2948880000010000d7fffb80000001b5811ff3418000000101127000000100005fff"
          + "fbb8000001b58111134180000001011b7800000100009ffffbb8000001b58111134180000001011a58";
  private static final String ADTS_FRAME = "fff14c80011ffc00";

  private Rehearsal() {}

  /** Takes a folder to write in. */
  public static void main(String[] arguments)
      throws IOException, URISyntaxException, ClassNotFoundException {
    OutputStream out = Terminal.standardOutput();
    runJobs(
        Path.of(arguments[0]), new Terminal(InputStream.nullInputStream(), out, System.err, false));
    loadLibrary();
  }

  static void runJobs(Path folder, Terminal terminal) throws IOException {
    String h264 = write(folder.resolve("h264"), H264);
    String mpeg2 = write(folder.resolve("mpeg2"), MPEG2);
    String aac = write(folder.resolve("aac"), ADTS_FRAME.repeat(50));
    String ts = folder.resolve("ts").toString();
    String remuxed = folder.resolve("remuxed").toString();
    for (List<String> job :
        List.of(
            List.of("mux", "-o", ts, h264, aac),
            List.of("mux", "--rate", "1M", "-o", ts, h264, aac),
            List.of(
                "mux",
                "--rate",
                "auto",
                "--verify",
                "-o",
                ts,
                "--program",
                h264,
                aac,
                "--program",
                mpeg2),
            List.of("demux", "--verify", "-o", folder.resolve("streams").toString(), ts),
            List.of("remux", "--rate", "3M", "--program", "1", "-o", remuxed, ts, ts),
            List.of("remux", "--program", "1", "--shift-audio", "1ms", "-o", remuxed, ts),
            List.of("remux", "-o", remuxed, ts),
            List.of(
                "requantise", mpeg2, "-o", folder.resolve("less").toString(), "--ratio", "0.99"),
            List.of("analyze", ts),
            List.of("analyze", "--json", ts))) {
      if (Main.run(job, terminal) != ExitStatus.DONE) {
        throw new IOException("the rehearsal of " + job + " failed");
      }
    }
  }

  private static String write(Path file, String hex) throws IOException {
    return Files.write(file, HexFormat.of().parseHex(hex)).toString();
  }

  /** For the formats and jobs that are not rehearsed. */
  private static void loadLibrary() throws IOException, URISyntaxException, ClassNotFoundException {
    Path library = Path.of(Mux.class.getProtectionDomain().getCodeSource().getLocation().toURI());
    try (ZipFile jar = new ZipFile(library.toFile())) {
      for (ZipEntry entry : Collections.list(jar.entries())) {
        String name = entry.getName();
        if (name.startsWith("org/") && name.endsWith(".class")) {
          String binaryName = name.substring(0, name.lastIndexOf('.')).replace('/', '.');
          Class.forName(binaryName, false, Mux.class.getClassLoader());
        }
      }
    }
  }
}
