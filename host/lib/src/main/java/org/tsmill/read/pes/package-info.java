/**
 * From one PID's packets to its stamped frames, in three steps that {@link
 * org.tsmill.read.pes.UnitReader} joins. {@link org.tsmill.read.pes.PesReader} picks out the data
 * of the PES packets, {@link org.tsmill.read.pes.CodecDetector} settles its codec by the rule of
 * {@link org.tsmill.read.pes.CodecRuns}, and {@link org.tsmill.read.pes.Reframer} finds the frames.
 */
package org.tsmill.read.pes;
