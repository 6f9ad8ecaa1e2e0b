/**
 * The device {@code serial}: a board at the end of a serial port. docs/link.md gives the protocol.
 * Start at {@link SerialDevice}. Below it, a {@link Session} carries one engine's streams, {@link
 * Connection} numbers the frames and asks again for what is lost, and a {@link Line} moves the
 * bytes.
 */
package org.tsmill.serial;
