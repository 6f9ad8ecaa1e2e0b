package org.tsmill.player;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.tsmill.io.Source;
import org.tsmill.testing.Transmission;
import org.tsmill.ts.Packet;

/** Seeded abuse. The property {@code rough.runs} asks for more of it. */
class RoughUseTest {
  private static final int RUNS = Integer.getInteger("rough.runs", 3);
  private static final String TWO_OF_EACH =
      " -map 0:0 -map 0:1 -map 0:2 -map 0:0 -map 0:2 -program program_num=1:st=0:st=1:st=2 -program program_num=2:st=3:st=4";

  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource({"mpegts, " + Clips.MPEG2_MP2 + TWO_OF_EACH, "mp4, " + Clips.H264_AAC})
  void afterAnyKeysItPlaysInSync(String format, String options) throws IOException {
    for (int seed = 0; seed < RUNS; seed++) {
      Random random = new Random(seed);
      Studio studio = new Studio();
      studio.play(
          Clips.of(30, format, options),
          deck -> {
            List<Runnable> keys =
                List.of(
                    deck::togglePause,
                    deck::faster,
                    deck::slower,
                    deck::rewind,
                    deck::nextAudio,
                    deck::nextProgram,
                    () -> deck.seekTo(random.nextLong(Studio.seconds(25)) - Studio.seconds(5)));
            for (int i = 0; i < 60; i++) {
              keys.get(
                      deck.position() > Studio.seconds(20)
                          ? keys.size() - 1
                          : random.nextInt(keys.size()))
                  .run();
              studio.watch(Math.max(0, random.nextInt(-50, 100) / 1000.0));
            }
            deck.setSpeed(1);
            deck.seekTo(Math.min(deck.position(), Studio.seconds(20)));
            if (deck.isPaused()) {
              deck.togglePause();
            }
            studio.watch(0.3);
            studio.watchInSync(5, 3);
            deck.stop();
          });
    }
  }

  @ParameterizedTest
  @CsvSource({"false, " + Clips.H264_AAC, "false, " + Clips.MPEG2_MP2, "true, " + Clips.MPEG2_MP2})
  void afterAnyDamageItPlaysInSync(boolean live, String options) throws IOException {
    for (int seed = 0; seed < RUNS; seed++) {
      Random random = new Random(seed);
      Studio studio = new Studio();
      Transmission sender =
          new Transmission(Files.readAllBytes(Clips.ts(30, options + Clips.TIGHT)), 0, 0);
      byte[] bytes = sender.bytes();
      for (int i = 0; i < 300; i++) {
        int packet = random.nextInt(bytes.length / Packet.SIZE / 3);
        bytes[packet * Packet.SIZE + random.nextInt(30)] ^= (byte) (1 << random.nextInt(8));
      }

      studio.play(
          live ? studio.live(sender) : Source.of(Files.write(folder.resolve("damaged"), bytes)));

      long end = studio.scheduler.now();
      assertThat(end).as("seed %d", seed).isBetween(Studio.seconds(25), Studio.seconds(45));
      studio.assertLipSync(end - Studio.seconds(10), end, 7);
    }
  }
}
