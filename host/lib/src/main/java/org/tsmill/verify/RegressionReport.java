package org.tsmill.verify;

import java.util.List;

/**
 * What a {@link Regression} found.
 *
 * @param passed cases in which the device and the reference agreed
 * @param notRun cases left out after a failure, and files that turned out to be of no use
 */
public record RegressionReport(
    long passed, List<Failure> failures, long notRun, List<Coverage> coverage) {
  /**
   * A case that failed.
   *
   * @param report lines that are fit for a terminal; the first stands alone
   */
  public record Failure(String name, String report) {}

  /**
   * A row of the functional coverage.
   *
   * @param bins how many situations it tells apart
   * @param missed those that did not occur
   */
  public record Coverage(String engine, String name, int bins, List<String> missed) {
    public Coverage {
      missed = List.copyOf(missed);
    }
  }

  public RegressionReport {
    failures = List.copyOf(failures);
    coverage = List.copyOf(coverage);
  }
}
