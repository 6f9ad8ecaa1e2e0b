/**
 * What every job makes of a stream's times. {@link org.tsmill.timing.TimeBase} tells a PCR that
 * jumps from one that goes on, {@link org.tsmill.timing.StampUnwrapper} undoes the wrap of time
 * stamps, {@link org.tsmill.timing.StampTimeline} mends their jumps, and {@link
 * org.tsmill.timing.Drift} estimates the rate of a live clock. Each job gives its own thresholds.
 */
package org.tsmill.timing;
