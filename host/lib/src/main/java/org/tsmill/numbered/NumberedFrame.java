package org.tsmill.numbered;

/**
 * One picture or audio frame, as it was received.
 *
 * @param packet the index of its first packet
 * @param number its frame number, unwrapped from the first that its PID had
 */
@SuppressWarnings("ArrayRecordComponent") // Handed on, never compared.
record NumberedFrame(long packet, long number, byte[] data) {}
