/**
 * What all the player's threads share: time, bounded queues, decoded frames and their lifetimes.
 */
package org.tsmill.player.base;
