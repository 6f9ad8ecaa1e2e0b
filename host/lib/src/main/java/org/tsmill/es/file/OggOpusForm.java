package org.tsmill.es.file;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.List;
import org.tsmill.es.audio.AudioSyntax;
import org.tsmill.es.audio.Opus;
import org.tsmill.si.Descriptor;

/**
 * Opus as an Ogg file (RFC 7845). Each PES packet starts a page, and the trims become pre-skip and
 * end trimming.
 */
public final class OggOpusForm implements FileForm {
  private static final int SERIAL = 1;
  private static final int HEAD_PAGES = 2;

  /** With a vendor, and no comment. */
  private static final String TAGS = "OpusTags\6\0\0\0tsmill\0\0\0\0";

  private final AudioSyntax syntax;
  private final int channels;
  private final ByteArrayOutputStream lacing = new ByteArrayOutputStream();
  private final ByteArrayOutputStream body = new ByteArrayOutputStream();

  /** The start of a packet that the last PES packet did not finish. */
  private byte[] rest = new byte[0];

  private int sequence = HEAD_PAGES;
  private long samples;
  private int preSkip;
  private long leftOut;

  /** {@code descriptors} are those of the stream in its PMT. */
  public OggOpusForm(List<Descriptor> descriptors) {
    syntax = new Opus().syntax(descriptors);
    channels = Opus.channelsOf(descriptors);
  }

  @Override
  public byte[] convert(byte[] data, boolean last) {
    if (packetLength(data, 0) > 0) {
      leftOut += rest.length;
      rest = new byte[0];
    }
    byte[] bytes = ByteBuffer.allocate(rest.length + data.length).put(rest).put(data).array();
    ByteArrayOutputStream pages = new ByteArrayOutputStream();
    int at = 0;
    int endTrim = 0;
    for (int length;
        (length = packetLength(bytes, at)) > 0 && at + length <= bytes.length;
        at += length) {
      byte[] packet = Arrays.copyOfRange(bytes, at, at + length);
      endTrim = add(packet, pages) ? Opus.endTrimOf(packet) : endTrim;
    }
    boolean goesOn =
        !last && (bytes.length - at < syntax.headerSize() || packetLength(bytes, at) > 0);
    rest = Arrays.copyOfRange(bytes, goesOn ? at : bytes.length, bytes.length);
    leftOut += bytes.length - at - rest.length;
    if (lacing.size() > 0 || (last && samples > 0)) {
      endPage(last ? OggPage.LAST : 0, last ? samples - endTrim : samples, pages);
    }
    return pages.toByteArray();
  }

  @Override
  public byte[] head(long size) {
    ByteArrayOutputStream pages = new ByteArrayOutputStream();
    List<byte[]> packets = List.of(Opus.identification(channels, preSkip), TAGS.getBytes(US_ASCII));
    for (int i = 0; i < HEAD_PAGES && size > 0; i++) {
      byte[] packet = packets.get(i);
      pages.writeBytes(
          new OggPage(
                  i == 0 ? OggPage.FIRST : 0, 0, SERIAL, i, OggPage.lacingOf(packet.length), packet)
              .toBytes());
    }
    return pages.toByteArray();
  }

  @Override
  public long leftOut() {
    return leftOut;
  }

  private int packetLength(byte[] bytes, int at) {
    return bytes.length - at < syntax.headerSize() ? 0 : syntax.frameLength(bytes, at);
  }

  /** Returns false if the packet is of no use. */
  private boolean add(byte[] packet, ByteArrayOutputStream pages) {
    byte[] bare = new Opus().bare(packet);
    byte[] sizes = OggPage.lacingOf(bare.length);
    int duration = Opus.samplesOf(bare, 0, bare.length);
    if (duration == 0 || sizes.length > OggPage.FULL) {
      leftOut += packet.length;
      return false;
    } else if (lacing.size() + sizes.length > OggPage.FULL) {
      endPage(0, samples, pages);
    }
    preSkip += preSkip == samples ? Opus.startTrimOf(packet) : 0;
    samples += duration;
    lacing.writeBytes(sizes);
    body.writeBytes(bare);
    return true;
  }

  private void endPage(int flags, long granule, ByteArrayOutputStream pages) {
    pages.writeBytes(
        new OggPage(flags, granule, SERIAL, sequence++, lacing.toByteArray(), body.toByteArray())
            .toBytes());
    lacing.reset();
    body.reset();
  }
}
