/**
 * Virtual boards that another process can use in place of real ones. docs/serial.md describes them.
 */
package org.tsmill.sim.board;
