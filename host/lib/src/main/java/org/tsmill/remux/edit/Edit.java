package org.tsmill.remux.edit;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.tsmill.io.Source;

/**
 * What is done to a program that is scheduled anew.
 *
 * @param video new video for the first video stream
 * @param encoderOptions not null if that is to be made by transcoding
 * @param audioShift in 90 kHz ticks
 */
public record Edit(@Nullable Source video, @Nullable List<String> encoderOptions, long audioShift) {
  boolean replacesVideo() {
    return video != null || encoderOptions != null;
  }
}
