package org.tsmill.analyze.pass;

/**
 * The limits that TR 101 290 leaves to the user, as {@code FineTime}.
 *
 * @param pcrInterval the longest time between PCRs
 * @param pidInterval the longest time without a packet of an audio or video stream
 */
public record Intervals(long pcrInterval, long pidInterval) {}
