/** Shows each picture at its time, and takes the window's keys. */
package org.tsmill.player.video;
