/**
 * Puts a stream into datagrams and takes it out again: RTP (RFC 2250 and 3550), reordering, and
 * SMPTE 2022-1 FEC. Nothing here has a socket or a clock.
 */
package org.tsmill.io.net.rtp;
