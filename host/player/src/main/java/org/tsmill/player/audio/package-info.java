/** Plays the sound, which drives the master clock, and stretches it for other speeds. */
package org.tsmill.player.audio;
