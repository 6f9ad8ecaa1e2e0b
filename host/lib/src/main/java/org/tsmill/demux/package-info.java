/**
 * Takes a transport stream apart into a file for each stream. Start at {@link
 * org.tsmill.demux.Demultiplexer}.
 */
package org.tsmill.demux;
