/** The bytes that are played, read ahead of the demux, and what kind of file they are. */
package org.tsmill.player.input;
