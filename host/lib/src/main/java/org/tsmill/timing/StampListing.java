package org.tsmill.timing;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.tsmill.codec.AccessUnit.NO_TIME;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.List;

/**
 * The time stamps of a raw stream, as a CSV file beside it. docs/demux.md describes the columns.
 */
public final class StampListing {
  private static final List<String> COLUMNS =
      List.of("packet", "offset", "size", "pts", "dts", "time_base");

  private StampListing() {}

  /** The listing of a stream's file. */
  public static Path of(Path file) {
    return file.resolveSibling(file.getFileName() + ".csv");
  }

  /** Writes a row for each PES packet, in the order of the file. */
  public static final class Writer {
    private final OutputStream out;
    private long offset;
    private boolean empty = true;

    public Writer(OutputStream out) throws IOException {
      this.out = out;
      line(String.join(",", COLUMNS));
    }

    public boolean isEmpty() {
      return empty;
    }

    /** Passes over bytes of the file that are from no PES packet. */
    public void skip(long size) {
      offset += size;
    }

    public void add(long packet, long size, long pts, long dts, long timeBase) throws IOException {
      line(packet + "," + offset + "," + size + "," + text(pts) + "," + text(dts) + "," + timeBase);
      offset += size;
      empty = false;
    }

    private void line(String text) throws IOException {
      out.write((text + "\n").getBytes(US_ASCII));
    }

    private static String text(long stamp) {
      return stamp == NO_TIME ? "" : Long.toString(stamp);
    }
  }
}
