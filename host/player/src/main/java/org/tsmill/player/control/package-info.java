/**
 * Carries out pause, seek and speed. Each pass from one seek to the next has its own queues and
 * master clock.
 */
package org.tsmill.player.control;
