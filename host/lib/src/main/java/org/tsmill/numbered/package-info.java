/**
 * The frame-numbered syntax, a compact alternative to the transport stream that has frame numbers
 * in place of time stamps. docs/frame-numbered.md lays it out. Start at {@link
 * org.tsmill.numbered.FrameNumbered}, which writes it through a {@code FramePacketizer} for each
 * stream and reads it through {@code NumberedDemux}.
 */
package org.tsmill.numbered;
