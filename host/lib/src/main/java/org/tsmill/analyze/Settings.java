package org.tsmill.analyze;

/**
 * The limits that TR 101 290 leaves to the user, as {@link Time}.
 *
 * @param pcrInterval the longest time between PCRs
 * @param pidInterval the longest time without a packet of an audio or video stream
 */
record Settings(long pcrInterval, long pidInterval) {}
