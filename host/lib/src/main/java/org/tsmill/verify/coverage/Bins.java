package org.tsmill.verify.coverage;

import java.util.BitSet;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.tsmill.verify.RegressionReport;

/** One row of the functional coverage: situations, and which of them have occurred. */
final class Bins {
  /** The label of a number that stands for no situation, or for one that this core cannot be in. */
  static final String NONE = "";

  private final String name;
  private final List<String> labels;
  private final BitSet reached = new BitSet();

  Bins(String name, int count, IntFunction<String> label) {
    this.name = name;
    labels = IntStream.range(0, count).mapToObj(label).toList();
  }

  Bins(String name, String... labels) {
    this(name, labels.length, bin -> labels[bin]);
  }

  void hit(int bin) {
    reached.set(bin);
  }

  void hitIf(boolean occurred, String label) {
    if (occurred) {
      hit(labels.indexOf(label));
    }
  }

  RegressionReport.Coverage row(String engine) {
    int[] bins =
        IntStream.range(0, labels.size()).filter(bin -> !labels.get(bin).equals(NONE)).toArray();
    List<String> missed =
        IntStream.of(bins).filter(bin -> !reached.get(bin)).mapToObj(labels::get).toList();
    return new RegressionReport.Coverage(engine, name, bins.length, missed);
  }
}
