package org.tsmill.statmux.complexity;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.zip.CRC32C;
import java.util.zip.CheckedInputStream;
import org.jspecify.annotations.Nullable;
import org.tsmill.codec.AccessUnit;
import org.tsmill.codec.Format;
import org.tsmill.es.raw.ElementaryStream;
import org.tsmill.io.Source;
import org.tsmill.requant.Requantiser;
import org.tsmill.requant.SizeEstimate;
import org.tsmill.statmux.complexity.Complexity.Rung;

/** The text that lists a master's pictures and GOPs. docs/statmux.md has the format. */
public final class ComplexityFile {
  private static final String MAGIC = "tsmill complexity ";
  private static final int VERSION = 1;
  private static final int LONGEST_LINE = 1024;

  private ComplexityFile() {}

  /** The file is of no use, for the reason in the message. */
  static final class UnusableException extends IOException {
    private static final long serialVersionUID = 1;

    final boolean newer;

    UnusableException(String reason, boolean newer) {
      super(reason);
      this.newer = newer;
    }
  }

  /** Tells one master from another. */
  public record Fingerprint(long size, long crc) {
    public static Fingerprint of(Source master) throws IOException {
      try (CheckedInputStream in = new CheckedInputStream(master.open(), new CRC32C())) {
        long size = in.transferTo(OutputStream.nullOutputStream());
        return new Fingerprint(size, in.getChecksum().getValue());
      }
    }

    private String line() {
      return String.format(Locale.ROOT, "master %d %08x", size, crc);
    }
  }

  public static Path beside(Path master) {
    return master.resolveSibling(master.getFileName() + ".complexity");
  }

  /** Measures every picture of a master. Write to something buffered. */
  public static void write(Source master, Fingerprint fingerprint, OutputStream out)
      throws IOException {
    Writer writer = new Writer(out);
    writer.line(MAGIC + VERSION);
    writer.line(fingerprint.line());
    writer.line(
        "levels " + String.join(" ", SizeEstimate.LEVELS.stream().map(n -> "" + n).toList()));
    try (InputStream in = master.open()) {
      ElementaryStream stream = ElementaryStream.open(in, master.name(), null, warning -> {});
      Requantiser requantiser = new Requantiser(warning -> {});
      for (AccessUnit unit = stream.next(); unit != null; unit = stream.next()) {
        writer.picture(unit, requantiser.estimate(ElementaryStream.dataOf(unit)));
        stream.recycle(ElementaryStream.dataOf(unit));
      }
    }
    writer.endGop();
    writer.line(endLine(writer.crc));
  }

  private static String endLine(CRC32C crc) {
    return String.format(Locale.ROOT, "end %08x", crc.getValue());
  }

  private static final class Writer {
    private final OutputStream out;
    private final CRC32C crc = new CRC32C();
    private long gopPictures;
    private long gopBits;

    Writer(OutputStream out) {
      this.out = out;
    }

    void picture(AccessUnit unit, SizeEstimate estimate) throws IOException {
      if (unit.randomAccess()) {
        endGop();
      }
      Format.Video format = (Format.Video) unit.format();
      StringBuilder text = new StringBuilder().append(estimate.type()).append(' ');
      text.append(unit.secondField() ? 0 : format.width() * format.height() * 3 / 2);
      for (int i = 0; i < estimate.sizes().length; i++) {
        text.append(' ').append(8L * estimate.sizes()[i]);
        text.append(' ').append(Math.round(estimate.errors()[i]));
      }
      line(text.toString());
      gopPictures++;
      gopBits += 8L * unit.size();
    }

    void endGop() throws IOException {
      if (gopPictures > 0) {
        line("gop " + gopPictures + " " + gopBits);
      }
      gopPictures = 0;
      gopBits = 0;
    }

    void line(String text) throws IOException {
      byte[] bytes = (text + "\n").getBytes(US_ASCII);
      crc.update(bytes);
      out.write(bytes);
    }
  }

  /** Reads picture by picture, and throws {@link UnusableException} at the first flaw. */
  public static final class Reader {
    private final InputStream in;
    private final CRC32C crc = new CRC32C();
    private final List<Integer> levels = new ArrayList<>();

    Reader(InputStream input, Fingerprint master) throws IOException {
      in = new BufferedInputStream(input);
      String first = line();
      require(first.startsWith(MAGIC));
      if (number(first.substring(MAGIC.length()), 1, Long.MAX_VALUE) > VERSION) {
        throw new UnusableException("is from a newer tsmill", true);
      }
      if (!line().equals(master.line())) {
        throw new UnusableException("does not match its master", false);
      }
      String[] words = line().split(" ", -1);
      int level = -1;
      for (int i = 1; i < words.length; i++) {
        level = (int) number(words[i], level + 1, i == 1 ? 0 : Requantiser.COARSEST);
        levels.add(level);
      }
      require(level == Requantiser.COARSEST);
    }

    /** Null at the end, after which it must not be called again. */
    public @Nullable Complexity next() throws IOException {
      while (true) {
        long before = crc.getValue();
        String[] words = line().split(" ", -1);
        if (words[0].equals("end")) {
          require(words.length == 2 && words[1].matches("[0-9a-f]{8}"));
          require(Long.parseLong(words[1], 16) == before);
          return null;
        } else if (!words[0].equals("gop")) {
          return picture(words);
        }
      }
    }

    private Complexity picture(String[] words) throws UnusableException {
      require(words.length == 2 + 2 * levels.size());
      List<Rung> rungs = new ArrayList<>();
      long bits = 8L * ElementaryStream.MAX_UNIT_BYTES;
      long error = 0;
      for (int i = 0; i < levels.size(); i++) {
        bits = number(words[2 + 2 * i], 8, bits);
        error = number(words[3 + 2 * i], error, Long.MAX_VALUE);
        rungs.add(new Rung(levels.get(i), (int) (bits / 8), error));
      }
      return new Complexity(words[0], (int) number(words[1], 0, Integer.MAX_VALUE), rungs);
    }

    private String line() throws IOException {
      StringBuilder line = new StringBuilder();
      for (int c = in.read(); c != '\n'; c = in.read()) {
        require(c >= 0 && line.length() < LONGEST_LINE);
        crc.update(c);
        line.append((char) c);
      }
      crc.update('\n');
      return line.toString();
    }

    private static long number(String word, long least, long most) throws UnusableException {
      long value;
      try {
        value = Long.parseLong(word);
      } catch (NumberFormatException e) {
        value = -1;
      }
      require(value >= least && value <= most);
      return value;
    }

    private static void require(boolean condition) throws UnusableException {
      if (!condition) {
        throw new UnusableException("is damaged", false);
      }
    }
  }
}
