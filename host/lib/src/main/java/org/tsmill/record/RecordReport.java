package org.tsmill.record;

import java.util.Optional;
import org.tsmill.device.Engine;
import org.tsmill.io.Reception;

/**
 * How a recording ended.
 *
 * @param stopped whether it was cancelled, or its recorder stopped
 * @param counters the packetizer's, over all segments
 * @param reception the counts of a live source
 */
public record RecordReport(
    Recording recording,
    boolean stopped,
    Engine.Counters counters,
    Optional<Reception> reception) {}
