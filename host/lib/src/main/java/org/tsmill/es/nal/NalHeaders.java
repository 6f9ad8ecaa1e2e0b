package org.tsmill.es.nal;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import org.tsmill.es.frame.Bits;
import org.tsmill.es.frame.MalformedException;
import org.tsmill.es.frame.Preamble;

/** Keeps track of what precedes an H.264 or HEVC picture: delimiter, parameter sets and SEI. */
public final class NalHeaders {
  private static final int PICTURE_TIMING = 1;
  private static final int RECOVERY_POINT = 6;

  /** Enough to reach pic_struct behind two delays of 32 bits. */
  private static final int TIMING_BYTES = 9;

  private static final long NONE = -1;

  /** By NAL type and then id, which is the order that a decoder needs. */
  private final SortedMap<Integer, byte[]> parameterSets = new TreeMap<>();

  private final Set<Integer> setsInUnit = new HashSet<>();
  private final byte[] timing = new byte[TIMING_BYTES];
  private int timingLength;
  private boolean recoveryPoint;
  private boolean delimited;
  private long delimiterEnd = NONE;

  /** Must be told of every NAL unit. */
  public void unit(long offset, boolean isDelimiter) {
    if (delimited && delimiterEnd == NONE) {
      delimiterEnd = offset;
    }
    delimited |= isDelimiter;
  }

  public void parameterSet(int nalType, int id, byte[] nal, int length) {
    int end = length;
    while (nal[end - 1] == 0) {
      end--;
    }
    byte[] withStartCode = new byte[4 + end];
    withStartCode[3] = 1;
    System.arraycopy(nal, 0, withStartCode, 4, end);
    parameterSets.put(nalType << 8 | id, withStartCode);
    setsInUnit.add(nalType << 8 | id);
  }

  public void sei(Bits bits) {
    try {
      while (bits.hasMoreBytes()) {
        int type = seiNumber(bits);
        int size = seiNumber(bits);
        recoveryPoint |= type == RECOVERY_POINT;
        if (type == PICTURE_TIMING) {
          for (timingLength = 0; timingLength < Math.min(size, TIMING_BYTES); timingLength++) {
            timing[timingLength] = (byte) bits.read(8);
          }
          size -= timingLength;
        }
        bits.skip(8 * size);
      }
    } catch (MalformedException e) {
      // User data may run past the head. The messages that matter come before it.
    }
  }

  private static int seiNumber(Bits bits) throws MalformedException {
    int sum = 0;
    int part;
    do {
      part = bits.read(8);
      sum += part;
    } while (part == 0xFF);
    return sum;
  }

  /** The pic_struct that lies this many bits into the picture timing message; 0 with none. */
  public int picStruct(int bitOffset) {
    try {
      Bits bits = Bits.of(timing, 0, timingLength);
      bits.skip(bitOffset);
      return bits.read(4);
    } catch (MalformedException e) {
      return 0;
    }
  }

  public boolean delimited() {
    return delimited;
  }

  public boolean recoveryPoint() {
    return recoveryPoint;
  }

  public boolean hasParameterSet(int nalType) {
    return setsInUnit.stream().anyMatch(key -> key >> 8 == nalType);
  }

  public Preamble preamble(long unitOffset, byte[] delimiter, boolean randomAccess) {
    boolean lacksSets = randomAccess && setsInUnit.size() < parameterSets.size();
    List<byte[]> missing = lacksSets ? List.copyOf(parameterSets.values()) : List.of();
    return delimited
        ? new Preamble(new byte[0], delimiterEnd - unitOffset, missing)
        : new Preamble(delimiter, 0, missing);
  }

  /** A slice has come, so all that was noted is used up. */
  public void reset() {
    setsInUnit.clear();
    timingLength = 0;
    recoveryPoint = false;
    delimited = false;
    delimiterEnd = NONE;
  }
}
