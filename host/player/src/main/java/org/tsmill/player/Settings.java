package org.tsmill.player;

import java.io.Writer;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * A {@link Player}'s settings.
 *
 * @param duration {@link Long#MAX_VALUE} to play to the end
 */
record Settings(
    Choice choice,
    long start,
    long duration,
    double speed,
    long latency,
    Thresholds thresholds,
    @Nullable Writer trace,
    Consumer<String> warnings,
    Consumer<String> notices) {}
