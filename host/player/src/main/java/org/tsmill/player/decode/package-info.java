/** Decodes pictures and sound with FFmpeg's libraries. */
package org.tsmill.player.decode;
