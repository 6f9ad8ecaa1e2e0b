package org.tsmill.es.file;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.List;
import org.tsmill.BadInputException;
import org.tsmill.es.audio.Opus;
import org.tsmill.es.frame.Bytes;
import org.tsmill.si.Descriptor;
import org.tsmill.ts.BigEndian;

/**
 * Gives the packets of an Ogg Opus file (RFC 7845) as a transport stream carries them. Chained
 * files follow each other.
 */
public final class OggOpusReader {
  /** So many of a file's first bytes show whether it is one. */
  public static final int OPENING_SIZE = OggPage.HEADER + 1 + 8;

  private static final String HEAD = "OpusHead";
  private static final int LONGEST_PACKET = 1 << 16;

  /** Hears of bytes that are left out, by their place in the file. */
  public interface Skips {
    void skipped(long offset, long length, String reason);
  }

  private final String name;
  private final Skips skips;
  private final ByteArrayOutputStream packet = new ByteArrayOutputStream();

  /**
   * The bytes that are no whole page yet, where they start, and how much junk lies just before
   * them.
   */
  private byte[] rest = new byte[0];

  private long position;
  private long junk;
  private int channels;
  private int serial;
  private int sequence;
  private long packets;
  private boolean broken;
  private long samples;
  private int preSkip;

  public OggOpusReader(String name, Skips skips) {
    this.name = name;
    this.skips = skips;
  }

  public static boolean opens(byte[] data, int from, int to) {
    return Bytes.startsWith(OggPage.CAPTURE, data, from, to)
        && Bytes.startsWith(HEAD, data, from + OggPage.HEADER + 1, to);
  }

  /** What a PMT says of the stream, once its first page has been read. */
  public List<Descriptor> descriptors() {
    return Opus.descriptors(channels);
  }

  /** Takes the file's next bytes, and returns the packets that they complete. */
  public byte[] read(byte[] bytes, int offset, int length) throws BadInputException {
    byte[] data =
        ByteBuffer.allocate(rest.length + length).put(rest).put(bytes, offset, length).array();
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    int at = 0;
    while (data.length - at >= OggPage.HEADER) {
      int size =
          Bytes.startsWith(OggPage.CAPTURE, data, at, data.length)
              ? OggPage.sizeAt(data, at, data.length)
              : 0;
      if (at + size > data.length) {
        break;
      }
      OggPage page = size == 0 ? null : OggPage.parse(Arrays.copyOfRange(data, at, at + size));
      if (page == null) {
        junk++;
        at++;
      } else {
        reportJunk(position + at);
        take(page, position + at, out);
        at += size;
      }
    }
    position += at;
    rest = Arrays.copyOfRange(data, at, data.length);
    return out.toByteArray();
  }

  /** The file is over. */
  public void end() {
    junk += rest.length;
    reportJunk(position + rest.length);
    rest = new byte[0];
  }

  /** The packets of the rest of a file. */
  public InputStream reading(InputStream file) {
    return new InputStream() {
      private final byte[] buffer = new byte[16 << 10];
      private InputStream ready = nullInputStream();

      @Override
      public int read() throws IOException {
        byte[] one = new byte[1];
        return read(one, 0, 1) < 0 ? -1 : one[0] & 0xFF;
      }

      @Override
      public int read(byte[] bytes, int offset, int length) throws IOException {
        while (ready.available() == 0) {
          int count = file.read(buffer);
          if (count < 0) {
            end();
            return -1;
          }
          ready = new ByteArrayInputStream(OggOpusReader.this.read(buffer, 0, count));
        }
        return ready.read(bytes, offset, length);
      }
    };
  }

  private void reportJunk(long end) {
    if (junk > 0) {
      skips.skipped(end - junk, junk, "no whole Ogg page");
      junk = 0;
    }
  }

  private void take(OggPage page, long offset, ByteArrayOutputStream out) throws BadInputException {
    if ((page.flags() & OggPage.FIRST) != 0
        && Bytes.startsWith(HEAD, page.body(), 0, page.body().length)) {
      begin(page);
      return;
    } else if (page.serial() != serial || channels == 0) {
      skips.skipped(offset, page.toBytes().length, "a page of another stream");
      return;
    }
    // A packet that has lost its start or its end is of no use.
    boolean continued = (page.flags() & OggPage.CONTINUED) != 0;
    if (!continued || page.sequence() != sequence + 1) {
      packet.reset();
      broken = continued;
    }
    sequence = page.sequence();
    int at = 0;
    for (int i = 0; i < page.lacing().length; i++) {
      int size = BigEndian.u8(page.lacing(), i);
      broken |= packet.size() > LONGEST_PACKET;
      packet.write(page.body(), at, broken ? 0 : size);
      at += size;
      if (size < OggPage.FULL) {
        boolean isLast = (page.flags() & OggPage.LAST) != 0 && i == page.lacing().length - 1;
        endPacket(isLast ? page.granule() : Long.MAX_VALUE, offset, out);
      }
    }
    // A file that was cut from a longer one does not count from 0.
    samples = page.granule() > 0 ? page.granule() : samples;
  }

  private void begin(OggPage page) throws BadInputException {
    byte[] head = page.body();
    int count = head.length < 19 ? 0 : BigEndian.u8(head, 9);
    byte[] usual =
        count < 1 || count > Opus.MAX_CHANNELS ? new byte[0] : Opus.identification(count, 0);
    if (usual.length == 0
        || head.length < usual.length
        || !Arrays.equals(head, 18, usual.length, usual, 18, usual.length)) {
      throw new BadInputException(
          name
              + ": has a layout of Opus channels that is not supported; encode it with libopus, in one of its layouts of 1 to 8 channels");
    } else if (channels != 0 && count != channels) {
      throw new BadInputException(
          name
              + ": changes from "
              + channels
              + " to "
              + count
              + " channels; mux its parts one by one");
    }
    channels = count;
    serial = page.serial();
    sequence = page.sequence();
    preSkip = BigEndian.u8(head, 10) | BigEndian.u8(head, 11) << 8;
    packets = 0;
    samples = 0;
  }

  /** The first packet after the head holds the tags. */
  private void endPacket(long end, long offset, ByteArrayOutputStream out) {
    byte[] data = packet.toByteArray();
    int duration = broken ? 0 : Opus.samplesOf(data, 0, data.length);
    if (packets++ > 0 && duration == 0) {
      skips.skipped(offset, data.length, "a damaged Opus packet");
    } else if (packets > 1) {
      int startTrim = Math.min(preSkip, duration);
      preSkip -= startTrim;
      samples += duration;
      int endTrim = (int) Math.max(0, Math.min(samples - Math.max(0, end), duration - startTrim));
      out.writeBytes(Opus.controlHeader(OggPage.lacingOf(data.length), startTrim, endTrim));
      out.writeBytes(data);
    }
    packet.reset();
    broken = false;
  }
}
