package org.tsmill.player.video;

import java.awt.Color;
import java.awt.Font;
import java.awt.Graphics2D;
import java.awt.RenderingHints;
import java.awt.image.BufferedImage;
import org.tsmill.io.support.Printable;

/** Draws the strip under the picture: a line of text, and a bar for the progress. */
final class Strip {
  static final int HEIGHT = 28;

  private static final int BAR = 4;
  private static final Color BACKGROUND = new Color(0x202428);
  private static final Color GROOVE = new Color(0x3C444C);
  private static final Color DONE = new Color(0x4C9BE8);
  private static final Color TEXT = new Color(0xE8EAED);
  private static final Font FONT = new Font(Font.SANS_SERIF, Font.PLAIN, 13);

  private Strip() {}

  static void draw(BufferedImage image, String text, int done) {
    int width = image.getWidth();
    Graphics2D graphics = image.createGraphics();
    graphics.setColor(BACKGROUND);
    graphics.fillRect(0, 0, width, HEIGHT);
    graphics.setColor(GROOVE);
    graphics.fillRect(0, 0, width, BAR);
    graphics.setColor(DONE);
    graphics.fillRect(0, 0, done, BAR);
    graphics.setColor(TEXT);
    graphics.setFont(FONT);
    graphics.setRenderingHint(
        RenderingHints.KEY_TEXT_ANTIALIASING, RenderingHints.VALUE_TEXT_ANTIALIAS_ON);
    graphics.drawString(Printable.of(text), 8, HEIGHT - 7);
    graphics.dispose();
  }
}
