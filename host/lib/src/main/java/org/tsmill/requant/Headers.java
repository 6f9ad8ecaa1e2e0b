package org.tsmill.requant;

import java.util.Arrays;

/** What the headers so far say about the slices that follow (ISO/IEC 13818-2, 6.2.2 and 6.2.3). */
final class Headers {
  static final int PICTURE = 0x00;
  static final int LAST_SLICE = 0xAF;
  private static final int SEQUENCE = 0xB3;
  private static final int EXTENSION = 0xB5;

  private static final int SEQUENCE_EXTENSION = 1;
  private static final int MATRIX_EXTENSION = 3;
  private static final int SEQUENCE_SCALABLE_EXTENSION = 5;
  private static final int PICTURE_CODING_EXTENSION = 8;

  private static final int BOTTOM_FIELD = 2;
  private static final int FRAME = 3;

  /** Figure 7-2: the place in the block of each coefficient, in the order of the scan. */
  private static final int[] ZIGZAG = {
    0, 1, 8, 16, 9, 2, 3, 10, 17, 24, 32, 25, 18, 11, 4, 5, 12, 19, 26, 33, 40, 48, 41, 34, 27, 20,
    13, 6, 7, 14, 21, 28, 35, 42, 49, 56, 57, 50, 43, 36, 29, 22, 15, 23, 30, 37, 44, 51, 58, 59,
    52, 45, 38, 31, 39, 46, 53, 60, 61, 54, 47, 55, 62, 63
  };

  /** Figure 7-3. */
  private static final int[] ALTERNATE = {
    0, 8, 16, 24, 1, 9, 2, 10, 17, 25, 32, 40, 48, 56, 57, 49, 41, 33, 26, 18, 3, 11, 4, 12, 19, 27,
    34, 42, 50, 58, 35, 43, 51, 59, 20, 28, 5, 13, 6, 14, 21, 29, 36, 44, 52, 60, 37, 45, 53, 61,
    22, 30, 7, 15, 23, 31, 38, 46, 54, 62, 39, 47, 55, 63
  };

  private static final int[] DEFAULT_INTRA_MATRIX = {
    8, 16, 19, 22, 26, 27, 29, 34, 16, 16, 22, 24, 27, 29, 34, 37, 19, 22, 26, 27, 29, 34, 34, 38,
    22, 22, 26, 27, 29, 34, 37, 40, 22, 26, 27, 29, 32, 35, 40, 48, 26, 27, 29, 32, 35, 40, 48, 58,
    26, 27, 29, 34, 38, 46, 56, 69, 27, 29, 35, 38, 46, 56, 69, 83
  };

  /** Table 7-6. */
  private static final int[] NON_LINEAR_SCALE = {
    0, 1, 2, 3, 4, 5, 6, 7, 8, 10, 12, 14, 16, 18, 20, 22, 24, 28, 32, 36, 40, 44, 48, 52, 56, 64,
    72, 80, 88, 96, 104, 112
  };

  /** In the order of quant_matrix_extension: intra and non-intra for luma, then for chroma. */
  private final int[][] matrices = new int[4][64];

  /** By direction, and then horizontal before vertical. */
  final int[] fCodes = new int[4];

  private int width;
  private int height;
  private boolean scalable;
  private int codingType;
  private boolean extended;
  private int structure;
  private boolean nonLinearScale;
  private boolean alternateScan;

  /** In a macroblock. 0 until there is a sequence extension, and so for MPEG-1. */
  int blocks;

  /** Whether macroblocks say how they are predicted. */
  boolean hasMotionType;

  boolean hasDctType;
  boolean hasConcealmentVectors;
  CoefficientCodes intraCodes = CoefficientCodes.ZERO;

  /** Takes in the header whose start code has just been read. */
  void read(int code, BitReader in) {
    if (code == SEQUENCE) {
      sequence(in);
    } else if (code == PICTURE) {
      in.position += 10; // temporal_reference
      codingType = in.read(3);
      extended = false;
    } else if (code == EXTENSION) {
      switch (in.read(4)) {
        case SEQUENCE_EXTENSION -> sequenceExtension(in);
        case MATRIX_EXTENSION -> loadMatrices(in, 4);
        case SEQUENCE_SCALABLE_EXTENSION -> scalable = true;
        case PICTURE_CODING_EXTENSION -> pictureExtension(in);
        default -> {}
      }
    }
  }

  /** Keeps a unit that has no picture header from passing for more of the last picture. */
  void forgetPicture() {
    codingType = 0;
  }

  PictureType type() {
    boolean plain = blocks != 0 && !scalable && extended && structure != 0;
    return plain ? PictureType.of(codingType) : PictureType.OTHER;
  }

  int columns() {
    return (width + 15) / 16;
  }

  /** Whether slices have slice_vertical_position_extension. */
  boolean isTall() {
    return height > 2800;
  }

  boolean isFrame() {
    return structure == FRAME;
  }

  /** The motion_vertical_field_select of this field's own parity. */
  int parity() {
    return structure == BOTTOM_FIELD ? 1 : 0;
  }

  /** The quantiser_scale of a quantiser_scale_code. */
  int scale(int code) {
    return nonLinearScale ? NON_LINEAR_SCALE[code] : 2 * code;
  }

  int[] scan() {
    return alternateScan ? ALTERNATE : ZIGZAG;
  }

  /** The component is 0 for luma and 1 for chroma. */
  int[] matrix(boolean intra, int component) {
    return matrices[2 * component + (intra ? 0 : 1)];
  }

  private void sequence(BitReader in) {
    width = in.read(12);
    height = in.read(12);
    in.position += 38; // From aspect_ratio_information to constrained_parameters_flag
    blocks = 0;
    scalable = false;
    for (int i = 0; i < matrices.length; i += 2) {
      System.arraycopy(DEFAULT_INTRA_MATRIX, 0, matrices[i], 0, 64);
      Arrays.fill(matrices[i + 1], 16);
    }
    loadMatrices(in, 2);
  }

  private void sequenceExtension(BitReader in) {
    in.position += 9; // profile_and_level_indication, progressive_sequence
    int chromaFormat = in.read(2);
    blocks = chromaFormat == 0 || width == 0 ? 0 : 4 + (1 << chromaFormat);
    width |= in.read(2) << 12;
    height |= in.read(2) << 12;
  }

  private void loadMatrices(BitReader in, int count) {
    for (int i = 0; i < count; i++) {
      if (in.flag()) {
        for (int place : ZIGZAG) {
          // 6.3.11: a luma matrix is loaded for chroma too.
          matrices[i][place] = Math.max(1, in.read(8));
          matrices[i | 2][place] = matrices[i][place];
        }
      }
    }
  }

  private void pictureExtension(BitReader in) {
    for (int i = 0; i < fCodes.length; i++) {
      fCodes[i] = Math.max(1, in.read(4));
    }
    in.position += 2; // intra_dc_precision
    structure = in.read(2);
    in.position++; // top_field_first
    boolean frameOnly = in.flag();
    hasMotionType = !isFrame() || !frameOnly;
    hasDctType = isFrame() && !frameOnly;
    hasConcealmentVectors = in.flag();
    nonLinearScale = in.flag();
    intraCodes = in.flag() ? CoefficientCodes.ONE : CoefficientCodes.ZERO;
    alternateScan = in.flag();
    extended = true;
  }
}
