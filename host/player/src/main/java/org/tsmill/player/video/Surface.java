package org.tsmill.player.video;

import java.awt.Canvas;
import java.awt.Color;
import java.awt.Dimension;
import java.awt.Graphics;
import java.awt.image.BufferedImage;
import org.jspecify.annotations.Nullable;

/** An area that shows an image, as large as fits. Any thread may draw on it. */
@SuppressWarnings("serial") // Never serialized.
final class Surface extends Canvas {
  private @Nullable BufferedImage image;
  private @Nullable BufferedImage spare;

  Surface() {
    setBackground(Color.BLACK);
    setFocusable(false);
  }

  /** The largest size of this shape that fits into {@code room}. */
  static Dimension fit(Dimension shape, Dimension room) {
    double scale = Math.min((double) room.width / shape.width, (double) room.height / shape.height);
    return new Dimension(
        (int) Math.max(1, Math.round(shape.width * scale)),
        (int) Math.max(1, Math.round(shape.height * scale)));
  }

  /** The image to draw the next on. One thread at a time may use it, and {@link #flip}. */
  BufferedImage spare(Dimension size) {
    if (spare == null || spare.getWidth() != size.width || spare.getHeight() != size.height) {
      spare = new BufferedImage(Math.max(1, size.width), size.height, BufferedImage.TYPE_INT_RGB);
    }
    return spare;
  }

  /** Shows the spare image. */
  synchronized void flip() {
    BufferedImage before = image;
    image = spare;
    spare = before;
    Graphics graphics = getGraphics();
    if (graphics != null) {
      paint(graphics);
      graphics.dispose();
      getToolkit().sync();
    }
  }

  @Override
  public void update(Graphics graphics) {
    paint(graphics);
  }

  @Override
  public synchronized void paint(Graphics graphics) {
    if (image == null) {
      return;
    }
    Dimension room = getSize();
    Dimension size = new Dimension(image.getWidth(), image.getHeight());
    boolean fits = size.width <= room.width && size.height <= room.height;
    size =
        fits && (size.width == room.width || size.height == room.height) ? size : fit(size, room);
    int x = (room.width - size.width) / 2;
    int y = (room.height - size.height) / 2;
    graphics.drawImage(image, x, y, size.width, size.height, null);
    graphics.clearRect(0, 0, room.width, y);
    graphics.clearRect(0, y + size.height, room.width, room.height);
    graphics.clearRect(0, 0, x, room.height);
    graphics.clearRect(x + size.width, 0, room.width, room.height);
  }
}
