/**
 * Reads a source that keeps its own time, such as a socket or a pipe, so that a job never has to
 * block on it. {@link org.tsmill.io.live.LiveReader} is the one place where that is done.
 */
package org.tsmill.io.live;
