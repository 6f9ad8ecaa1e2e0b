package org.tsmill.requant;

import java.util.Arrays;
import org.tsmill.ts.Slice;

/** The access unit in hand, as its headers and slices. It can be rewritten any number of times. */
final class CodedPicture {
  /** The macroblocks of the largest picture. Any further slices pass unchanged. */
  private static final int MAX_SLICES = 1 << 20;

  private final BitReader in = new BitReader();
  private final Headers headers = new Headers();
  private final PicturePolicy policy = new PicturePolicy(headers);
  private final SliceRewriter rewriter = new SliceRewriter(headers, policy, in);
  private byte[] output = new byte[0];

  /** Where each slice starts, and last whatever follows them. */
  private int[] starts = new int[64];

  private int slices;
  private boolean delayReplaced;
  private int damagedSlices;

  void load(Slice unit) {
    in.load(unit);
    headers.forgetPicture();
    int pictureHeader = 0;
    int at = in.nextStartCode(0);
    for (; at < in.size() && !isSlice(at); at = in.nextStartCode(at + 4)) {
      in.position = 8 * (at + 4);
      headers.read(codeAt(at), in);
      pictureHeader = codeAt(at) == Headers.PICTURE ? at : pictureHeader;
    }
    slices = 0;
    delayReplaced = false;
    damagedSlices = 0;
    if (type() != PictureType.OTHER) {
      for (; at < in.size() && isSlice(at) && slices < MAX_SLICES; at = in.nextStartCode(at + 4)) {
        if (slices + 1 == starts.length) {
          starts = Arrays.copyOf(starts, 2 * starts.length);
        }
        starts[slices++] = at;
      }
      replaceDelay(pictureHeader);
      policy.startPicture();
    }
    starts[slices] = at;
  }

  PictureType type() {
    return headers.type();
  }

  boolean isFrame() {
    return headers.isFrame();
  }

  int slices() {
    return slices;
  }

  /** The most that one rewriting has met. */
  int damagedSlices() {
    return damagedSlices;
  }

  /** Whether {@link #original} differs from the unit, which it can only in vbv_delay. */
  boolean isDelayReplaced() {
    return delayReplaced;
  }

  RewrittenPicture original() {
    return new RewrittenPicture(
        Arrays.copyOf(in.bytes(), in.size()), Arrays.copyOf(starts, slices + 1));
  }

  /**
   * Requantises at a price in squared error for a bit.
   *
   * @param everySlice whether to rewrite even slices that have next to nothing to lose
   */
  RewrittenPicture rewrite(double price, boolean everySlice) {
    if (output.length < in.size() + Integer.BYTES) {
      output = new byte[in.bytes().length];
    }
    policy.setPrice(price);
    int[] ends = new int[slices + 1];
    int at = copy(0, starts[0], 0);
    ends[0] = at;
    int damaged = 0;
    for (int slice = 0; slice < slices; slice++) {
      int start = starts[slice];
      int end = endOf(slice);
      boolean spared = !everySlice && policy.spares(rewriter.scaleCodeAt(start));
      int size = spared ? Integer.MAX_VALUE : rewriter.rewrite(start, end);
      if (size == SliceRewriter.DAMAGED) {
        damaged++;
        at = copy(start, starts[slice + 1], at);
      } else if (size > end - start) {
        at = copy(start, end, at);
      } else {
        rewriter.drainTo(output, at);
        at += size;
      }
      ends[slice + 1] = at;
    }
    damagedSlices = Math.max(damagedSlices, damaged);
    return new RewrittenPicture(Arrays.copyOf(output, copy(starts[slices], in.size(), at)), ends);
  }

  /** Tries each price on one slice in {@code stride}, and scales what it finds to the picture. */
  void sample(double[] prices, int first, int stride, int[] sizes, double[] errors) {
    long sampled = 0;
    int count = Math.max(0, (slices - first + stride - 1) / stride);
    double[] energies = new double[count];
    policy.setPrice(0);
    for (int i = 0; i < count; i++) {
      int slice = first + i * stride;
      sampled += starts[slice + 1] - starts[slice];
      rewriter.rewrite(starts[slice], endOf(slice));
      energies[i] = rewriter.gain();
    }
    int body = starts[slices] - starts[0];
    double scale = sampled == 0 ? 0 : (double) body / sampled;
    for (int p = 0; p < prices.length; p++) {
      policy.setPrice(prices[p]);
      long bytes = 0;
      double error = 0;
      for (int i = 0; i < count; i++) {
        int start = starts[first + i * stride];
        int end = endOf(first + i * stride);
        boolean spared = policy.spares(rewriter.scaleCodeAt(start));
        int size = spared ? SliceRewriter.DAMAGED : rewriter.rewrite(start, end);
        boolean kept = size == SliceRewriter.DAMAGED || size > end - start;
        bytes += kept ? end - start : size;
        error += kept ? 0 : Math.max(0, energies[i] - rewriter.gain());
      }
      sizes[p] = in.size() - body + (int) (bytes * scale);
      errors[p] = error * scale;
    }
  }

  /** Without stuffing, but with two zero bytes that may hold the end of the last code. */
  private int endOf(int slice) {
    int end = starts[slice + 1];
    while (end > starts[slice] + 5
        && (in.bytes()[end - 1] | in.bytes()[end - 2] | in.bytes()[end - 3]) == 0) {
      end--;
    }
    return end;
  }

  /** 6.3.9: all ones say that the rate is variable, and then every picture must say so. */
  private void replaceDelay(int pictureHeader) {
    byte[] bytes = in.bytes();
    int at = pictureHeader + 5;
    delayReplaced = (bytes[at] & 7) != 7 || bytes[at + 1] != -1 || (bytes[at + 2] & 0xF8) != 0xF8;
    bytes[at] |= 7;
    bytes[at + 1] = -1;
    bytes[at + 2] |= (byte) 0xF8;
  }

  private int copy(int from, int to, int at) {
    System.arraycopy(in.bytes(), from, output, at, to - from);
    return at + to - from;
  }

  private int codeAt(int start) {
    return in.bytes()[start + 3] & 0xFF;
  }

  private boolean isSlice(int start) {
    return codeAt(start) != Headers.PICTURE && codeAt(start) <= Headers.LAST_SLICE;
  }
}
