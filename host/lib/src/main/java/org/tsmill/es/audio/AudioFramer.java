package org.tsmill.es.audio;

import org.jspecify.annotations.Nullable;
import org.tsmill.codec.Format;
import org.tsmill.es.frame.Frame;
import org.tsmill.es.frame.Framer;
import org.tsmill.es.frame.MalformedException;
import org.tsmill.es.frame.Skip;
import org.tsmill.es.frame.Tags;
import org.tsmill.es.frame.Traits;
import org.tsmill.es.frame.WindowFramer;

/**
 * Follows the chain of an audio stream's frame headers. A sync word is too short to be trusted
 * alone, so what follows a frame decides whether it is one.
 */
public final class AudioFramer extends WindowFramer {
  private static final int NO_SIGNATURE = -1;

  /** E-AC-3 has up to 8 programs, each with up to 8 dependent substreams. */
  private static final int MAX_FRAMES_IN_UNIT = 8 * 9;

  private final AudioSyntax syntax;
  private final Listener listener;
  private int signature = NO_SIGNATURE;
  private @Nullable Format format;

  /** Where the bytes not yet reported start: those of the open unit, or those being skipped. */
  private long start;

  private @Nullable Traits open;
  private int framesInUnit;
  private @Nullable Skip skipping;

  public AudioFramer(AudioSyntax syntax, Listener listener) {
    this.syntax = syntax;
    this.listener = listener;
  }

  /** A framer for the same stream after a break. It knows the configuration that this one does. */
  public Framer anew(Listener next) {
    return new AudioFramer(syntax, next);
  }

  @Override
  public long settled() {
    return open != null ? start : Math.min(cursor, pushed());
  }

  @Override
  public void step() {
    boolean inSync = skipping != Skip.JUNK;
    long tag = tagLength(cursor, inSync);
    int length = frameLength(cursor);
    boolean isFrame = length > 0 && (inSync ? isWhole(length) : startsChain(cursor));
    boolean unitGoesOn = isFrame && continuesUnit(cursor + length);
    if (starved()) {
      return;
    }
    if (tag > 0) {
      skip(tag, Skip.TAG);
    } else if (isFrame) {
      frame(length, unitGoesOn);
    } else {
      skip(1, Skip.JUNK);
    }
  }

  @Override
  public void finish(long end) {
    report(end);
  }

  /** Whether the frame at the cursor, which is where one was due, has all its bytes. */
  private boolean isWhole(int length) {
    if (signature == NO_SIGNATURE) {
      return startsChain(cursor);
    }
    long end = cursor + length;
    if (!has(cursor, length)) {
      return false;
    }
    if (frameLength(end) > 0 || endsFrames(end)) {
      return true;
    }
    // Either junk follows the frame, or it was cut and the stream goes on within its length.
    for (long at = cursor + 1; at < end && !starved(); at++) {
      if (startsChain(at) || tagLength(at, false) > 0) {
        return false;
      }
    }
    return signatureAt(cursor) == signature;
  }

  /** Whether enough like frames follow each other here to rule out chance. */
  private boolean startsChain(long offset) {
    int length = frameLength(offset);
    if (length == 0) {
      return false;
    }
    int first = signatureAt(offset);
    int links = first == signature ? 1 : 2;
    long at = offset;
    for (int link = 0; link < links; link++) {
      if (!has(at, length)) {
        return link > 0;
      }
      at += length;
      length = frameLength(at);
      if (length == 0 || signatureAt(at) != first) {
        return endsFrames(at) || (link > 0 && offset == start);
      }
    }
    return true;
  }

  private boolean endsFrames(long offset) {
    return !has(offset, 1) || tagLength(offset, true) > 0;
  }

  private boolean continuesUnit(long offset) {
    return frameLength(offset) > 0 && syntax.continuesUnit(window, index(cursor), index(offset));
  }

  private int frameLength(long offset) {
    for (int size = syntax.headerSize(); has(offset, size); size++) {
      if (!syntax.isLongerThan(size, window, index(offset))) {
        return syntax.frameLength(window, index(offset));
      }
    }
    return 0;
  }

  private int signatureAt(long offset) {
    return syntax.signature(window, index(offset));
  }

  private long tagLength(long offset, boolean inSync) {
    if (!Tags.mayStartWith(window[index(offset)])) {
      return 0;
    }
    int end = index(has(offset, Tags.HEADER_SIZE) ? offset + Tags.HEADER_SIZE : pushed());
    return inSync
        ? Tags.length(window, index(offset), end)
        : Tags.id3v2Length(window, index(offset), end);
  }

  private void frame(int length, boolean unitGoesOn) {
    signature = signatureAt(cursor);
    boolean continues = open != null;
    Traits traits = !continues && syntax.isDependent(window, index(cursor)) ? null : read(length);
    if (traits == null) {
      skip(length, Skip.NO_HEADER);
      return;
    }
    if (!continues) {
      report(cursor);
    }
    open = format == null ? traits : traits.sharing(format);
    cursor += length;
    if (++framesInUnit == MAX_FRAMES_IN_UNIT || !unitGoesOn) {
      report(cursor);
    }
  }

  private @Nullable Traits read(int length) {
    try {
      return syntax.read(window, index(cursor), length);
    } catch (MalformedException e) {
      listener.damaged(cursor);
      return null;
    }
  }

  private void skip(long length, Skip reason) {
    if (skipping != reason) {
      report(cursor);
      skipping = reason;
    }
    cursor += length;
  }

  private void report(long end) {
    if (open != null) {
      format = open.format();
      listener.frame(new Frame(start, end - start, open));
    } else if (skipping != null) {
      listener.skipped(start, end - start, skipping);
    }
    start = end;
    open = null;
    framesInUnit = 0;
    skipping = null;
  }
}
