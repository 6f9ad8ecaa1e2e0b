package org.tsmill.requant;

/** The header of the macroblock last read (ISO/IEC 13818-2, 6.2.5). */
final class Macroblock {
  // The flags of macroblock_type.
  static final int QUANT = 1;
  static final int PATTERN = 2;
  static final int FORWARD = 4;
  static final int BACKWARD = 8;
  static final int INTRA = 16;
  static final int MOTION = FORWARD | BACKWARD;

  // Tables 6-17 and 6-18.
  private static final int FIELD_BASED = 1;
  private static final int FRAME_BASED = 2;
  private static final int DUAL_PRIME = 3;

  /** A {@link #prediction} that no skipped macroblock can have. */
  private static final int UNIQUE = -1;

  private final Headers headers;
  private final BitReader in;
  private Vlc types = Vlc.I_TYPE;
  private boolean predictive;

  /** The motion type with one vector for the whole macroblock, which a skipped one has. */
  private int wholeMotion;

  private int increment;
  private int motionType;
  private int dctType;
  private int vectorsStart;
  private int vectorsEnd;

  /** The directions in use, if they are used as by a skipped macroblock. */
  private int prediction;

  private boolean repeatsPrediction;

  // In a P picture: the predictors of the first vector, after this macroblock and before it.
  private int x;
  private int y;
  private int previousX;
  private int previousY;

  int type;
  int scaleCode;

  /** A bit for each coded block, with the first block highest. */
  int pattern;

  Macroblock(Headers headers, BitReader in) {
    this.headers = headers;
    this.in = in;
  }

  void startSlice(int scaleCode) {
    this.scaleCode = scaleCode;
    predictive = headers.type() == PictureType.P;
    types = predictive ? Vlc.P_TYPE : headers.type() == PictureType.B ? Vlc.B_TYPE : Vlc.I_TYPE;
    wholeMotion = headers.isFrame() ? FRAME_BASED : FIELD_BASED;
    prediction = UNIQUE;
    x = 0;
    y = 0;
  }

  /** Reads up to the blocks. Returns the address increment, or 0 if the header is damaged. */
  int read() {
    increment = 0;
    int entry;
    long window;
    do {
      window = in.window();
      entry = Vlc.ADDRESS_INCREMENT.entry(window);
      in.position += entry & Vlc.LENGTH_MASK;
      increment += Math.min(entry >>> Vlc.LENGTH_BITS, 33);
    } while (entry >>> Vlc.LENGTH_BITS == Vlc.INCREMENT_ESCAPE);
    if (entry == 0) {
      return 0;
    }
    entry = types.entry(window << (entry & Vlc.LENGTH_MASK));
    in.position += entry & Vlc.LENGTH_MASK;
    type = entry >>> Vlc.LENGTH_BITS;
    motionType = headers.hasMotionType && (type & MOTION) != 0 ? in.read(2) : wholeMotion;
    if (headers.hasDctType && (type & (INTRA | PATTERN)) != 0) {
      dctType = in.read(1);
    }
    if ((type & QUANT) != 0) {
      scaleCode = in.read(5);
    }
    boolean sound = type != 0 && motionType != 0 && scaleCode != 0 && readMotion();
    return sound && readPattern() ? increment : 0;
  }

  /** Whether, without its blocks, it predicts as a skipped macroblock does (7.6.6). */
  boolean canBeSkipped() {
    return predictive
        ? (type & MOTION) == 0 || (prediction != UNIQUE && (x | y) == 0)
        : repeatsPrediction;
  }

  /**
   * Writes the header with another pattern.
   *
   * @param newScaleCode 0 to keep the quantiser in force
   */
  void write(BitWriter out, int addressIncrement, int newPattern, int newScaleCode) {
    int left = addressIncrement;
    for (; left > 33; left -= 33) {
      out.put(Vlc.ADDRESS_INCREMENT.token(Vlc.INCREMENT_ESCAPE));
    }
    boolean intra = (type & INTRA) != 0;
    int newType = (type & (MOTION | INTRA)) | (newScaleCode != 0 ? QUANT : 0);
    newType |= newPattern != 0 && !intra ? PATTERN : 0;
    // No type has neither motion nor blocks, so that is said with a zero vector.
    boolean needsVector = newType == 0;
    newType |= needsVector ? FORWARD : 0;
    int modes = Vlc.join(Vlc.ADDRESS_INCREMENT.token(left), types.token(newType));
    if (headers.hasMotionType && (newType & MOTION) != 0) {
      modes = Vlc.join(modes, Vlc.token(motionType, 2));
    }
    if (headers.hasDctType && newPattern != 0) {
      modes = Vlc.join(modes, Vlc.token(dctType, 1));
    }
    if (newScaleCode != 0) {
      modes = Vlc.join(modes, Vlc.token(newScaleCode, 5));
    }
    out.put(modes);
    if (needsVector) {
      writeZeroVector(out);
    }
    out.copy(in, vectorsStart, vectorsEnd);
    if ((newType & PATTERN) != 0) {
      int extra = headers.blocks - 6;
      int extension = Vlc.token(newPattern & ((1 << extra) - 1), extra);
      out.put(Vlc.join(Vlc.BLOCK_PATTERN.token(newPattern >>> extra), extension));
    }
  }

  private boolean readPattern() {
    if ((type & PATTERN) == 0) {
      pattern = (type & INTRA) == 0 ? 0 : (1 << headers.blocks) - 1;
      return true;
    }
    long window = in.window();
    int entry = Vlc.BLOCK_PATTERN.entry(window);
    int length = entry & Vlc.LENGTH_MASK;
    int extra = headers.blocks - 6;
    pattern = entry >>> Vlc.LENGTH_BITS << extra | (int) (window << length >>> 1 >>> ~extra);
    in.position += length + extra;
    return entry != 0;
  }

  private boolean readMotion() {
    boolean conceals = (type & INTRA) != 0 && headers.hasConcealmentVectors;
    int directions = conceals ? FORWARD : type & MOTION;
    // 7.6.3.4: skipped macroblocks and those without vectors reset the predictors.
    previousX = increment == 1 ? x : 0;
    previousY = increment == 1 ? y : 0;
    x = 0;
    y = 0;
    int previous = prediction;
    prediction = motionType == wholeMotion && (type & INTRA) == 0 ? directions : UNIQUE;
    vectorsStart = in.position;
    if (((directions & FORWARD) != 0 && !readVectors(0))
        || ((directions & BACKWARD) != 0 && !readVectors(2))) {
      return false;
    }
    in.position += conceals ? 1 : 0; // marker_bit
    vectorsEnd = in.position;
    // Only differences of zero are as short as a bit each.
    int shortest = Integer.bitCount(directions) * (headers.isFrame() ? 2 : 3);
    repeatsPrediction =
        prediction == previous && prediction != UNIQUE && vectorsEnd - vectorsStart == shortest;
    return true;
  }

  /** Takes the index of the direction's first f_code. */
  private boolean readVectors(int direction) {
    boolean dualPrime = motionType == DUAL_PRIME;
    boolean fieldVectors = !headers.isFrame() || motionType != FRAME_BASED;
    int count = dualPrime || motionType == wholeMotion ? 1 : 2;
    for (int vector = 0; vector < count; vector++) {
      if (fieldVectors && !dualPrime && in.read(1) != headers.parity()) {
        prediction = UNIQUE;
      }
      long window = in.window();
      for (int axis = 0; axis < 2; axis++) {
        int entry = Vlc.MOTION_CODE.entry(window);
        if (entry == 0) {
          return false;
        }
        int residualBits = headers.fCodes[direction + axis] - 1;
        int length = entry & Vlc.LENGTH_MASK;
        int code = entry >>> Vlc.LENGTH_BITS;
        if (predictive && vector == 0) {
          follow(axis, code, window << length, fieldVectors && headers.isFrame());
        }
        length += (1 + residualBits) & (-code >> 31);
        if (dualPrime) {
          length += window << length < 0 ? 2 : 1; // dmvector
        }
        window <<= length;
        in.position += length;
      }
    }
    return true;
  }

  /** Updates a predictor (7.6.3.1) from a motion code and the window that starts at its sign. */
  private void follow(int axis, int code, long window, boolean fieldOfFrame) {
    int residualBits = headers.fCodes[axis] - 1;
    int residual = (int) (window << 1 >>> 1 >>> ~residualBits);
    int sign = (int) (window >> 63);
    int difference =
        (((((code - 1) << residualBits) + residual + 1) ^ sign) - sign) & (-code >> 31);
    if (axis == 0) {
      x = wrap(previousX + difference, residualBits);
    } else {
      int halved = fieldOfFrame ? 1 : 0;
      y = wrap((previousY >> halved) + difference, residualBits) << halved;
    }
  }

  private void writeZeroVector(BitWriter out) {
    if (!headers.isFrame()) {
      out.put(headers.parity(), 1);
    }
    for (int axis = 0; axis < 2; axis++) {
      int residualBits = headers.fCodes[axis] - 1;
      int difference = wrap(axis == 0 ? -previousX : -previousY, residualBits);
      int magnitude = Math.abs(difference) - 1;
      out.put(Vlc.MOTION_CODE.token((magnitude >> residualBits) + 1));
      if (difference != 0) {
        out.put(difference >>> 31, 1);
        out.put(magnitude & ((1 << residualBits) - 1), residualBits);
      }
    }
  }

  /** Into the range of vectors, which is that of a signed number of five more bits. */
  private static int wrap(int value, int residualBits) {
    return value << (27 - residualBits) >> (27 - residualBits);
  }
}
