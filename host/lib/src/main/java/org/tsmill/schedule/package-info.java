/**
 * Decides which packet takes which slot, so that no buffer of the T-STD overflows or runs dry.
 * docs/scheduling.md gives the method.
 *
 * <p>A {@link Multiplex} says what is to be sent. Start at {@link ConstantRate}, which fills slots
 * from a {@link ScheduledTrack} for each stream and from the {@link Carousel} of tables. {@link
 * VariableRate} does so with no null packets. Methods that take a null {@code CommandWriter} only
 * rehearse.
 */
package org.tsmill.schedule;
