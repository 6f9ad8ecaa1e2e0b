package org.tsmill.player.video;

import java.awt.AWTError;
import java.awt.BorderLayout;
import java.awt.Dimension;
import java.awt.Frame;
import java.awt.GraphicsDevice;
import java.awt.GraphicsEnvironment;
import java.awt.HeadlessException;
import java.awt.Rectangle;
import java.awt.event.MouseAdapter;
import java.awt.event.MouseEvent;
import java.awt.event.WindowAdapter;
import java.awt.event.WindowEvent;
import java.io.IOException;
import java.util.List;
import org.tsmill.io.support.Printable;
import org.tsmill.player.base.Nanos;
import org.tsmill.player.base.Picture;
import org.tsmill.player.control.PlaybackControl;

/** The player's window: the picture, a strip for the status, and the keys. */
public final class Window implements Screen {
  private static final Dimension FIRST_SIZE = new Dimension(640, 360);
  private static final int LEAST_WIDTH = 480;
  private static final long REFUSAL_NANOS = 3 * Nanos.SECOND;

  private final Frame frame;
  private final Surface picture = new Surface();
  private final Surface strip = new Surface();
  private final Scaler scaler = new Scaler();

  private boolean sized;
  private List<Object> described = List.of();
  private volatile String refusal = "";
  private volatile long refusedAt;

  private Window(String title, PlaybackControl deck) {
    frame = new Frame(Printable.of(title) + " - tsmill");
    Keys keys = new Keys(deck, this::toggleFullScreen, this::refuse);
    frame.addKeyListener(keys);
    frame.addWindowListener(
        new WindowAdapter() {
          @Override
          public void windowClosing(WindowEvent event) {
            deck.stop();
          }
        });
    strip.addMouseListener(
        new MouseAdapter() {
          @Override
          public void mousePressed(MouseEvent event) {
            keys.seekToShare((double) event.getX() / strip.getWidth());
          }
        });
    picture.setPreferredSize(FIRST_SIZE);
    strip.setPreferredSize(new Dimension(0, Strip.HEIGHT));
    frame.add(picture, BorderLayout.CENTER);
    frame.add(strip, BorderLayout.SOUTH);
    frame.pack();
    frame.setVisible(true);
    frame.requestFocus();
    describe(Nanos.text(0), 0); // The first text takes long, and would make pictures late.
  }

  public static Window open(String title, PlaybackControl deck) throws IOException {
    try {
      return new Window(title, deck);
    } catch (HeadlessException | AWTError | LinkageError e) {
      throw new IOException(
          "no window can be opened: that needs a display (DISPLAY) and a Java that is not headless"
              + " (scripts/setup window installs one); or play with --headless",
          e);
    }
  }

  @Override
  public void prepare(Picture next) {
    Dimension shape = Scaler.shapeOf(next.frame());
    if (!sized) {
      sized = true;
      fitTo(shape);
    }
    scaler.scale(next.frame(), picture.spare(Surface.fit(shape, picture.getSize())));
  }

  @Override
  public void show() {
    picture.flip();
  }

  @Override
  public void blank() {
    picture.spare(new Dimension(1, 1)).setRGB(0, 0, 0);
    picture.flip();
  }

  @Override
  public void describe(String status, double progress) {
    String text =
        !refusal.isEmpty() && System.nanoTime() - refusedAt < REFUSAL_NANOS ? refusal : status;
    int width = strip.getWidth();
    int done = (int) Math.round(progress * width);
    List<Object> looks = List.of(text, width, done);
    if (!looks.equals(described)) {
      described = looks;
      Strip.draw(strip.spare(new Dimension(width, Strip.HEIGHT)), text, done);
      strip.flip();
    }
  }

  /** The picture's own size, if the screen has room for it. */
  private void fitTo(Dimension shape) {
    Rectangle screen = GraphicsEnvironment.getLocalGraphicsEnvironment().getMaximumWindowBounds();
    int width =
        Math.min(
            Math.max(shape.width, LEAST_WIDTH),
            screen.width - (frame.getWidth() - picture.getWidth()));
    int height = screen.height - (frame.getHeight() - picture.getHeight());
    picture.setPreferredSize(Surface.fit(shape, new Dimension(width, height)));
    frame.pack();
    // Drawing at a new size is slow at first, which must not happen once the clock runs.
    for (int i = 0; i < 2; i++) {
      picture.spare(Surface.fit(shape, picture.getSize()));
      picture.flip();
    }
  }

  private void toggleFullScreen() {
    GraphicsDevice device = frame.getGraphicsConfiguration().getDevice();
    device.setFullScreenWindow(device.getFullScreenWindow() == null ? frame : null);
  }

  private void refuse(String reason) {
    refusedAt = System.nanoTime();
    refusal = reason;
  }

  @Override
  public void close() {
    frame.dispose();
    scaler.close();
  }
}
