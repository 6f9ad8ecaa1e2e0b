/** The sockets, threads and pacing of {@code udp://} and {@code rtp://}. */
package org.tsmill.io.net.udp;
