package org.tsmill.es.mpeg2;

import static org.tsmill.es.frame.MalformedException.require;

import java.io.ByteArrayOutputStream;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.tsmill.es.frame.Bits;
import org.tsmill.es.frame.DisplayOrder;
import org.tsmill.es.frame.MalformedException;
import org.tsmill.es.frame.Preamble;
import org.tsmill.es.frame.StartCodeFramer;
import org.tsmill.es.frame.Traits;

/** MPEG-1 and MPEG-2 video (ISO/IEC 13818-2, 6.2). Each field picture is an access unit. */
public final class MpegVideoFramer extends StartCodeFramer {
  private static final int SEQUENCE_HEADER = 0xB3;
  public static final int EXTENSION = 0xB5;
  private static final int GROUP = 0xB8;
  private static final int PICTURE = 0x00;
  private static final int LAST_SLICE = 0xAF;
  private static final int SEQUENCE_END = 0xB7;

  private static final int SEQUENCE_EXTENSION = 1;
  private static final int PICTURE_CODING_EXTENSION = 8;

  private static final int I_PICTURE = 1;
  private static final int B_PICTURE = 3;
  private static final int D_PICTURE = 4;
  private static final int FRAME = 3;

  private @Nullable MpegSequence sequence;

  /** The last sequence header with its extensions. */
  private final ByteArrayOutputStream sequenceBytes = new ByteArrayOutputStream();

  private boolean inSequenceHeader;
  private boolean unitHasSequenceHeader;
  private boolean closedGroup;
  private boolean sequenceEnded;

  private boolean awaitingSlice;
  private int type;
  private int structure;
  private int fields;

  /** The structure of the last picture if that was a first field, else FRAME. */
  private int unpairedField = FRAME;

  private long anchors;
  private boolean afterOpenEntry;

  public MpegVideoFramer(Listener listener) {
    super(listener, false);
  }

  @Override
  public int headSize(int code) {
    // The longest header is a sequence header with both quantiser matrices.
    return code != PICTURE && code <= LAST_SLICE ? 1 : 1 + 8 + 2 * 64;
  }

  @Override
  public int lastAlike(int code) {
    return sequence != null && code != PICTURE && code <= LAST_SLICE ? LAST_SLICE : 0;
  }

  @Override
  public void unit(long offset, byte[] head, int length) throws MalformedException {
    int code = head[0] & 0xFF;
    if (code == SEQUENCE_HEADER) {
      sequenceHeader(offset, head, length);
    } else if (sequence == null) {
      borders.continuation(offset);
    } else if (code == PICTURE) {
      pictureHeader(offset, Bits.of(head, 1, length));
    } else if (code <= LAST_SLICE) {
      if (awaitingSlice) {
        awaitingSlice = false;
        borders.picture(offset, traits(sequence));
      }
    } else if (code == EXTENSION) {
      extension(sequence, head, length);
    } else if (code == GROUP) {
      borders.header(offset);
      Bits bits = Bits.of(head, 1, length);
      bits.skip(25); // time_code
      closedGroup = bits.flag();
    } else if (code == SEQUENCE_END) {
      sequenceEnded = true;
    }
  }

  private void sequenceHeader(long offset, byte[] head, int length) throws MalformedException {
    sequence = new MpegSequence(Bits.of(head, 1, length));
    borders.header(offset);
    sequenceBytes.reset();
    keep(head, length);
    inSequenceHeader = true;
    unitHasSequenceHeader = true;
  }

  private void keep(byte[] head, int length) {
    if (sequenceBytes.size() < MAX_HEAD) {
      sequenceBytes.writeBytes(new byte[] {0, 0, 1});
      sequenceBytes.write(head, 0, length);
    }
  }

  private void pictureHeader(long offset, Bits bits) throws MalformedException {
    borders.header(offset);
    inSequenceHeader = false;
    awaitingSlice = true;
    structure = FRAME;
    fields = 2;
    bits.skip(10); // temporal_reference: decoders go by the picture type, which edits keep right.
    type = bits.read(3);
    require(type >= I_PICTURE && type <= D_PICTURE);
  }

  private void extension(MpegSequence sequence, byte[] head, int length) throws MalformedException {
    Bits bits = Bits.of(head, 1, length);
    int kind = bits.read(4);
    if (inSequenceHeader) {
      keep(head, length);
      if (kind == SEQUENCE_EXTENSION) {
        sequence.extend(bits);
      }
    } else if (kind == PICTURE_CODING_EXTENSION && awaitingSlice) {
      // MPEG-1 has no such extension, so the sequence's own was damaged.
      boolean lostExtension = sequence.isMpeg1();
      if (lostExtension) {
        sequence.assumeExtension();
      }
      bits.skip(16 + 2); // f_code, intra_dc_precision
      int coded = bits.read(2);
      require(coded != 0);
      structure = coded;
      boolean topFieldFirst = bits.flag();
      bits.skip(5);
      boolean repeatFirstField = bits.flag();
      // 6.3.10: a progressive sequence repeats whole frames.
      if (structure != FRAME) {
        fields = 1;
      } else if (repeatFirstField) {
        fields = !sequence.progressive() ? 3 : topFieldFirst ? 6 : 4;
      }
      require(!lostExtension);
    }
  }

  private Traits traits(MpegSequence sequence) {
    boolean secondField = structure != FRAME && unpairedField == FRAME - structure;
    unpairedField = secondField ? FRAME : structure;
    boolean entry = (type == I_PICTURE || type == D_PICTURE) && !secondField;
    if (type != B_PICTURE && !secondField) {
      anchors++;
      afterOpenEntry = entry && !closedGroup;
    }
    // 6.1.1.11: B pictures are shown at once, and the anchor before them waits for the next.
    long count = 2 * anchors - (type == B_PICTURE ? 1 : 0);
    DisplayOrder order =
        new DisplayOrder(count, sequenceEnded, secondField, sequence.lowDelay() ? 0 : 1, 1);
    Preamble preamble =
        entry && !unitHasSequenceHeader
            ? Preamble.lacking(List.of(sequenceBytes.toByteArray()))
            : Preamble.NONE;
    unitHasSequenceHeader = false;
    closedGroup = false;
    sequenceEnded = false;
    Traits.Access access = Traits.Access.of(entry, type == B_PICTURE && afterOpenEntry);
    return new Traits(sequence.format(), fields, access, order, preamble);
  }
}
