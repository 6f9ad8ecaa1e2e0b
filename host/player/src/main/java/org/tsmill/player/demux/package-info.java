/** Turns an input into the coded units of the chosen streams, and finds the places to seek to. */
package org.tsmill.player.demux;
