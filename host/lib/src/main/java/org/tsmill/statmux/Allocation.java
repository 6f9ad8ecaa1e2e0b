package org.tsmill.statmux;

/** How the channel's bits are shared among the programs. */
public enum Allocation {
  /** All get the same mean squared error, which makes the worst of them as good as can be. */
  QUALITY,

  /**
   * By the square root of each GOP's bits in its master, and within a GOP by each picture's bits,
   * as Koo, Nasiopoulos and Ward proposed.
   */
  PAPER
}
