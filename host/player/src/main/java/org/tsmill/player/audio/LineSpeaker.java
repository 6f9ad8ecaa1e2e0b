package org.tsmill.player.audio;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Optional;
import java.util.function.Consumer;
import javax.sound.sampled.AudioFormat;
import javax.sound.sampled.AudioSystem;
import javax.sound.sampled.LineUnavailableException;
import javax.sound.sampled.SourceDataLine;
import org.tsmill.player.base.AudioFrame;

/** The system's default sound device, through javax.sound. */
public final class LineSpeaker implements Speaker {
  private static final AudioFormat FORMAT =
      new AudioFormat(AudioFrame.RATE, Short.SIZE, AudioFrame.CHANNELS, true, false);

  private final SourceDataLine line;
  private final ByteBuffer bytes =
      ByteBuffer.allocate(AudioFrame.BLOCK * FORMAT.getFrameSize()).order(ByteOrder.LITTLE_ENDIAN);

  public LineSpeaker(SourceDataLine line) throws LineUnavailableException {
    this.line = line;
    line.open(FORMAT, (int) AudioFrame.samplesIn(BUFFER) * FORMAT.getFrameSize());
    line.start();
  }

  /** Empty, after a warning, if there is none. */
  public static Optional<Speaker> open(Consumer<String> warnings) {
    try {
      return Optional.of(new LineSpeaker(AudioSystem.getSourceDataLine(FORMAT)));
    } catch (LineUnavailableException e) {
      warnings.accept("the sound device is busy or cannot be opened; playing on without sound");
    } catch (IllegalArgumentException | LinkageError e) {
      warnings.accept("there is no sound device; playing on without sound");
    }
    return Optional.empty();
  }

  /**
   * The buffer must be kept full: ALSA's PulseAudio plug-in counts what is left empty as played.
   */
  @Override
  public boolean hasRoom() {
    return line.available() >= bytes.capacity();
  }

  @Override
  public void write(short[] block) {
    bytes.asShortBuffer().put(block);
    line.write(bytes.array(), 0, bytes.capacity());
  }

  @Override
  public long played() {
    return line.getLongFramePosition();
  }

  @Override
  public void close() {
    line.close();
  }
}
