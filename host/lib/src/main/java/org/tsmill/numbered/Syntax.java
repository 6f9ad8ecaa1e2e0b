package org.tsmill.numbered;

import org.tsmill.ts.Packet;

/** The frame-numbered syntax, as docs/frame-numbered.md lays it out. */
final class Syntax {
  static final int HEADER_SIZE = 3;
  static final int BODY_SIZE = Packet.SIZE - HEADER_SIZE;

  /** Fields of the 16 bits after the sync byte. */
  static final int FIRST = 0x8000;

  static final int LAST = 0x4000;
  static final int COUNTER_SHIFT = 10;
  static final int PID_MASK = 0x3FF;

  static final int VIDEO_PID = 15;
  static final int FIRST_AUDIO_PID = 14;
  static final int MAX_AUDIO_STREAMS = 14;

  /** The start code and stream_id, the length, and the frame number. */
  static final int PES_HEADER_SIZE = 8;

  static final int VIDEO_START = 0x000001D1;
  static final int AUDIO_START = 0x000001C1;
  static final int NUMBERS = 1 << 16;

  private Syntax() {}

  static int startOf(int pid) {
    return pid == VIDEO_PID ? VIDEO_START : AUDIO_START;
  }

  /** The length field: the bytes after it, or 0 if they are too many. */
  static int lengthOf(int dataSize) {
    return dataSize + 2 > 0xFFFF ? 0 : dataSize + 2;
  }
}
