package org.tsmill.statmux.complexity;

import java.util.List;

/**
 * What a master's picture takes and loses at some of the requantiser's levels.
 *
 * @param samples those of its frame; 0 for a frame's second field
 * @param rungs from the picture as it is to the coarsest
 */
public record Complexity(String type, int samples, List<Rung> rungs) {
  /** The error is squared, and summed over this picture and those that inherit it. */
  public record Rung(int level, int bytes, long error) {}

  public int bytes() {
    return rungs.get(0).bytes();
  }

  public int leastBytes() {
    return rungs.get(rungs.size() - 1).bytes();
  }
}
