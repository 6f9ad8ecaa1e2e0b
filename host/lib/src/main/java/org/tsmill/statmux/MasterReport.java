package org.tsmill.statmux;

import java.nio.file.Path;
import java.util.List;
import org.tsmill.FrameRate;

/**
 * What was made with a master.
 *
 * @param format for people, such as "MPEG-2 video Main@Main 720x480"
 * @param audio a file for each of the input's audio tracks
 */
public record MasterReport(
    String format,
    FrameRate frameRate,
    long pictures,
    long bytes,
    Path complexityFile,
    List<Path> audio) {}
