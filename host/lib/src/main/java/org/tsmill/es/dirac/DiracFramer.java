package org.tsmill.es.dirac;

import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.tsmill.es.frame.Bits;
import org.tsmill.es.frame.Bytes;
import org.tsmill.es.frame.DisplayOrder;
import org.tsmill.es.frame.MalformedException;
import org.tsmill.es.frame.PictureBorders;
import org.tsmill.es.frame.Preamble;
import org.tsmill.es.frame.Traits;
import org.tsmill.es.frame.WindowFramer;
import org.tsmill.es.raw.ElementaryStream;

/**
 * Dirac and VC-2 (SMPTE ST 2042-1, 10). An access unit is a picture or all its fragments, with the
 * data units before it and any end of sequence after it.
 */
public final class DiracFramer extends WindowFramer {
  private static final String PREFIX = "BBCD";
  private static final int PREFIX_START = 0x424243;
  private static final int PARSE_INFO = 13;
  private static final int MAX_SEQUENCE_HEADER = 256;

  // Parse codes, and bits of them.
  private static final int SEQUENCE_HEADER = 0x00;
  private static final int END_OF_SEQUENCE = 0x10;
  private static final int AUXILIARY = 0x20;
  private static final int PADDING = 0x30;
  private static final int PICTURE = 0x08;
  private static final int LOW_DELAY = 0x80;
  private static final int FRAGMENT = 0x8C;
  private static final int REFERENCE_COUNT = 0x03;

  private static final long NONE = -1;

  private final Listener listener;
  private final PictureBorders borders;
  private @Nullable DiracSequence sequence;
  private byte[] sequenceBytes = {};
  private boolean unitHasSequenceHeader;
  private long number;
  private long entryNumber = Long.MIN_VALUE;
  private boolean awaitingSecondField;

  private long lastUnit;
  private long lastRejected = NONE;
  private long junkStart = NONE;

  /** Whether the last data unit did not give its length. */
  private boolean openEnded;

  public DiracFramer(Listener listener) {
    this.listener = listener;
    this.borders = new PictureBorders(listener);
  }

  @Override
  public long settled() {
    return borders.settled();
  }

  @Override
  public void step() {
    if (has(cursor, PARSE_INFO) && isParseInfo()) {
      dataUnit();
    } else if (!starved()) {
      if (!openEnded && junkStart == NONE) {
        junkStart = cursor;
      }
      int found = Bytes.indexOf(PREFIX_START, window, index(cursor) + 1, index(pushed()));
      cursor = found >= 0 ? cursor + found - index(cursor) : Math.max(cursor + 1, pushed() - 2);
    }
  }

  @Override
  public void finish(long end) {
    if (cursor > end) {
      listener.damaged(lastUnit);
    }
    endJunk(end);
    borders.close(end);
  }

  private boolean isParseInfo() {
    if (!Bytes.startsWith(PREFIX, window, index(cursor), index(pushed()))) {
      return false;
    }
    int code = parseCode();
    long next = field(5, 4);
    boolean picture = (code & 0x18) == PICTURE && (code & REFERENCE_COUNT) != 3;
    boolean other = code == SEQUENCE_HEADER || (code & 0xF8) == AUXILIARY || code == PADDING;
    boolean valid =
        code == END_OF_SEQUENCE
            || (picture && next == 0)
            || ((picture || other) && next >= PARSE_INFO);
    if (!valid || !openEnded) {
      return valid;
    }
    // Coded data may imitate a header, but hardly one that points back to the header before it.
    long previous = field(9, 4);
    if (previous == 0 || cursor - previous == lastUnit || cursor - previous == lastRejected) {
      return true;
    }
    lastRejected = cursor;
    return false;
  }

  private void dataUnit() {
    int code = parseCode();
    long next = field(5, 4);
    boolean fragment = (code & FRAGMENT) == FRAGMENT && sequence != null && sequence.hasFragments();
    int head = PARSE_INFO;
    if (code == SEQUENCE_HEADER) {
      head = (int) Math.min(next, MAX_SEQUENCE_HEADER);
    } else if ((code & PICTURE) != 0) {
      head += fragment ? 8 : 4;
    }
    boolean whole = has(cursor, head);
    if (starved()) {
      return;
    }
    endJunk(cursor);
    if (!whole) {
      listener.damaged(cursor);
    } else if (code == SEQUENCE_HEADER) {
      sequenceHeader(head);
    } else if (code == END_OF_SEQUENCE || (fragment && field(PARSE_INFO + 6, 2) != 0)) {
      continuation();
    } else if ((code & PICTURE) == 0) {
      borders.header(cursor);
    } else if (sequence == null) {
      continuation();
    } else {
      picture(sequence, code);
    }
    lastUnit = cursor;
    // A length that no unit may have is damage. The search for the next header gets over it.
    openEnded = code != END_OF_SEQUENCE && (next == 0 || next > ElementaryStream.MAX_UNIT_BYTES);
    cursor += code == END_OF_SEQUENCE || openEnded ? PARSE_INFO : next;
  }

  private void continuation() {
    // A sequence header stays with the picture that needs it.
    if (!unitHasSequenceHeader) {
      borders.continuation(cursor);
    }
  }

  private void sequenceHeader(int length) {
    int from = index(cursor);
    borders.header(cursor);
    try {
      sequence = DiracSequence.read(Bits.of(window, from + PARSE_INFO, from + length));
      sequenceBytes = Arrays.copyOfRange(window, from, from + length);
      unitHasSequenceHeader = true;
    } catch (MalformedException e) {
      listener.damaged(cursor);
    }
  }

  private void picture(DiracSequence sequence, int code) {
    long previous = number;
    number = DisplayOrder.unwrap(field(PARSE_INFO, 4), 32, previous);
    boolean secondField = awaitingSecondField && number == previous + 1;
    awaitingSecondField = sequence.picturesAreFields() && number % 2 == 0;
    boolean intraOnly = (code & LOW_DELAY) != 0;
    boolean entry =
        (code & REFERENCE_COUNT) == 0 && !secondField && (intraOnly || unitHasSequenceHeader);
    if (entry) {
      entryNumber = number;
    }
    DisplayOrder order =
        intraOnly
            ? new DisplayOrder(number, false, secondField, 0, 0)
            : new DisplayOrder(
                number, false, secondField, DisplayOrder.UNDECLARED, DisplayOrder.DEEPEST);
    Preamble preamble =
        unitHasSequenceHeader ? Preamble.NONE : Preamble.lacking(List.of(sequenceBytes));
    Traits.Access access = Traits.Access.of(entry, number < entryNumber);
    int fields = sequence.picturesAreFields() ? 1 : 2;
    borders.picture(cursor, new Traits(sequence.format(), fields, access, order, preamble));
    unitHasSequenceHeader = false;
  }

  private void endJunk(long end) {
    if (junkStart != NONE) {
      borders.junk(junkStart, end);
      junkStart = NONE;
    }
  }

  private int parseCode() {
    return (int) field(4, 1);
  }

  private long field(int at, int size) {
    return Integer.toUnsignedLong(Bytes.bigEndian(window, index(cursor) + at, size));
  }
}
