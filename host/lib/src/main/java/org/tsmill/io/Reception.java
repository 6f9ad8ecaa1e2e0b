package org.tsmill.io;

/**
 * What has become of a live source's datagrams so far.
 *
 * @param rtp whether they are numbered. If not, only {@code received}, {@code ignored} and {@code
 *     overruns} can be known
 * @param received datagrams of the stream that arrived
 * @param reordered of those, the ones that were overtaken and put back in order
 * @param duplicates of those, the second copies
 * @param late of those, the ones that came after their place had been passed
 * @param fecReceived FEC datagrams that arrived
 * @param repaired datagrams that were rebuilt from FEC
 * @param lost datagrams that neither came in time nor could be rebuilt
 * @param restarts times that the sender began anew
 * @param ignored datagrams that are no part of the stream
 * @param overruns datagrams that were dropped because the reader was too slow
 */
public record Reception(
    boolean rtp,
    long received,
    long reordered,
    long duplicates,
    long late,
    long fecReceived,
    long repaired,
    long lost,
    long restarts,
    long ignored,
    long overruns) {

  /** The counts on one line. The rare ones are left out while they are 0. */
  public String summary() {
    return received
        + (received == 1 ? " datagram received" : " datagrams received")
        + (rtp ? ", " + reordered + " reordered, " + repaired + " repaired, " + lost + " lost" : "")
        + unlessZero(fecReceived, "of FEC")
        + unlessZero(duplicates, "duplicated")
        + unlessZero(late, "too late")
        + unlessZero(ignored, "ignored")
        + unlessZero(restarts, restarts == 1 ? "restart of the sender" : "restarts of the sender")
        + unlessZero(overruns, "dropped because the job was too slow");
  }

  private static String unlessZero(long count, String what) {
    return count == 0 ? "" : ", " + count + " " + what;
  }
}
