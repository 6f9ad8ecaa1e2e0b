/** Plays files, live streams and recordings. Start at {@link org.tsmill.player.Player}. */
package org.tsmill.player;
