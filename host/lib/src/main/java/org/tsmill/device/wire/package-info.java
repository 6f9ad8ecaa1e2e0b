/**
 * The commands and records that pass between the host and a core, as {@link Contract} defines them.
 * Jobs start at {@link CommandWriter} to make packets, and at {@link Receiver} to read them.
 *
 * <p>The rest serves the devices: {@link MessageAssembler} and {@link WholeUnits} keep messages and
 * packets whole, {@link CoreRegisters} reads what a core says of itself, and {@link Simulator} and
 * {@link SlowDevice} tell a regression what a device can do.
 */
package org.tsmill.device.wire;
