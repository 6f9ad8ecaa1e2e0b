package org.tsmill.statmux;

import java.util.List;

/**
 * What a master's picture takes and loses at some of the requantiser's levels.
 *
 * @param samples those of its frame; 0 for a frame's second field
 * @param rungs from the picture as it is to the coarsest
 */
record Complexity(String type, int samples, List<Rung> rungs) {
  /** The error is squared, and summed over this picture and those that inherit it. */
  record Rung(int level, int bytes, long error) {}

  int bytes() {
    return rungs.get(0).bytes();
  }

  int leastBytes() {
    return rungs.get(rungs.size() - 1).bytes();
  }
}
