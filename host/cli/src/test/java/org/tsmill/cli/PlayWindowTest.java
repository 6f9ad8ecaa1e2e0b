package org.tsmill.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.tsmill.testing.Loopback.await;

import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.IntStream;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.tsmill.testing.Tool;

/** The window on an X server of the test's own, seen by screenshots and worked by keys. */
class PlayWindowTest {
  private static final int RED = 0xC03020;
  private static final int GREEN = 0x20B040;

  @TempDir Path folder;
  private String display;

  private Running play(String environment, Path clip) throws IOException {
    return Running.tsmillIn(environment + " ALSA_CONFIG_PATH=/dev/null", folder, "play {}", clip);
  }

  private BufferedImage screenshot() throws IOException {
    Path file = folder.resolve("screen.png");
    Tool.ffmpeg("-f x11grab -draw_mouse 0 -i {} -frames:v 1 {}", display, file);
    return ImageIO.read(file.toFile());
  }

  private static boolean isNear(int pixel, int colour) {
    return IntStream.of(0, 8, 16)
        .allMatch(shift -> Math.abs((pixel >> shift & 0xFF) - (colour >> shift & 0xFF)) < 8);
  }

  private void awaitColour(int colour) throws Exception {
    await(() -> isNear(screenshot().getRGB(100, 100), colour));
  }

  private void press(String keys) throws IOException {
    Tool.output("env DISPLAY=" + display + " xdotool mousemove 50 50 " + keys);
  }

  @Test
  void itShowsThePictureInItsShapeAndObeysTheKeys() throws Exception {
    Path clip = folder.resolve("clip.ts");
    String colour = " -f lavfi -i color=s=360x288:r=5:d=300:c=0x%06X";
    Tool.ffmpeg(
        colour.formatted(RED)
            + colour.formatted(GREEN)
            + " -filter_complex concat,setdar=16/9 -c:v mpeg2video -flags +ildct -q:v 1 {}",
        clip);
    try (Running server =
        Running.tool(folder, "Xvfb -displayfd 1 -nolisten tcp -noreset -screen 0 800x600x24")) {
      await(() -> server.out().endsWith("\n"));
      display = ":" + server.out().trim();
      try (Running player = play("DISPLAY=" + display, clip)) {
        awaitColour(RED);
        BufferedImage screen = screenshot();
        assertThat(IntStream.range(0, 800).filter(x -> isNear(screen.getRGB(x, 100), RED)))
            .hasSize(512);
        assertThat(IntStream.range(0, 600).filter(y -> isNear(screen.getRGB(100, y), RED)))
            .hasSize(288);
        assertThat(IntStream.range(0, 200).filter(x -> (screen.getRGB(x, 304) & 0xFF) > 0x90))
            .as("text in the strip")
            .isNotEmpty();

        press("key space key Prior");
        awaitColour(GREEN);
        press("key Home");
        awaitColour(RED);
        press("mousemove 300 300 click 1");
        awaitColour(GREEN);
        press("key space key r r r r r r");
        awaitColour(RED);
        press("key q");

        assertThat(player.expect(0).err()).contains("playing on without sound", "video: ");
      } finally {
        server.signal("TERM").expect(0);
      }
    }
  }

  @Test
  void withNoDisplayItSaysWhatToDo() throws Exception {
    try (Running player = play("DISPLAY=", Files.createFile(folder.resolve("clip")))) {
      assertThat(player.expect(3).err()).contains("no window can be opened", "--headless");
    }
  }
}
