package org.tsmill.schedule;

import java.util.List;

/**
 * The tables that are repeated.
 *
 * @param programs the PAT and the PMTs, which all go in every round
 * @param services sections of the SDT and the CAT, which take turns
 */
public record Tables(List<PidSection> programs, List<PidSection> services) {

  /** The tables as they change. */
  public interface Editions {
    /** Those in force at a time of the streams, in 90 kHz ticks. */
    Tables at(long time);

    default Tables first() {
      return at(Long.MIN_VALUE);
    }
  }
}
