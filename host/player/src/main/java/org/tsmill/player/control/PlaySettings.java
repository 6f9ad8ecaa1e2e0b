package org.tsmill.player.control;

import java.io.Writer;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.tsmill.player.Thresholds;
import org.tsmill.player.demux.Choice;

/**
 * A player's settings.
 *
 * @param duration {@link Long#MAX_VALUE} to play to the end
 */
public record PlaySettings(
    Choice choice,
    long start,
    long duration,
    double speed,
    long latency,
    Thresholds thresholds,
    @Nullable Writer trace,
    Consumer<String> warnings,
    Consumer<String> notices) {}
