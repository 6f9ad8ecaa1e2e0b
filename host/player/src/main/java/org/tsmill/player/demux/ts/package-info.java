/** The demuxer for transport streams, which runs on a device and the library's stream layer. */
package org.tsmill.player.demux.ts;
