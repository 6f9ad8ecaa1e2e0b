package org.tsmill.requant;

import static org.tsmill.requant.Macroblock.BACKWARD;
import static org.tsmill.requant.Macroblock.FORWARD;
import static org.tsmill.requant.Macroblock.INTRA;
import static org.tsmill.requant.Macroblock.MOTION;
import static org.tsmill.requant.Macroblock.PATTERN;
import static org.tsmill.requant.Macroblock.QUANT;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.tsmill.ts.Slice;

/**
 * Legal MPEG-2 video of random syntax, with the tools that FFmpeg's encoder lacks. A seed also has
 * a bare twin: the same predictions, each spelled out, and no coefficient but the intra DC.
 */
@SuppressWarnings("EnumOrdinal") // The types are in the order of picture_coding_type.
final class RandomVideo {
  private static final int COLUMNS = 40;
  private static final int F_CODE = 2;
  private static final int FRAME = 3;

  private final Random random;
  private final boolean bare;
  private final int rows;
  private final int blocks;
  private final StringBuilder bits = new StringBuilder();
  private final int[][][] predictors = new int[2][2][2];
  private PictureType type = PictureType.I;
  private int structure;
  private boolean frameOnly;
  private boolean conceals;
  private CoefficientCodes intraCodes = CoefficientCodes.ZERO;

  private RandomVideo(int seed, int chromaFormat, int rows, boolean bare) {
    random = new Random(seed);
    this.bare = bare;
    this.rows = rows;
    blocks = 4 + (1 << chromaFormat);
    startCode(0xB3);
    put(16 * COLUMNS, 12, 16 * rows, 12, 1, 4, 3, 4, 20000, 18, 1, 1, 112, 10, 0, 3);
    startCode(0xB5);
    put(1, 4, 0x14, 8, 0, 1, chromaFormat, 2, 0, 16, 1, 1, 0, 16);
  }

  /** The units of pictures of these types, as frames or as pairs of fields. */
  static List<Slice> of(int seed, int chromaFormat, int rows, String types, boolean bare) {
    RandomVideo video = new RandomVideo(seed, chromaFormat, rows, bare);
    List<Slice> units = new ArrayList<>();
    for (int i = 0; i < types.length(); i++) {
      video.type = PictureType.valueOf(types.substring(i, i + 1));
      for (int structure : video.random.nextBoolean() ? List.of(FRAME) : List.of(1, 2)) {
        units.add(video.picture(structure));
      }
    }
    return units;
  }

  private Slice picture(int structure) {
    this.structure = structure;
    frameOnly = structure == FRAME && random.nextInt(3) == 0;
    conceals = random.nextBoolean();
    int tableOne = random.nextInt(2);
    intraCodes = tableOne == 1 ? CoefficientCodes.ONE : CoefficientCodes.ZERO;
    startCode(0);
    put(0, 10, type.ordinal() + 1, 3, 1234, 16);
    bits.append("0111".repeat(type.ordinal())).append('0');
    startCode(0xB5);
    put(8, 4, F_CODE * 0x1111, 16, 0, 2, structure, 2, structure == FRAME ? 1 : 0, 1);
    put(frameOnly ? 1 : 0, 1, conceals ? 1 : 0, 1, random.nextInt(2), 1, tableOne, 1);
    put(random.nextInt(2), 1, 0, 4);
    startCode(0xB5);
    put(3, 4);
    for (int matrix = 0; matrix < (blocks == 6 ? 2 : 4); matrix++) {
      put(1, 1, 8, 8);
      random.ints(63, 8, 40).forEach(entry -> put(entry, 8));
    }
    put(0, 2);
    startCode(0xB2);
    "GA94 captions".chars().forEach(letter -> put(letter, 8));
    int height = structure == FRAME ? rows : rows / 2;
    for (int row = 0; row < height; row++) {
      int split = random.nextInt(COLUMNS);
      slice(row, 0, split, row == 0 || row == height - 1);
      slice(row, split, COLUMNS, row == 0 || row == height - 1);
    }
    align();
    byte[] bytes = new byte[bits.length() / 8];
    for (int i = 0; i < bytes.length; i++) {
      bytes[i] = (byte) Integer.parseInt(bits, 8 * i, 8 * i + 8, 2);
    }
    bits.setLength(0);
    return Slice.of(bytes);
  }

  private void slice(int row, int from, int to, boolean edgeRow) {
    if (from == to) {
      return;
    }
    boolean tall = 16 * rows > 2800;
    startCode((tall ? row % 128 : row) + 1);
    put(row / 128, tall ? 3 : 0, 1 + random.nextInt(6), 5);
    bits.append(random.nextBoolean() ? "0" : "1000000000");
    resetPredictors();
    int increment = from;
    for (int column = from; column < to; column++) {
      increment++;
      if (type == PictureType.P && column > from && column < to - 1 && random.nextInt(6) == 0) {
        resetPredictors();
        continue;
      }
      for (; increment > 33; increment -= 33) {
        token(Vlc.ADDRESS_INCREMENT.token(Vlc.INCREMENT_ESCAPE));
      }
      token(Vlc.ADDRESS_INCREMENT.token(increment));
      increment = 0;
      macroblock(edgeRow || column == 0 || column == COLUMNS - 1);
    }
  }

  /** At an edge the vectors are zero, so that none points outside. */
  private void macroblock(boolean edge) {
    boolean intra = type == PictureType.I || random.nextInt(8) == 0;
    int directions = FORWARD * (type == PictureType.B ? 1 + random.nextInt(3) : random.nextInt(2));
    int flags =
        intra ? INTRA : directions | (directions == 0 || random.nextBoolean() ? PATTERN : 0);
    flags |= (flags & ~MOTION) != 0 && random.nextInt(4) == 0 ? QUANT : 0;
    boolean dualPrime = type == PictureType.P && !edge && random.nextInt(5) == 0;
    int whole = structure == FRAME ? 2 : 1;
    int motionType = dualPrime ? 3 : random.nextInt(3) == 0 ? 3 - whole : whole;
    motionType = frameOnly || (flags & MOTION) == 0 ? whole : motionType;
    int written = !bare || intra ? flags : Math.max(FORWARD, directions);
    token(List.of(Vlc.I_TYPE, Vlc.P_TYPE, Vlc.B_TYPE).get(type.ordinal()).token(written));
    put(motionType, (written & MOTION) != 0 && !frameOnly ? 2 : 0);
    put(random.nextInt(2), structure == FRAME && !frameOnly && (written & ~MOTION) != 0 ? 1 : 0);
    put(1 + random.nextInt(6), (written & QUANT) != 0 ? 5 : 0);
    if ((flags & FORWARD) != 0 || (intra && conceals)) {
      vectors(0, motionType, edge);
      put(1, intra ? 1 : 0);
    } else if ((flags & BACKWARD) == 0) {
      if (bare && !intra) {
        put(structure - 1, structure == FRAME ? 0 : 1);
        difference(-predictors[0][0][0]);
        difference(-predictors[0][0][1]);
      }
      resetPredictors();
    }
    if ((flags & BACKWARD) != 0) {
      vectors(1, motionType, edge);
    }
    int start = bits.length();
    blocks(flags);
    bits.setLength(bare && !intra ? start : bits.length());
  }

  private void vectors(int direction, int motionType, boolean edge) {
    boolean frame = structure == FRAME;
    boolean fieldFormat = !frame || motionType != 2;
    boolean single = motionType == 3 || motionType == (frame ? 2 : 1);
    boolean still = edge || random.nextBoolean();
    for (int vector = 0; vector < (single ? 1 : 2); vector++) {
      put(random.nextInt(2), fieldFormat && motionType != 3 ? 1 : 0);
      for (int axis = 0; axis < 2; axis++) {
        int halved = frame && fieldFormat && axis == 1 ? 1 : 0;
        int value = still ? 0 : random.nextInt(9) - 4;
        difference(value - (predictors[vector][direction][axis] >> halved));
        predictors[vector][direction][axis] = value << halved;
        predictors[1][direction][axis] = single ? value << halved : predictors[1][direction][axis];
        bits.append(motionType == 3 ? List.of("0", "10", "11").get(random.nextInt(3)) : "");
      }
    }
  }

  private void difference(int value) {
    token(Vlc.MOTION_CODE.token((Math.abs(value) + 1) / F_CODE));
    if (value != 0) {
      put(value >>> 31, 1, (Math.abs(value) - 1) % F_CODE, 1);
    }
  }

  private void blocks(int flags) {
    if ((flags & INTRA) != 0) {
      for (int block = 0; block < blocks; block++) {
        // Each difference is undone by the next of its component, or so small as not to add up.
        int size = block < 4 ? 5 : 1;
        token((block < 4 ? Vlc.LUMA_DC_SIZE : Vlc.CHROMA_DC_SIZE).token(size));
        put(block < 4 ? (block % 2 == 0 ? 20 : 11) : random.nextInt(2), size);
        int start = bits.length();
        coefficients(intraCodes, 1);
        bits.setLength(bare ? start : bits.length());
        token(intraCodes.end);
      }
    } else if ((flags & PATTERN) != 0) {
      int pattern = 1 + random.nextInt((1 << blocks) - 1);
      token(Vlc.BLOCK_PATTERN.token(pattern >> (blocks - 6)));
      put(pattern, blocks - 6);
      for (int block = 0; block < Integer.bitCount(pattern); block++) {
        coefficients(CoefficientCodes.ZERO, 0);
        token(CoefficientCodes.ZERO.end);
      }
    }
  }

  private void coefficients(CoefficientCodes codes, int first) {
    int index = first;
    do {
      int run = random.nextInt(Math.min(64 - index, 1 << random.nextInt(7)));
      int level = 2 + random.nextInt(2 << random.nextInt(run < 2 ? 7 : 3));
      int token = codes.tokens[CoefficientCodes.row(level) + run];
      if (index + run == 0 && level < 4) {
        put(level, 2);
      } else {
        token(
            token != 0
                ? token
                : CoefficientCodes.escape(level) | run << CoefficientCodes.ESCAPE_RUN_SHIFT);
      }
      index += run + 1;
    } while (index < 64 && random.nextInt(4) != 0);
  }

  private void resetPredictors() {
    predictors[0] = new int[2][2];
    predictors[1] = new int[2][2];
  }

  private void startCode(int code) {
    align();
    put(1, 24, code, 8);
  }

  private void align() {
    put(0, -bits.length() & 7);
  }

  private void token(int token) {
    put(token >>> Vlc.LENGTH_BITS, token & Vlc.LENGTH_MASK);
  }

  /** Takes each value followed by its length. */
  private void put(int... fields) {
    for (int i = 0; i < fields.length; i += 2) {
      for (int bit = fields[i + 1] - 1; bit >= 0; bit--) {
        bits.append(fields[i] >>> bit & 1);
      }
    }
  }
}
