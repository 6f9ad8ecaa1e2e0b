package org.tsmill.requant;

/** Reads a slice (ISO/IEC 13818-2, 6.2.4) and writes it as the policy has it. */
final class SliceRewriter {
  static final int DAMAGED = -1;

  /** More than any macroblock takes, with every coefficient escaped. */
  private static final int MAX_MACROBLOCK_BYTES = 4096;

  /** A start code is the only place with so many zeros in a row. */
  private static final int END_ZEROS = 23;

  private final Headers headers;
  private final PicturePolicy policy;
  private final BitReader in;
  private final BitWriter out = new BitWriter();
  private final Macroblock macroblock;
  private final BlockReader blocks;
  private final BlockCoder coder;

  /** The quantiser in force in the output. */
  private int scaleCode;

  /** The address increment of the next macroblock that is written. */
  private int increment;

  SliceRewriter(Headers headers, PicturePolicy policy, BitReader in) {
    this.headers = headers;
    this.policy = policy;
    this.in = in;
    macroblock = new Macroblock(headers, in);
    blocks = new BlockReader(in);
    coder = new BlockCoder(headers, policy, blocks);
  }

  /** The quantiser_scale_code of the slice that starts at a byte. */
  int scaleCodeAt(int start) {
    in.position = 8 * start + 32 + (headers.isTall() ? 3 : 0);
    return in.read(5);
  }

  /**
   * Rewrites the slice between two bytes, which has no stuffing. Returns the new size, or {@link
   * #DAMAGED}. It gives up as soon as that size is more than the old.
   */
  int rewrite(int start, int end) {
    out.reset(end - start + MAX_MACROBLOCK_BYTES);
    coder.gain = 0;
    if (!rewriteHeader(start)) {
      return DAMAGED;
    }
    int columnsLeft = headers.columns();
    increment = 0;
    boolean first = true;
    do {
      int step = macroblock.read();
      columnsLeft -= step;
      increment += step;
      if (step == 0 || columnsLeft < 0 || !rewriteMacroblock(first)) {
        return DAMAGED;
      }
      first = false;
    } while (!atEnd() && out.position() <= 8 * (end - start));
    int bitsLeft = 8 * end - in.position;
    boolean damaged = bitsLeft < 0 || (bitsLeft > END_ZEROS && atEnd());
    return damaged ? DAMAGED : (out.position() + 7) / 8;
  }

  void drainTo(byte[] target, int offset) {
    out.drainTo(target, offset);
  }

  /** By how much the coefficients of the rewritten slice lessen its squared error. */
  double gain() {
    return coder.gain / PicturePolicy.ERROR_UNIT;
  }

  private boolean rewriteHeader(int start) {
    int oldCode = scaleCodeAt(start);
    if (oldCode == 0) {
      return false;
    }
    int extras = in.position;
    // intra_slice and extra_information_slice both come as a set bit and eight more.
    while (in.flag()) {
      in.position += 8;
    }
    macroblock.startSlice(oldCode);
    scaleCode = policy.newScaleCode(oldCode);
    out.copy(in, 8 * start, extras - 5);
    out.put(scaleCode, 5);
    out.copy(in, extras, in.position);
    return true;
  }

  private boolean rewriteMacroblock(boolean first) {
    int pattern = macroblock.pattern;
    boolean intra = (macroblock.type & Macroblock.INTRA) != 0;
    int wantedCode = scaleCode;
    if (pattern != 0) {
      CoefficientRule rule = policy.rule(macroblock.scaleCode, scaleCode, intra);
      boolean quantised;
      if (intra) {
        if (!blocks.readIntra(headers.blocks, rule)) {
          return false;
        }
        quantised = coder.codeIntra(rule);
      } else {
        if (!blocks.readNonIntra(Integer.bitCount(pattern), rule)) {
          return false;
        }
        pattern =
            blocks.count == 0 ? 0 : coder.codeNonIntra(rule, pattern, macroblock.canBeSkipped());
        quantised = pattern != 0;
      }
      wantedCode = quantised ? rule.scaleCode : scaleCode;
    }
    // 6.1.2.2: the first and last macroblocks of a slice are never skipped.
    if (pattern != 0 || !macroblock.canBeSkipped() || first || atEnd()) {
      macroblock.write(out, increment, pattern, wantedCode == scaleCode ? 0 : wantedCode);
      scaleCode = wantedCode;
      increment = 0;
      if (pattern != 0) {
        coder.write(out);
      }
    }
    return true;
  }

  private boolean atEnd() {
    return in.window() >>> -END_ZEROS == 0;
  }
}
