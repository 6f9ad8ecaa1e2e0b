/**
 * Multiplexes elementary streams into a transport stream. Start at {@link org.tsmill.mux.Mux},
 * which takes a {@link org.tsmill.mux.Program} for each service. {@code MuxRun} opens their
 * sources, lays out the PIDs and tables, and hands them to the scheduler.
 */
package org.tsmill.mux;
